"""CSV, TSV and their kin."""

from __future__ import annotations

import csv
import re
from collections.abc import Iterator
from itertools import islice

from ...model.errors import InputError
from .header import ROWS_SEARCHED, header_score
from .sheet import Sheet, size_refusal, spread_rows, tidy_row

SEPARATORS = "\t;,|"
LONGEST_LINE = 100_000
MOST_LINES_IN_A_ROW = 200
MOST_EMPTY_AT_END = 100
_NOTHING = SEPARATORS + ' "'


def read_delimited(text: str) -> tuple[Sheet, str]:
    """The cells, and the separator."""
    text = text.replace("\0", "").replace("\r\n", "\n").replace("\r", "\n").rstrip("\n\x1a")
    end = text.find("\n", len(text.rstrip(_NOTHING + "\n")))
    text = text[:end] if end >= 0 else text
    _require_size(1, text.count("\n") + 1, 1)
    lines = text.split("\n")
    if max(map(len, lines)) > LONGEST_LINE:
        raise InputError(f"It has a line of over {LONGEST_LINE} characters. Is it the right file?")
    if declared := re.fullmatch(r'"?sep=(.)"?[;,\t]*', lines[0], re.IGNORECASE):
        lines[0], separator = "", declared[1]
    else:
        separator = max(SEPARATORS, key=lambda candidate: _merit(lines, candidate))
    if separator not in SEPARATORS + ": ":
        raise InputError(f'Its first line names "{separator}" as the separator. Use a comma, a semicolon or a tab.')
    rows, columns = {}, 0
    for row, record in _records(lines, separator):
        # Excel writes a separator for each column that was ever formatted.
        used = next(k for k in range(len(record), -1, -1) if k == 0 or record[k - 1])
        rows[row], columns = tidy_row(record[: used + MOST_EMPTY_AT_END]), max(columns, used)
        _require_size(len(rows), row + 1, columns)
    return Sheet("", spread_rows(rows)), separator


def _require_size(filled_rows: int, last_row: int, columns: int) -> None:
    if refusal := size_refusal(filled_rows, last_row, columns):
        raise InputError(refusal)


def _merit(lines: list[str], separator: str) -> tuple[int, int, int]:
    """The right separator splits a header into known words, or at least splits the most rows."""
    rows = [tidy_row(record) for _, record in islice(_records(lines, separator), ROWS_SEARCHED)]
    split = [row for row in rows if len(row) > 1]
    # Where it is a draw, a comma is more likely a decimal mark than a semicolon is part of a cell.
    return max(map(header_score, split), default=0), len(split), -SEPARATORS.index(separator)


def _records(lines: list[str], separator: str) -> Iterator[tuple[int, list[str]]]:
    """Those that are not empty, by row. A stray quotation mark spoils its own line, and swallows none after it."""
    start, row = 0, -1
    while start < len(lines):
        row += 1
        if not lines[start].strip(_NOTHING):
            start += 1
            continue
        ahead = (lines[k] + "\n" for k in range(start, min(start + MOST_LINES_IN_A_ROW, len(lines))))
        reader = csv.reader(ahead, delimiter=separator, skipinitialspace=True, strict=True)
        try:
            record = next(reader)
            spanned = lines[start : start + reader.line_num]
            is_sound = len(spanned) == 1 or any(line.count(separator) < max(len(record) - 1, 2) for line in spanned)
        except csv.Error:
            is_sound = False
        yield row, record if is_sound else _lone_record(lines[start], separator)
        start += reader.line_num if is_sound else 1


def _lone_record(line: str, separator: str) -> list[str]:
    if line.count('"') % 2:
        return line.split(separator)
    return next(csv.reader([line], delimiter=separator, skipinitialspace=True))
