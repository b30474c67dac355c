"""Rows that are not equipment: headings, totals, repeated headers and remarks."""

from __future__ import annotations

import math
import re
from bisect import bisect_left
from collections.abc import Iterable
from itertools import accumulate, count

from .columns import SIZE_ROLES
from .declared import OPTIONAL_KINDS, cell_kind
from .header import MASSES, header_score, is_unit_row, measure_of
from .masses import ROUNDING
from .numbers import is_blank, parse_amount
from .sheet import text_of
from .table import Table
from .titles import read_title
from .vocabulary import CONCEPTS, folded, words_of

_TOTAL = re.compile(r"\b(?:(?:sub|sous|grand)?-?tota(?:ls?|le|ux)|sum|somme|\w*summe|(?:ins)?gesamt\w*)\b|^[σ∑]")
_WHOLE_MASS = re.compile(
    r"(nominal |satellite |spacecraft )?(dry|wet|launch) mass:?|(trocken|start)masse:?|masse (seche|au lancement):?"
)
# With "total", these words still name no piece of equipment.
_SUMMARY_WORDS = {"sub", "sous", "grand", "general", "systeme", "kg", "g", "lb"}
_SUMMARY_CONCEPTS = {
    "",
    "total",
    "mass",
    "margin",
    "with",
    "without",
    "thing",
    "whole",
    "qualifier",
    "fitted",
    "grown",
    "dry",
    "wet",
    "subsystem",
}
LONGEST_RUN = 2000


def why_not_equipment(table: Table, row: int) -> str | None:
    """What the row is instead, or None if it is equipment."""
    cells = table.sheet.rows[row]
    name = text_of(table.cell(row, "name"))
    telling = [
        role for role in table.columns if role not in ("name", "subsystem") and cell_kind(role) not in OPTIONAL_KINDS
    ]
    has_values = any(table.cell(row, role) != "" for role in telling)
    has_values = has_values or any(
        (row, column.index) in table.sheet.merged
        for role, column in table.columns.items()
        if role in (*telling, "name")
    )
    if not name and all(cell in (0, "0") or is_blank(cell) for cell in cells):
        return "nothing but zeros"
    if is_header(table, row):
        return "the header again"
    if _is_total(table, row, name):
        return "a total"
    if _is_summary(name) and "margin" in map(CONCEPTS.get, words_of(name)) and not _has_size(table, row):
        return "a margin on the whole, which is not shared out"
    if has_values:
        return "a heading with the total of its rows" if _heads_its_terms(table, row, name) else None
    if not name:
        is_first = any(not is_blank(cell) for cell in cells[:1])
        return "a heading or a remark" if is_first else "nothing in the columns that are read"
    # A part number or a supplier beside the name shows a unit whose figures are missing.
    titled = [cell for cell, title in zip(cells, table.header.texts, strict=False) if title and not is_blank(cell)]
    return "a heading or a remark, with no mass or size" if len(titled) <= 1 else None


def is_header(table: Table, row: int) -> bool:
    cells = table.sheet.rows[row]
    measures = [table.cell(row, role) for role in table.columns if measure_of(role)]
    if any(map(parse_amount, measures)):
        return False
    return header_score(cells) >= 2 or (is_unit_row(cells) and is_unit_row(measures))


def changes_columns(table: Table, row: int) -> bool:
    """Whether a further header gives the columns other meanings or units."""

    def titles(index: int) -> list[object]:
        return [read_title(text_of(table.sheet.cell(index, c.index))) for r, c in table.columns.items() if r != "name"]

    return all(titles(row) != titles(first) for first in table.header.rows)


def _is_summary(text: str) -> bool:
    words = [word for word in words_of(_TOTAL.sub(" ", folded(text))) if word.isalnum() and not word.isdigit()]
    return all(word in _SUMMARY_WORDS or CONCEPTS.get(word) in _SUMMARY_CONCEPTS for word in words)


def _has_size(table: Table, row: int) -> bool:
    return any(table.cell(row, role) != "" for role in SIZE_ROLES)


def _is_total(table: Table, row: int, name: str) -> bool:
    """A "Total ozone mapper" is equipment. A "Total EPS" shows what it is by its figure."""
    labels = [name] if name else [cell for cell in table.sheet.rows[row] if isinstance(cell, str)]
    if not _has_size(table, row) and any(_WHOLE_MASS.fullmatch(folded(label)) for label in labels):
        return True
    labels = [folded(label) for label in labels if _TOTAL.search(folded(label))]
    if any(_is_summary(label) or re.search("sub-?total|sous.total|zwischensumme", label) for label in labels):
        return True
    if _has_size(table, row) or (name and not labels):
        return False
    if labels and (not name or all(table.cell(row, role) == "" for role in (*MASSES, "quantity"))):
        return True
    if not labels and table.cell(row - 1, "name") == "" and any(table.cell(row - 1, role) for role in MASSES):
        return False  # one of a run of rows with no name
    place = bisect_left(table.body, row)
    above = [k for k in table.body[max(place - LONGEST_RUN, 0) : place][::-1] if not _says_total(table, k)]
    return any(_is_sum(table, row, role, above, bool(labels)) for role in MASSES)


def _says_total(table: Table, row: int) -> bool:
    return not _has_size(table, row) and bool(_TOTAL.search(folded(text_of(table.cell(row, "name")))))


def _heads_its_terms(table: Table, row: int, name: str) -> bool:
    if _has_size(table, row) or table.cell(row, "quantity") != "":
        return False
    end = next(k for k in count(row + 1) if not _has_size(table, k))
    for role in MASSES:
        own, terms = _figure(table, row, role), [_figure(table, k, role) for k in range(row + 1, end)]
        # With a name, it might be a unit that lacks its size, so it must match its whole section.
        sums = list(accumulate(terms))[1:][-1:] if name else accumulate(terms)
        if own and any(math.isclose(own, value, rel_tol=1e-3) for value in sums):
            return True
    return False


def _figure(table: Table, row: int, role: str) -> float:
    amount = parse_amount(table.cell(row, role))
    return amount.value if amount else 0.0


def _is_sum(table: Table, row: int, role: str, rows: Iterable[int], is_labelled: bool) -> bool:
    """Whether the row's figure is the sum of the first so many of these rows."""
    own = _figure(table, row, role)
    terms = [
        (figure, _figure(table, k, "quantity") or 1)
        for k in (rows if own else ())
        if (figure := _figure(table, k, role))
    ]
    runs = [list(accumulate(mass * number**power for mass, number in terms)) for power in (0, 1)]
    # A row with no label must match all the rows above it. One that says "total" may match a section.
    sums = [value for run in runs for value in (run if is_labelled else run[1:][-1:])]
    return any(math.isclose(own, value, rel_tol=ROUNDING / 10) for value in sums)
