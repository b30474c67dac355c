"""A square matrix of connections, with the units' names along its top and down its side."""

from __future__ import annotations

from dataclasses import dataclass

from ....model.errors import InputError
from ..header import ROWS_SEARCHED
from ..numbers import decimal_marks, doubtful_numbers, is_blank, parse_amount
from ..questions import Interview, Question
from ..sheet import Sheet, column_letter, text_of
from ..units import FACTORS, LENGTH, USUAL_UNITS, kind_of, unit_named
from ..vocabulary import CONCEPTS, NO, YES, keyword, words_of
from .links import Link, Units

COLUMNS_SEARCHED = 4


@dataclass(frozen=True)
class Matrix:
    top: int  # the row of names
    side: int  # the column of names


def find_matrix(sheet: Sheet, header_row: int | None = None) -> Matrix | None:
    """By the names that its top and its side share. A row of a list has its two ends at most."""
    for top in sheet.filled[:ROWS_SEARCHED] if header_row is None else [header_row]:
        for side in range(COLUMNS_SEARCHED if top >= 0 else 0):
            across = [text_of(cell).casefold() for cell in sheet.rows[top][side + 1 :] if cell != ""]
            if len(across) < 2:
                continue
            below = [row for row in sheet.filled if row > top][: 2 * len(across)]
            down = [text_of(cell).casefold() for row in below if (cell := sheet.cell(row, side)) != ""]
            inside = [cell for row in below for cell in sheet.rows[row][side + 1 :] if not is_blank(cell)]
            names = [cell for cell in inside if not parse_amount(cell) and text_of(cell).casefold() in down]
            is_square = len(set(across) & set(down)) > max(len(across), len(down[: len(across) + 1])) / 2
            if is_square and len(set(across)) > len(across) / 2 and len(names) <= len(inside) / 3:
                return Matrix(top, side)
    return None


def read_matrix(sheet: Sheet, matrix: Matrix, units: Units, interview: Interview) -> list[Link]:
    """A link for each cell that is not empty."""
    cells = _Cells(sheet, matrix, interview)
    links = [
        Link(k + 1, text_of(next(c for c in sheet.rows[k] if c != "")), "above the header")
        for k in sheet.filled
        if k < matrix.top
    ]
    for row in (row for row in sheet.filled if row > matrix.top):
        start = text_of(sheet.cell(row, matrix.side))
        for column in range(matrix.side + 1, len(sheet.rows[row])):
            end, cell = text_of(sheet.cell(matrix.top, column)), sheet.rows[row][column]
            if (
                is_blank(cell)
                or cell == 0
                or keyword(text_of(cell)) in NO
                or _is_total(start, units)
                or _is_total(end, units)
            ):
                continue
            link = Link(row + 1, f"{start} to {end}")
            try:
                if start.casefold() == end.casefold():
                    link.skipped = "on the diagonal"
                elif not (start and end):
                    raise InputError(f"{column_letter(column)}{row + 1} has no name above it, or none beside it.")
                elif figures := cells.figures(row, column):
                    link.cables = units.cables(start, end, *figures)
                else:
                    continue
            except InputError as error:
                link.faults.append(str(error))
            links.append(link)
    return links


def _is_total(name: str, units: Units) -> bool:
    return not units.knows(name) and "total" in map(CONCEPTS.get, words_of(name))


class _Cells:
    def __init__(self, sheet: Sheet, matrix: Matrix, interview: Interview) -> None:
        self._sheet, self._interview = sheet, interview
        above = [cell for row in sheet.filled if row < matrix.top for cell in sheet.rows[row]]
        self._caption = " ".join(map(text_of, [sheet.name, *above, *sheet.rows[matrix.top][: matrix.side + 1]])).strip()
        words = words_of(self._caption)
        found = [unit for word in words if word != "in" and (unit := unit_named(word)) and kind_of(unit) == LENGTH]
        self._unit = found[0] if len(set(found)) == 1 else None
        self._speaks_of_lengths = bool(found) or any(CONCEPTS.get(w) == "length" or "distanc" in w for w in words)
        inside = (cell for row in sheet.filled if row > matrix.top for cell in sheet.rows[row][matrix.side + 1 :])
        self._marks = decimal_marks({cell for cell in inside if isinstance(cell, str)})

    def figures(self, row: int, column: int) -> tuple[float, float | None] | None:
        """The count and the greatest length."""
        cell = self._sheet.cell(row, column)
        amount = parse_amount(cell, self._decimal_mark(cell) if isinstance(cell, str) else ".")
        if not amount and keyword(text_of(cell)) in {*YES, "•", "●"} - {"o"}:
            return 1, None
        if not amount or amount.value < 0 or (amount.unit and kind_of(amount.unit) != LENGTH):
            raise InputError(
                f'"{text_of(cell)[:40]}" in {column_letter(column)}{row + 1} is no count. Give a number or an x.'
            )
        if not amount.value:
            return None
        if (amount.unit or self._speaks_of_lengths) and self._holds_lengths(text_of(cell)):
            return 1, amount.value * FACTORS[amount.unit or self._unit or self._ask_unit()]
        return amount.value, None

    def _holds_lengths(self, sample: str) -> bool:
        text = f'The cells of the matrix, such as "{sample}", may be counts of cables or their greatest lengths.'
        options = {"counts": "Counts", "lengths": "Greatest lengths"}
        return self._interview.ask(Question("matrix", text, options, "lengths")) == "lengths"

    def _ask_unit(self) -> str:
        options = {unit: unit for unit in USUAL_UNITS[LENGTH]}
        return self._interview.ask(Question("length-unit", "The matrix states no unit of length.", options, "mm"))

    def _decimal_mark(self, cell: str) -> str:
        if not doubtful_numbers(cell) or len(self._marks) == 1:
            return next(iter(self._marks), ".")
        text = f'"{cell}" depends on whether the decimal mark is a point or a comma.'
        return (
            "."
            if self._interview.ask(Question("decimal", text, {"point": "point", "comma": "comma"}, "point")) == "point"
            else ","
        )
