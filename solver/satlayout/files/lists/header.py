"""Where a table's header is, and what each column is called."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from .numbers import is_blank, parse_amount
from .sheet import Cell, Sheet, text_of
from .sizes import looks_like_sizes
from .titles import AXES, SIDES, Title, read_title
from .units import LENGTH, MASS, kind_of, unit_named
from .vocabulary import CONCEPTS, words_of

ROWS_SEARCHED = 100
MASSES = ("unit_mass", "mass", "total_mass")
_MEASURES = {*MASSES, *SIDES, *AXES, "size", "layers", "clearance", "hot", "angles", "thermal_radius"}


@dataclass(frozen=True)
class Header:
    row: int  # the row with most of the titles; -1 where there is none
    rows: range  # with any row of groups above it, and of units below it
    texts: tuple[str, ...]
    titles: tuple[Title, ...]


def header_score(row: Sequence[Cell]) -> int:
    """How many different things the cells name. 0 if the row cannot be a header."""
    meanings = {read_title(cell).meaning for cell in row if isinstance(cell, str) and cell} - {"", "elsewhere"}
    if not meanings & _MEASURES or len(meanings) <= sum(parse_amount(cell) is not None for cell in row if cell != ""):
        return 0
    return len(meanings)


def find_header_row(sheet: Sheet) -> int | None:
    """The first row that is nearly as good as the best: a second table further down must not hide the first."""
    scores = [header_score(row) for row in sheet.rows[:ROWS_SEARCHED]]
    enough = max(2, min(3, max(scores, default=0)))
    return next((row for row, score in enumerate(scores) if score >= enough), None)


def read_header(sheet: Sheet, row: int) -> Header:
    width = max(map(len, sheet.rows), default=0)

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
    groups = [text for text in texts[1:] if read_title(text).meaning]
    is_caption = sum(map(bool, texts)) == 1 and all(" " in text and not read_title(text).unit for text in groups)
    return bool(groups) and not is_caption and not any(map(parse_amount, texts))


def _continues(below: list[str], above: list[str]) -> bool:
    """Whether a row holds the lower half of the titles, or their units."""
    if any(map(parse_amount, below)) or any(map(looks_like_sizes, below)):
        return False
    under_gap = any(read_title(text).meaning and not over for text, over in zip(below[1:], above[1:], strict=True))
    return is_unit_row(below) or under_gap or header_score(below) > header_score(above)


def _spread(upper: list[str], lower: list[str]) -> list[str]:
    """A group's title stands over its first column, and holds for the titled columns after it."""
    spread = upper[:1]
    for text, (before, own) in zip(upper[1:], pairwise(lower), strict=True):
        spread.append(text or (spread[-1] if before and own else ""))
    return spread


def _stacked(group: str, own: str, units: str) -> tuple[str, Title]:
    above, title = read_title(group), read_title(own)
    text = own or group
    if above.meaning == "elsewhere" and title.meaning in (*AXES, "margin", "total"):
        text, title = f"{group} {own}", above
    elif not own or (above.meaning in MASSES and not _stands_alone(title)):
        text = f"{group} {own}".strip()
        title = read_title(text)
    elif above.unit and not title.unit and kind_of(above.unit) == measure_of(title.meaning):
        title = replace(title, unit=above.unit)
    if units and not title.unit and _only_unit(units):
        with_unit = read_title(f"{text} [{_only_unit(units)}]")
        title = with_unit if title.meaning != "elsewhere" else title
    elif not title.unit and not is_blank(units.strip("[]()")) and measure_of(title.meaning):
        text = f"{text} [{units}]"
    return text, title


def _stands_alone(title: Title) -> bool:
    return title.meaning not in ("", "unit", "total", *MASSES)


def measure_of(role: str) -> str | None:
    """The kind of unit that a column's values have."""
    lengths = (*SIDES, *AXES, "size", "clearance", "thermal_radius", "length_or_diameter", "length_or_radius")
    return MASS if role in MASSES else LENGTH if role in lengths else None


def units_in_remarks(rows: Sequence[Sequence[Cell]]) -> dict[str, str]:
    """From remarks above the header, such as "All dimensions in mm, masses in kg"."""
    found: dict[str, set[str]] = {}
    for words in (words_of(" ".join(map(text_of, row))[:1000]) for row in rows):
        for subject, link, word in zip(words, words[1:], words[2:], strict=False):
            unit, about = unit_named(word), "size" if subject == "lengths" else CONCEPTS.get(subject, "")
            if unit and link in ("in", "en") and kind_of(unit) == measure_of(about):
                found.setdefault(kind_of(unit), set()).add(unit)
    return {kind: units.pop() for kind, units in found.items() if len(units) == 1}
