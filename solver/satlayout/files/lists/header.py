"""Where a table's header is, and what each column is called."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import groupby, pairwise

from .columns import PROPELLANT
from .declared import OPTIONAL_KINDS, RULE_COLUMNS
from .numbers import is_blank, parse_amount
from .orders import AXES, SIDES, orders_in
from .sheet import Cell, Sheet, text_of
from .sizes import looks_like_sizes
from .titles import Title, read_title
from .units import LENGTH, MASS, POWER_UNITS, is_foreign_unit, kind_of, unit_named
from .vocabulary import words_of

ROWS_SEARCHED = 100
MASSES = ("unit_mass", "mass", "total_mass")
_MEASURES = {*MASSES, *SIDES, *AXES, "size", *RULE_COLUMNS}
# "Power" and "Subsystem" head sections as often as columns.
_WEAK = {"subsystem", *(role for role, column in RULE_COLUMNS.items() if column.kind in OPTIONAL_KINDS)}


@dataclass(frozen=True)
class Header:
    row: int  # the row with most of the titles; -1 where there is none
    rows: range  # with any row of groups above it, and of units below it
    texts: tuple[str, ...]
    titles: tuple[Title, ...]


def header_score(row: Sequence[Cell], counts_weak: bool = False) -> int:
    """How many different things the cells name. 0 if the row cannot be a header."""
    titles = [read_title(cell) for cell in row if isinstance(cell, str) and cell]
    # Many a name has a word such as "mass" or "size" in it.
    sure = {title.meaning for title in titles if not title.is_doubtful or title.unit}
    meanings = sure - {"", "elsewhere", *(() if counts_weak else _WEAK)}
    if not meanings & _MEASURES or len(meanings) <= sum(parse_amount(cell) is not None for cell in row if cell != ""):
        return 0
    return len(meanings)


def find_header_row(sheet: Sheet, counts_weak: bool = False) -> int | None:
    """The first row that is nearly as good as the best: a second table further down must not hide the first."""
    scores = {row: _score_beside_others(sheet.rows[row], counts_weak) for row in sheet.filled[:ROWS_SEARCHED]}
    enough = max(2, min(3, max(scores.values(), default=0)))
    return next((row for row, score in scores.items() if score >= enough), None)


def _score_beside_others(row: Sequence[Cell], counts_weak: bool) -> int:
    """The numbers of a table at the side do not count against it."""
    parts = [list(run) for is_empty, run in groupby(row, lambda cell: cell == "") if not is_empty]
    return max(header_score(cells, counts_weak) for cells in [row, *(part for part in parts if len(part) > 2)])


def read_header(sheet: Sheet, row: int) -> Header:
    width = max((len(sheet.rows[index]) for index in sheet.filled), default=0)

    def texts(index: int) -> list[str]:
        return [text_of(sheet.cell(index, column)) for column in range(width)]

    if row < 0:
        return Header(row, range(0), ("",) * width, (Title(),) * width)
    first = row - 1 if _is_group_row(texts(row - 1)) and not _continues(texts(row + 1), texts(row)) else row
    last = row + 1 if _continues(texts(row + 1), texts(row)) else row
    upper, lower = (texts(first), texts(last)) if first < last else ([""] * width, texts(row))
    if is_unit_row(lower):
        upper, lower, units = [""] * width, upper, lower
    elif is_unit_row(units := texts(last + 1)):
        last += 1
    else:
        units = [""] * width
    columns = [_stacked(*parts) for parts in zip(_spread(upper, lower), lower, units, strict=True)]
    return Header(row, range(first, last + 1), *zip(*columns, strict=True))


def is_unit_row(cells: Sequence[Cell]) -> bool:
    filled = [cell for cell in cells if not is_blank(cell)]
    units = [cell for cell in filled if _only_unit(text_of(cell))]
    return len(units) >= max(1, len(filled) / 4) and not any(parse_amount(cell) for cell in filled)


def _only_unit(text: str) -> str | None:
    words = words_of(text)
    return unit_named(words[-1]) if words and words[:-1] in ([], ["in"], ["en"]) else None


def _is_group_row(texts: list[str]) -> bool:
    """A caption such as "Mass budget", alone in its row, is no group."""
    groups = list(filter(_names_a_role, texts[1:]))
    with_units = [text for text in texts[1:] if read_title(text).unit]
    groups = groups or (with_units if len(with_units) > 1 else [])
    is_caption = sum(map(bool, texts)) == 1 and all(" " in text and not read_title(text).unit for text in groups)
    return bool(groups) and not is_caption and not any(map(parse_amount, texts))


def _continues(below: list[str], above: list[str]) -> bool:
    """Whether a row holds the lower half of the titles, or their units."""
    if any(map(parse_amount, below)) or any(map(looks_like_sizes, below)):
        return False
    under_gap = any(_names_a_role(text) and not over for text, over in zip(below[1:], above[1:], strict=True))
    return is_unit_row(below) or under_gap or header_score(below) > header_score(above)


def _names_a_role(text: str) -> bool:
    return bool((title := read_title(text)).meaning) and not title.is_doubtful


def _spread(upper: list[str], lower: list[str]) -> list[str]:
    """A group's title stands over its first column, and holds for the titled columns after it."""
    spread = upper[:1]
    for text, (before, own) in zip(upper[1:], pairwise(lower), strict=True):
        spread.append(text or (spread[-1] if before and own else ""))
    return spread


def _stacked(group: str, own: str, units: str) -> tuple[str, Title]:
    above, title = read_title(group), read_title(own)
    text = own or group
    is_elsewhere = above.meaning == "elsewhere" or above.meaning in _WEAK - {"subsystem"}
    if is_elsewhere and own and (both := read_title(f"{group} {own}")).meaning in _WEAK and not title.meaning:
        text, title = f"{group} {own}", both
    elif (is_elsewhere or above.is_unrelated) and title.meaning in (*AXES, "margin", "total"):
        text, title = f"{group} {own}", Title("elsewhere", is_unrelated=True)
    elif above.is_unrelated and title.meaning in (*SIDES, "size"):  # "Deployed" over L, W and H
        title = replace(title, rank=1, unit=title.unit or above.unit)
    elif not own or (above.meaning in MASSES and not _stands_alone(title)):
        text = f"{group} {own}".strip()
        title = read_title(text)
    elif above.unit and not title.unit and kind_of(above.unit) == measure_of(title.meaning):
        title = replace(title, unit=above.unit)
    if above.meaning == "size" and title.meaning in AXES:
        text = f"{group.partition('(')[0].strip()} {own}"
    if title.meaning == "size" and not title.orders:
        title = replace(title, orders=above.orders or orders_in(words_of(units)))
    if units and not title.unit and _only_unit(units):
        with_unit = read_title(f"{text} [{_only_unit(units)}]")
        title = replace(with_unit, rank=title.rank, orders=title.orders) if not title.is_unrelated else title
    elif not title.unit and (is_foreign_unit(units.strip("[]()")) or units.strip("[]()").lower() in POWER_UNITS):
        text = f"{text} [{units.strip('[]()')}]"
        title = read_title(text)
    elif not title.unit and not is_blank(units.strip("[]()")) and measure_of(title.meaning):
        text = f"{text} [{units}]"
    return text, title


def _stands_alone(title: Title) -> bool:
    return title.meaning not in ("", "unit", "total", *MASSES) and (title.meaning, title.rank) != ("quantity", 2)


def measure_of(role: str) -> str | None:
    """The kind of unit that a column's values have."""
    if role in RULE_COLUMNS:
        return {"length": LENGTH, "mass": MASS}.get(RULE_COLUMNS[role].kind)
    lengths = (*SIDES, *AXES, "size", "length_or_diameter", "length_or_radius")
    return MASS if role in (*MASSES, PROPELLANT) else LENGTH if role in lengths else None
