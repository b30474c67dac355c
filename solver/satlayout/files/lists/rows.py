"""What becomes of each row."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any, TypeVar

from ...model.component import Component
from ...model.errors import InputError, listed
from ...model.shapes import Footprint
from ...model.structure import Bus
from .envelopes import read_envelope
from .masses import read_mass, read_quantity
from .numbers import is_blank, parse_amount
from .other_rows import changes_columns, is_header, why_not_equipment
from .rules import read_rules
from .sheet import text_of
from .sizes import REMARK
from .table import Table

T = TypeVar("T")
# kg/mm³. Osmium is the densest metal, and no equipment is lighter than air.
DENSEST, LIGHTEST = 22.6e-6, 1.2e-9
_COUNT_IN_NAME = re.compile(r"^\d+ ?[x×] |\(\d+ ?[x×]\)|[ (][x×] ?\d+\)?$", re.IGNORECASE)


@dataclass
class Row:
    number: int  # as the sheet numbers it
    name: str
    skipped: str = ""  # what it is, if it is not equipment
    quantity: int = 1
    names: list[str] = field(default_factory=list)  # of its components
    envelope: tuple[Footprint, float] | None = None  # footprint and height
    mass: float | None = None  # of one unit
    rules: dict[str, Any] = field(default_factory=dict)
    lacks: list[str] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    @property
    def label(self) -> str:
        return f'Row {self.number} "{self.name if len(self.name) <= 60 else self.name[:60] + "…"}"'.removesuffix(' ""')

    @property
    def problem(self) -> str:
        """Why it cannot be used. Empty if it can."""
        return " ".join([*self.faults, *([f"It lacks its {listed(self.lacks)}."] if self.lacks else [])])

    def check_layers(self, bus: Bus) -> None:
        names = [layer.name for layer in bus.layers]
        if unknown := [name for name in self.rules.get("layers", ()) if name not in names]:
            self.faults.append(f"The bus has no layer {listed(unknown)}, only {listed(names)}.")

    def components(self) -> list[Component]:
        assert self.envelope and self.mass, "only a whole row makes components"
        return [Component(name, *self.envelope, self.mass, **self.rules) for name in self.names]


def read_rows(table: Table) -> Iterator[Row]:
    """Every row below the header that has anything in it."""
    other_header = None
    usual_length = Counter(len(table.sheet.rows[row]) for row in table.body).most_common(1)
    for index in table.body:
        cells = [text_of(cell) for cell in table.sheet.rows[index] if not is_blank(cell)]
        if not cells:
            continue
        if is_header(table, index):
            other_header = index if changes_columns(table, index) else None
        row = Row(index + 1, text_of(table.shared_cell(index, "name")))
        if what := why_not_equipment(table, index):
            row.name, row.skipped = row.name or cells[0], what
        elif other_header is not None:
            row.faults.append(f"Row {other_header + 1} starts a table with other columns or units. Read it by itself.")
        elif _has_slipped(table, index, usual_length[0][0]):
            row.faults.append(
                f'It has more cells than the header. Put quotes around any cell with a "{table.separator}".'
            )
        else:
            _fill(row, table, index)
        yield row


def _has_slipped(table: Table, index: int, usual_length: int) -> bool:
    """Whether a separator inside a cell, such as a decimal comma, may have pushed values into the wrong columns."""
    cells = table.sheet.rows[index]
    width = len(table.sheet.rows[table.header.row]) if table.header.row >= 0 else usual_length
    if not table.separator or len(cells) <= width or not table.columns:
        return False
    after = cells[max(column.index for column in table.columns.values()) + 1 :]
    if len(after) > len(cells) - width:  # the surplus may come from remarks after the last column that is read
        return any(map(parse_amount, after[: len(cells) - width])) and (
            len(cells) != usual_length or any(cells[width:])
        )
    return any(cell != "" for cell in after)


def _fill(row: Row, table: Table, index: int) -> None:
    def attempt(read: Callable[[], T]) -> T | None:
        try:
            return read()
        except InputError as error:
            row.faults.append(str(error))
            return None

    quantity = attempt(lambda: read_quantity(table, index))
    if quantity == 0:
        row.skipped = "a quantity of 0"
        return
    row.quantity = quantity or 1
    envelope = attempt(lambda: read_envelope(table, index))
    row.envelope = envelope if isinstance(envelope, tuple) else None
    row.lacks = ([] if row.name else ["name"]) + (envelope if isinstance(envelope, list) else [])
    faults = len(row.faults)
    row.mass = attempt(lambda: read_mass(table, index, row.quantity, row.notes)) if quantity else None
    if quantity and row.mass is None and len(row.faults) == faults:
        row.lacks.append("mass")
    row.rules = attempt(lambda: read_rules(table, index)) or {}
    if row.envelope and row.mass:
        footprint, height, mass = *row.envelope, row.mass
        attempt(lambda: Component("-", footprint, height, mass, **row.rules))
        if not LIGHTEST < (density := mass / (footprint.area * height)) < DENSEST:
            row.notes.append(f"Its density would be {density * 1e9:.3g} kg/m³. Check its units.")
    if row.envelope and (remark := REMARK.search(text_of(table.cell(index, "size")))):
        row.notes.append(f"Its size has the remark {remark[0].strip()}.")
    if table.cell(index, "quantity") == "" and _COUNT_IN_NAME.search(row.name):
        row.notes.append("It is read as one unit. If it is several, give it a quantity.")
