"""A column, and the roles that it can play."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from .declared import RULE_COLUMNS
from .numbers import is_blank, parse_amount
from .orders import BOX_SIDES
from .sheet import Cell, Sheet, column_letter
from .titles import Title

if TYPE_CHECKING:
    from .header import Header

DRY_MASS, PROPELLANT = "dry_mass", "propellant_mass"
ROLES = (
    *("name", "shape", "size", "length", "width", "height", "diameter", "radius"),
    *("length_or_diameter", "length_or_radius", "length_unit"),
    *("mass", "unit_mass", "total_mass", PROPELLANT, "mass_unit", "quantity", "margin"),
    *("subsystem", *RULE_COLUMNS),
)
SIZE_ROLES = ("size", *BOX_SIDES, "diameter", "radius", "length_or_diameter", "length_or_radius")


@dataclass(frozen=True)
class Column:
    index: int
    text: str
    title: Title
    cells: dict[int, Cell]  # those that are not blank, by row
    role: str = ""  # empty: not read

    @property
    def label(self) -> str:
        return f'{column_letter(self.index)} "{self.text}"' if self.text else column_letter(self.index)

    @cached_property
    def largest_bare_number(self) -> float:
        amounts = filter(None, map(parse_amount, self.cells.values()))
        return max((amount.value for amount in amounts if not amount.unit), default=0)

    def share(self, test: Callable[[Cell], object]) -> float:
        """Of its cells, those that pass a test."""
        return sum(bool(test(cell)) for cell in self.cells.values()) / max(len(self.cells), 1)


def columns_under(sheet: Sheet, header: Header) -> list[Column]:
    body = [row for row in sheet.filled if row >= header.rows.stop]
    return [
        Column(k, text, title, {row: cell for row in body if not is_blank(cell := sheet.cell(row, k)) and cell != text})
        for k, (text, title) in enumerate(zip(header.texts, header.titles, strict=True))
    ]
