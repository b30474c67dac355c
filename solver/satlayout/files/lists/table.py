"""A sheet whose columns are known, and how its numbers are to be read."""

from __future__ import annotations

from collections import Counter
from functools import cached_property
from statistics import median

from ...model.errors import InputError
from .columns import SIZE_ROLES, Column
from .header import MASSES, Header, measure_of
from .numbers import Amount, decimal_marks, doubtful_numbers, is_blank, parse_amount
from .questions import Interview, Question
from .remarks import Remarks
from .sheet import Cell, Sheet, column_letter, text_of
from .sizes import parse_sizes
from .units import FACTORS, LENGTH, MASS, USUAL_UNITS, kind_of, unit_named

MARKS = {"point": ".", "comma": ","}


class Table:
    """A question is asked only when a value that depends on it is read."""

    def __init__(
        self,
        sheet: Sheet,
        header: Header,
        columns: list[Column],
        interview: Interview,
        separator: str,
        listed: list[int] | None = None,
    ) -> None:
        """`listed` are the rows that are no headings, if those cannot be told by their sizes and masses."""
        self.sheet, self.header, self.interview, self.separator = sheet, header, interview, separator
        self.columns = {column.role: column for column in columns if column.role}
        self.unread = [column for column in columns if not column.role]
        self.body = [row for row in sheet.filled if row >= header.rows.stop]
        self.remarks = Remarks(sheet, header, columns, interview, listed)

    def cell(self, row: int, role: str) -> Cell:
        """Empty if it is blank, or if there is no such column."""
        if role not in self.columns:
            return ""
        cell = self.sheet.cell(row, self.columns[role].index)
        return "" if is_blank(cell) and not (role == "name" and text_of(cell).isalpha()) else cell

    def shared_cell(self, row: int, role: str) -> Cell:
        """With the value of a merged cell in each of its rows."""
        cover = self.sheet.merged.get((row, self.columns[role].index)) if role in self.columns else None
        if not cover or cover[0] < self.header.rows.stop:
            return self.cell(row, role)
        if role in (*MASSES, "quantity"):
            raise self.fault(row, role, f"is merged with row {cover[0] + 1}. Give each row its own")
        return self.cell(cover[0], role)

    def fault(self, row: int, role: str, what: str) -> InputError:
        text = text_of(self.cell(row, role))
        shown = f' "{text if len(text) < 40 else text[:40] + "…"}"' if text else ""
        address = f"{column_letter(self.columns[role].index)}{row + 1}"
        return InputError(f"The {role.replace('_', ' ')}{shown} in {address} {what}.")

    def amount(self, row: int, role: str) -> Amount | None:
        cell = self.shared_cell(row, role)
        if cell == "":
            return None
        amount = parse_amount(cell, self.decimal_mark(row, cell))
        if amount is None:
            raise self.fault(row, role, "is not a number")
        return amount

    def measure(self, row: int, role: str) -> float | None:
        """In mm or kg."""
        amount = self.amount(row, role)
        return None if amount is None else self.converted(row, role, amount, measure_of(role) or MASS)

    def converted(self, row: int, role: str, amount: Amount, kind: str, side: str = "") -> float:
        if amount.value < 0:
            raise self.fault(row, role, "is negative")
        if amount.value == 0:
            return 0.0
        unit = amount.unit or self._unit(row, role, kind, side or role)
        if kind_of(unit) != kind:
            raise self.fault(row, role, f"is in {unit}, which is no unit of {kind}")
        return float(f"{amount.value * FACTORS[unit]:.12g}")

    def _unit(self, row: int, role: str, kind: str, side: str) -> str:
        column = self.columns[role]
        beside = text_of(self.shared_cell(row, f"{kind}_unit"))
        is_figure = role in SIZE_ROLES or kind == MASS
        if beside and is_figure and not column.title.unit:
            if unit := unit_named(beside):
                return unit
            raise self.fault(row, f"{kind}_unit", "is not a known unit")
        # "Height (U)" is in no unit that the others state.
        is_bare = not column.title.has_strange_unit and not column.title.is_doubtful and "[" not in column.text
        stated = column.title.unit
        if is_figure if stated else is_bare:
            stated = self.remarks.holding(row, (side, kind), stated, f"column {column.label}")
        if stated:
            return stated
        key = f"{kind}-unit"
        siblings = {self.columns[other].title.unit for other in SIZE_ROLES if other in self.columns} - {None}
        if is_bare and role in SIZE_ROLES and len(siblings) == 1 and key not in self.interview.choices.answers:
            return str(siblings.pop())
        return self.interview.ask(self.interview.questions.get(key) or self._unit_question(row, role, kind))

    def _unit_question(self, row: int, role: str, kind: str) -> Question:
        column = self.columns[role]
        values = [amount.value for cell in column.cells.values() for _, amount in parse_sizes(text_of(cell), ".") or []]
        typical = median(values or [0])
        likely = ("m" if typical < 2 else "mm") if kind == LENGTH else ("kg" if typical < 25 else "g")
        sample = text_of(self.cell(row, role))
        text = f'Column {column.label} states no unit of {kind} ("{sample}" in row {row + 1}). It looks like {likely}.'
        return Question(f"{kind}-unit", text, {unit: unit for unit in USUAL_UNITS[kind]}, likely)

    def decimal_mark(self, row: int, cell: Cell) -> str:
        doubtful = doubtful_numbers(cell) if isinstance(cell, str) else []
        if not doubtful:
            return "."
        number, marks = doubtful[0], self._evident_marks
        own_mark = "." if "." in number else ","
        is_settled = marks == {own_mark} or (not marks and own_mark == "." and self.separator == ",")
        if "decimal" not in self.interview.choices.answers and (is_settled or self._groups_thousands(own_mark)):
            return next(iter(marks), own_mark)
        readings = {name: number.replace(",", ".") if mark == own_mark else None for name, mark in MARKS.items()}
        options = {name: f"{name}: it is {value or number.replace(own_mark, '')}" for name, value in readings.items()}
        text = f'"{number}" in row {row + 1} depends on whether the decimal mark is a point or a comma.'
        likely = next(name for name, mark in MARKS.items() if mark == next(iter(sorted(marks)), own_mark))
        return MARKS[self.interview.ask(Question("decimal", text, options, likely))]

    def evident_mark(self, number: str, role: str) -> str | None:
        """The decimal mark of a number that is not worth a question. None if nothing gives it away."""
        if not doubtful_numbers(number):
            return "."
        own = (cell for cell in self.columns[role].cells.values() if isinstance(cell, str))
        marks = {MARKS[answer]} if (answer := self.interview.choices.answers.get("decimal")) else self._evident_marks
        marks = marks or decimal_marks(own) or ({"."} if self.separator == "," and "." in number else set())
        return next(iter(marks)) if len(marks) == 1 else None

    @cached_property
    def usual_length(self) -> int:
        return Counter(len(self.sheet.rows[row]) for row in self.body).most_common(1)[0][0]

    def _groups_thousands(self, mark: str) -> bool:
        """Whether some number shows this beyond doubt, as 1,200.5 does, and none uses it as a decimal mark."""
        return mark not in self._evident_marks and self._has_both_marks

    @cached_property
    def _has_both_marks(self) -> bool:
        return any(parse_amount(text) for text in self._number_texts if "." in text and "," in text)

    @cached_property
    def _number_texts(self) -> list[str]:
        columns = (column for role, column in self.columns.items() if measure_of(role) or role == "margin")
        cells = (cell for column in columns for cell in column.cells.values())
        return [cell for cell in cells if isinstance(cell, str) and parse_sizes(cell, ".")]

    @cached_property
    def _evident_marks(self) -> set[str]:
        return decimal_marks(self._number_texts)
