"""Cells, wherever they came from."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, field

from ...model.errors import InputError

Cell = str | float
Address = tuple[int, int]  # row and column, from 0

MOST_ROWS = 20_000
MOST_COLUMNS = 1024
MOST_CELLS = 2_000_000

_INVISIBLE = re.compile(r"\x1b\[[0-9;]*m|[\x00-\x08\x0e-\x1f\x7f\u00ad\u200b\ufeff\ufffe\uffff]")
# The apostrophe that keeps a spreadsheet from taking text for a formula.
_TEXT_MARK = re.compile(r"^'(?='*[=+\-@])")


@dataclass(frozen=True)
class Sheet:
    name: str
    rows: list[list[Cell]]
    merged: dict[Address, Address] = field(default_factory=dict)  # a covered cell, and the cell above that covers it
    hidden: bool = False

    def cell(self, row: int, column: int) -> Cell:
        return self.rows[row][column] if 0 <= row < len(self.rows) and column < len(self.rows[row]) else ""


@dataclass(frozen=True)
class Source:
    """The sheets of one file."""

    sheets: list[Sheet]
    separator: str = ""  # of a text file
    encoding: str = ""  # of a text file that is not Unicode
    doubtful_text: str = ""  # a sample, where that encoding is no more than a guess


def tidy(value: object) -> Cell:
    """A number, or text on one line with nothing invisible in it."""
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    text = " ".join(_INVISIBLE.sub("", unicodedata.normalize("NFC", str(value))).split())
    return _TEXT_MARK.sub("", text)


def tidy_rows(rows: Iterable[Iterable[object]]) -> list[list[Cell]]:
    return [[tidy(value) if value != "" else "" for value in row] for row in rows]


def text_of(cell: Cell) -> str:
    return cell if isinstance(cell, str) else f"{cell:.15g}"


def require_list_size(rows: int, columns: int) -> None:
    if rows > MOST_ROWS or columns > MOST_COLUMNS or rows * columns > MOST_CELLS:
        raise InputError(
            f"It reaches row {rows} and column {columns}, and the limits are {MOST_ROWS} rows, {MOST_COLUMNS} columns "
            f"and {MOST_CELLS} cells. Copy the equipment list to a file of its own."
        )


def column_letter(index: int) -> str:
    return (column_letter(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def column_index(letters: str) -> int:
    return sum((ord(letter) - ord("A") + 1) * 26**place for place, letter in enumerate(letters.upper()[::-1])) - 1


def address_of(reference: str) -> Address | None:
    """(11, 1) for "B12"."""
    match = re.fullmatch(r"([A-Z]{1,3})(\d{1,9})", reference)
    return (int(match[2]) - 1, column_index(match[1])) if match else None
