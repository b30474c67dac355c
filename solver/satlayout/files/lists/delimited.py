"""CSV, TSV and their kin."""

from __future__ import annotations

import csv
import re
from collections.abc import Iterator
from itertools import islice

from ...model.errors import InputError
from .header import ROWS_SEARCHED, header_score
from .sheet import Sheet, require_list_size, tidy_rows

SEPARATORS = "\t;,|"
LONGEST_LINE = 100_000
MOST_LINES_IN_A_ROW = 200


def read_delimited(text: str) -> tuple[Sheet, str]:
    """The cells, and the separator."""
    lines = re.split(r"\r\n|\r|\n", text.replace("\0", "").rstrip("\r\n\x1a"))
    require_list_size(len(lines), 1)
    if max(map(len, lines)) > LONGEST_LINE:
        raise InputError(f"It has a line of over {LONGEST_LINE} characters. Is it the right file?")
    if declared := re.fullmatch(r'"?sep=(.)"?[;,\t]*', lines[0], re.IGNORECASE):
        lines[0], separator = "", declared[1]
    else:
        separator = max(SEPARATORS, key=lambda candidate: _merit(lines, candidate))
    if separator not in SEPARATORS + ": ":
        raise InputError(f'Its first line names "{separator}" as the separator. Use a comma, a semicolon or a tab.')
    rows = list(_records(lines, separator))
    require_list_size(len(rows), max(map(len, rows)))
    return Sheet("", tidy_rows(rows)), separator


def _merit(lines: list[str], separator: str) -> tuple[int, int, int]:
    """The right separator splits a header into known words, or at least splits the most rows."""
    rows = tidy_rows(islice(_records(lines, separator), ROWS_SEARCHED))
    split = [row for row in rows if len(row) > 1]
    # Where it is a draw, a comma is more likely a decimal mark than a semicolon is part of a cell.
    return max(map(header_score, split), default=0), len(split), -SEPARATORS.index(separator)


def _records(lines: list[str], separator: str) -> Iterator[list[str]]:
    """A stray quotation mark spoils its own line at most, and never swallows the lines after it."""
    start = 0
    while start < len(lines):
        ahead = (lines[k] + "\n" for k in range(start, min(start + MOST_LINES_IN_A_ROW, len(lines))))
        reader = csv.reader(ahead, delimiter=separator, skipinitialspace=True, strict=True)
        try:
            record = next(reader)
            spanned = lines[start : start + reader.line_num]
            is_sound = len(spanned) == 1 or any(line.count(separator) < max(len(record) - 1, 2) for line in spanned)
        except csv.Error:
            is_sound = False
        yield record if is_sound else _lone_record(lines[start], separator)
        start += reader.line_num if is_sound else 1


def _lone_record(line: str, separator: str) -> list[str]:
    if line.count('"') % 2:
        return line.split(separator)
    return next(csv.reader([line], delimiter=separator, skipinitialspace=True))
