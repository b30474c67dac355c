"""What becomes of each row."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any, TypeVar

from ...model.component import Component
from ...model.errors import InputError, listed, suggest
from ...model.shapes import Footprint
from ...model.structure import Bus
from .columns import DRY_MASS
from .envelopes import read_envelope
from .masses import read_masses, read_quantity
from .numbers import is_blank, parse_amount
from .other_rows import changes_columns, is_header, why_not_equipment
from .rule_cells import read_rules
from .sheet import text_of
from .sizes import remark_of
from .statements import count_in, read_statement, without_count
from .table import Table

T = TypeVar("T")
# kg/mm³. Osmium is the densest metal, and no equipment is lighter than air.
DENSEST, LIGHTEST = 22.6e-6, 1.2e-9

# FreeCAD's "Wheel001", and our "Wheel 2".
_COPY_NUMBER = re.compile(r"(?:[ _]\d{1,4}|\d{3})$")


def unnumbered(name: str) -> str:
    return _COPY_NUMBER.sub("", name)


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

    @property
    def settings(self) -> dict[str, Any]:
        """Its rules, and its mass if it gives one."""
        return {**self.rules, "mass": self.mass} if self.mass else self.rules

    def check_layers(self, bus: Bus) -> None:
        """Also puts each name as the bus spells it."""
        known = {f"{layer.carrier_name}/{layer.face}": layer.name for layer in bus.layers if layer.face}
        known |= {name: name for layer in bus.layers for name in (layer.carrier_name, layer.name)}
        alike = {name.casefold(): meant for name, meant in known.items()}
        found = {name: known.get(name) or alike.get(name.casefold()) for name in self.rules.get("layers", ())}
        if unknown := [name for name, meant in found.items() if not meant]:
            self.faults.append(f"The bus has no layer {listed(unknown)}. {suggest(unknown[0], known.values())}")
        elif found:
            self.rules["layers"] = tuple(dict.fromkeys(found.values()))

    def components(self) -> list[Component]:
        assert self.envelope and self.mass, "only a whole row makes components"
        return [Component(name, *self.envelope, self.mass, **self.rules) for name in self.names]


def read_rows(table: Table) -> Iterator[Row]:
    """Every row below the header that has anything in it."""
    other_header, subsystems = None, _subsystems(table)
    for index in table.body:
        cells = [text_of(cell) for cell in table.sheet.rows[index] if not is_blank(cell)]
        if not cells:
            continue
        if is_header(table, index):
            other_header = index if changes_columns(table, index) else None
        row = Row(index + 1, text_of(table.shared_cell(index, "name")))
        if what := why_not_equipment(table, index):
            row.name, row.skipped = row.name or cells[0], what
        elif table.remarks.is_dropped(index):
            row.skipped = "a unit that is not on the satellite"
        elif other_header is not None:
            row.faults.append(f"Row {other_header + 1} starts a table with other columns or units. Read it by itself.")
        elif has_slipped(table, index):
            row.faults.append(
                f'It has more cells than the header. Put quotes around any cell with a "{table.separator}".'
            )
        else:
            _fill(row, table, index)
            row.rules |= {"subsystem": subsystems[index]} if subsystems.get(index) else {}
        yield row


def _subsystems(table: Table) -> dict[int, str]:
    """A list may name a subsystem once, at the head of its rows. A dash means none."""
    if not (column := table.columns.get("subsystem")):
        return {}
    names = [cell for row, cell in column.cells.items() if table.cell(row, "name") != ""]
    is_said_once = len(set(names)) == len(names)
    found, last = {}, ""
    for row in table.body:
        own = text_of(table.shared_cell(row, "subsystem"))
        is_ditto = is_said_once and table.sheet.cell(row, column.index) == ""
        found[row] = last = last if own in ('"', "''") or (is_ditto and not own) else own
    return found


def has_slipped(table: Table, index: int) -> bool:
    """Whether a separator inside a cell, such as a decimal comma, may have pushed values into the wrong columns."""
    cells, usual_length = table.sheet.rows[index], table.usual_length
    width = len(table.sheet.rows[table.header.row]) if table.header.row >= 0 else usual_length
    if not table.separator or len(cells) <= width or not table.columns:
        return False
    figures = [c for role, c in table.columns.items() if role != "subsystem"] or table.columns.values()
    after = cells[max(column.index for column in figures) + 1 :]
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
    if table.cell(index, "quantity") == "" and count_in(row.name, is_name=True) == row.quantity:
        row.name = without_count(row.name)
    envelope = attempt(lambda: read_envelope(table, index))
    row.envelope = envelope if isinstance(envelope, tuple) else None
    row.lacks = ([] if row.name else ["name"]) + (envelope if isinstance(envelope, list) else [])
    faults = len(row.faults)
    masses = attempt(lambda: read_masses(table, index, row.quantity, row.notes)) if quantity else None
    row.mass, dry = masses or (None, None)
    if quantity and row.mass is None and len(row.faults) == faults:
        row.lacks.append("mass")
    row.rules = attempt(lambda: read_rules(table, index, row.envelope, row.quantity, row.notes)) or {}
    row.rules |= {DRY_MASS: dry} if dry else {}
    if row.envelope and row.mass:
        footprint, height, mass = *row.envelope, row.mass
        attempt(lambda: Component("-", footprint, height, mass, **row.rules))
        if not LIGHTEST < (density := mass / (footprint.area * height)) < DENSEST:
            row.notes.append(f"Its density would be {density * 1e9:.3g} kg/m³. Check its units.")
    if row.envelope and (remark := remark_of(table.cell(index, "size"))) and not read_statement(remark, True):
        row.notes.append(f"Its size has the remark {remark}.")
    if unclear := table.remarks.unclear(index, row.mass):
        row.faults.append(f"The remark in row {unclear.row + 1} changes its figures. Write them out in full.")
