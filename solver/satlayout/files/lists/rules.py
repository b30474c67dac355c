"""The rules that a row gives its components."""

from __future__ import annotations

import re
from typing import Any

from ...model.structure import MOST_PLATES
from .numbers import plain
from .sheet import text_of
from .table import Table
from .vocabulary import ANY, NO, YES, keyword

_BETWEEN_ITEMS = r"\s*(?:[,;/|+&]|\b(?:or|and|oder|und|ou|et)\b|\s)\s*"


def read_rules(table: Table, row: int) -> dict[str, Any]:
    """By the names of a component's fields. A blank cell gives no rule."""
    rules = {
        "layers": _layers(table, row),
        "angles": _angles(table, row),
        "clearance": table.measure(row, "clearance"),
        "thermal_radius": table.measure(row, "thermal_radius"),
        "hot": _hot(table, row),
    }
    return {key: value for key, value in rules.items() if value is not None}


def _text(table: Table, row: int, role: str) -> str:
    return keyword(text_of(table.shared_cell(row, role)))


def _layers(table: Table, row: int) -> tuple[str, ...] | None:
    text = _text(table, row, "layers")
    if not text or text in ANY:
        return None
    text = re.sub(r"\s*(?:[-–]|\.\.|\bto\b|\bbis\b)\s*", "-", re.sub(r"\b(?:layer|ebene|couche|l) ?(?=\d)", "", text))
    numbers: list[int] = []
    for item in filter(None, re.split(_BETWEEN_ITEMS, text)):
        match = re.fullmatch(r"(\d{1,3})(?:\.0+)?(?:-(\d{1,3}))?", item)
        if not match or not 1 <= int(match[1]) <= int(match[2] or match[1]) <= 2 * MOST_PLATES:
            raise table.fault(row, "layers", 'are not understood. Write them like "L1, L3" or "L2-L4"')
        numbers += range(int(match[1]), int(match[2] or match[1]) + 1)
    return tuple(f"L{number}" for number in sorted(set(numbers)))


def _angles(table: Table, row: int) -> tuple[float, ...] | None:
    text = re.sub(r"°|deg\w*|grad", " ", plain(text_of(table.shared_cell(row, "angles"))).lower()).strip()
    if not text or text in ANY:
        return None
    items = list(filter(None, re.split(_BETWEEN_ITEMS, text)))
    # "22,5" may be one angle or two. "0,90" is surely two.
    if re.search(r"\d,\d(?!\d)", text) or not all(re.fullmatch(r"-?\d{1,3}(\.\d+)?", item) for item in items):
        raise table.fault(row, "angles", 'are not understood. Write them in degrees, like "0, 22.5, 90"')
    if isinstance(cell := table.shared_cell(row, "angles"), float) and 0 < cell < 1:
        raise table.fault(row, "angles", 'look like a list that was taken for a number. Write them like "0; 90"')
    return tuple(dict.fromkeys(map(float, items)))


def _hot(table: Table, row: int) -> bool | None:
    text = re.sub(r"[.,]0+$", "", _text(table, row, "hot"))
    if text and text not in YES | NO:
        raise table.fault(row, "hot", "is neither yes nor no")
    return text in YES if text else None
