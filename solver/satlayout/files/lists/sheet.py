"""Cells, wherever they came from."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property

Cell = str | float
Address = tuple[int, int]  # row and column, from 0

MOST_ROWS = 20_000  # with something in them
LAST_ROW = 2**21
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
    comments: dict[Address, str] = field(default_factory=dict)
    refusal: str = ""  # why it is too large to be read. Only its first rows are then here

    @cached_property
    def filled(self) -> list[int]:
        """The rows that have something in them. The rest may be a million."""
        return [k for k, row in enumerate(self.rows) if row and any(cell != "" for cell in row)]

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


def tidy_row(values: Iterable[object]) -> list[Cell]:
    return [tidy(value) if value != "" else "" for value in values]


def spread_rows(filled: Mapping[int, list[Cell]]) -> list[list[Cell]]:
    """Each row in its place. The empty ones between them are all one list."""
    empty: list[Cell] = []
    return [filled.get(row, empty) for row in range(max(filled, default=-1) + 1)]


def covered_cells(merges: Iterable[tuple[int, int, int]], rows: list[list[Cell]]) -> dict[Address, Address]:
    """From the top row, bottom row and column of each merged range."""
    return {
        (row, column): (top, column)
        for top, bottom, column in merges
        for row in range(top + 1, min(bottom + 1, len(rows), top + MOST_ROWS))
    }


def text_of(cell: Cell) -> str:
    return cell if isinstance(cell, str) else f"{cell:.15g}"


def size_refusal(filled_rows: int, last_row: int, columns: int) -> str:
    """Empty for a sheet that is within the limits."""
    if filled_rows <= MOST_ROWS and columns <= MOST_COLUMNS and filled_rows * columns <= MOST_CELLS:
        return "" if last_row <= LAST_ROW else f"It reaches row {last_row}, and the limit is row {LAST_ROW}."
    return (
        f"It reaches row {last_row} and column {columns}, and the limits are {MOST_ROWS} rows that are not empty, "
        f"{MOST_COLUMNS} columns and {MOST_CELLS} cells. Copy the equipment list to a file of its own."
    )


def column_letter(index: int) -> str:
    return (column_letter(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def column_index(letters: str) -> int:
    return sum((ord(letter) - ord("A") + 1) * 26**place for place, letter in enumerate(letters.upper()[::-1])) - 1


def address_of(reference: str) -> Address | None:
    """(11, 1) for "B12"."""
    match = re.fullmatch(r"([A-Z]{1,3})(\d{1,9})", reference)
    return (int(match[2]) - 1, column_index(match[1])) if match else None
