"""A connection list with a row for each cable."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ....model.errors import InputError
from ..casting import Casting, numbers_of
from ..columns import Column, columns_under
from ..header import ROWS_SEARCHED, Header, is_unit_row
from ..numbers import is_blank, parse_amount
from ..questions import Interview
from ..rows import has_slipped
from ..sheet import Sheet, text_of
from ..statements import read_statement
from ..table import Table
from ..titles import Title
from ..vocabulary import CONCEPTS, words_of
from .links import Link, Units
from .titles import CABLE_WORDS, COUNT, FROM, GREATEST_LENGTH, ROLES, TO, read_title


def find_header_row(sheet: Sheet) -> int | None:
    return next((row for row in sheet.filled[:ROWS_SEARCHED] if _is_header(sheet, row)), None)


def _is_header(sheet: Sheet, row: int) -> bool:
    return {FROM, TO} <= {read_title(cell).meaning for cell in sheet.rows[row] if isinstance(cell, str)}


def row_above_names(sheet: Sheet, units: Units) -> int:
    """The header of a list whose titles are unknown, or -1 if it begins with a connection."""

    def known(row: int) -> int:
        return sum(units.knows(text_of(cell)) for cell in sheet.rows[row] if cell != "")

    first = next((row for row in sheet.filled[:ROWS_SEARCHED] if known(row)), 0)
    above = sheet.rows[first - 1] if first else []
    return first - 1 if sum(cell != "" for cell in above) > 1 and not any(map(parse_amount, above)) else -1


def read_listing(
    sheet: Sheet, row: int, units: Units, interview: Interview, separator: str
) -> tuple[list[Column], list[Link]]:
    header = _header(sheet, row)
    columns = _assign(columns_under(sheet, header), units, interview)
    ends = [column for column in columns if column.role in (FROM, TO)]
    listed = [k for k in sheet.filled if k >= header.rows.stop and any(k in c.cells for c in ends[1:])]
    table = Table(_with_plain_remarks(sheet, set(listed)), header, columns, interview, separator, listed)
    above = [Link(k + 1, _first_text(sheet, k), skipped="above the header") for k in sheet.filled if k < row]
    return columns, [*above, *(_links(table, units) if len(ends) == 2 else ())]


def _header(sheet: Sheet, row: int) -> Header:
    """With any row of units below it, or of "Unit" and "Pin" below a "From" and a "To"."""
    width = max(len(sheet.rows[k]) for k in sheet.filled)
    texts, below = (
        [text_of(sheet.cell(k, column)) if row >= 0 else "" for column in range(width)] for k in (row, row + 1)
    )
    ends = [under for text, under in zip(texts, below, strict=True) if read_title(text).meaning in (FROM, TO)]
    is_split = len(ends) == 2 and ends[0] == ends[1] and bool(ends[0]) and read_title(f"from {ends[0]}").meaning == FROM
    if is_split or is_unit_row(below):
        texts = [
            text if is_blank(under) else f"{text} {under}".strip() for text, under in zip(texts, below, strict=True)
        ]
    rows = range(row, row + 1 + (is_split or is_unit_row(below))) if row >= 0 else range(0)
    return Header(row, rows, tuple(texts), tuple(map(read_title, texts)))


def _assign(columns: list[Column], units: Units, interview: Interview) -> list[Column]:
    cast = Casting(columns, interview)
    for column in cast.free:
        if not column.title.meaning and not column.text and column.share(parse_amount) > 0.5 and column.index:
            column = replace(column, title=Title(COUNT, rank=2, is_doubtful=True))
        if not column.title.is_doubtful or _may_matter(column):
            cast.offers.setdefault(column.title.meaning, []).append(column)
    named = [c for c in cast.free if not c.title.meaning and c.share(lambda cell: units.knows(text_of(cell))) > 0.5]
    for role in ROLES:
        if role in (FROM, TO) and role not in cast.offers and role not in cast.given and named:
            cast.offers[role] = [named.pop(0)]
        what = {GREATEST_LENGTH: "the greatest length that each cable may have", COUNT: "how many cables each row is"}
        cast.settle(role, what.get(role, ""))
    roles = {column.index: role for role, column in cast.given.items()}
    return [replace(column, role=roles.get(column.index, "")) for column in columns]


def _may_matter(column: Column) -> bool:
    values = numbers_of(column)
    counts_rows = column.title.meaning == COUNT and values == list(range(1, len(values) + 1))
    return bool(values) and not counts_rows


def _with_plain_remarks(sheet: Sheet, listed: set[int]) -> Sheet:
    """Here "Cable lengths in m" is about the list's own figures."""
    rows = list(sheet.rows)
    for row in set(sheet.filled) - listed:
        plain = [CABLE_WORDS.sub("", cell).strip() if isinstance(cell, str) else cell for cell in rows[row]]
        rows[row] = plain if read_statement(" ".join(map(text_of, plain)), True) else rows[row]
    return replace(sheet, rows=rows)


def _first_text(sheet: Sheet, row: int) -> str:
    return next(text_of(cell) for cell in sheet.rows[row] if cell != "")


def _links(table: Table, units: Units) -> Iterator[Link]:
    other_header = None
    for row in table.body:
        start, end = (text_of(table.shared_cell(row, role)) for role in (FROM, TO))
        link = Link(row + 1, f"{start} to {end}" if start and end else start or end or _first_text(table.sheet, row))
        if _is_header(table.sheet, row) and not (units.knows(start) or units.knows(end)):
            is_same = all(
                table.sheet.cell(row, c.index) == table.sheet.cell(table.header.row, c.index)
                for c in table.columns.values()
            )
            link.skipped, other_header = "the header again", None if is_same else row
        elif not (start and end) and (what := _instead(table, row, start or end, units)):
            link.skipped = what
        elif other_header is not None:
            link.faults.append(f"Row {other_header + 1} starts a table with other columns or units. Read it by itself.")
        elif has_slipped(table, row):
            link.faults.append(
                f'It has more cells than the header. Put quotes around any cell with a "{table.separator}".'
            )
        elif not (start and end):
            link.lacks.append("other end" if start or end else "ends")
        else:
            _fill(link, table, row, units)
        yield link


def _instead(table: Table, row: int, text: str, units: Units) -> str:
    """What a row with no two ends is, unless it is a connection that lacks one."""
    if not units.knows(text) and "total" in map(CONCEPTS.get, words_of(_first_text(table.sheet, row))):
        return "a total"
    has_figures = any(table.cell(row, role) != "" for role in (COUNT, GREATEST_LENGTH))
    return "" if has_figures or units.knows(text) else "a heading or a remark"


def _fill(link: Link, table: Table, row: int, units: Units) -> None:
    try:
        count = table.amount(row, COUNT)
        if count and (count.unit or count.value < 0):
            raise table.fault(row, COUNT, "is no count")
        if count and not count.value:
            link.skipped = "a count of 0"
            return
        if unclear := table.remarks.unclear(row):
            raise InputError(f"The remark in row {unclear.row + 1} changes its figures. Write them out in full.")
        start, end = (text_of(table.shared_cell(row, role)) for role in (FROM, TO))
        # A length of 0 is how some lists say "any".
        link.cables = units.cables(start, end, count.value if count else 1, table.measure(row, GREATEST_LENGTH) or None)
    except InputError as error:
        link.faults.append(str(error))
