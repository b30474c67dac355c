"""The rules that a row gives its components. Each rule declares its column, and the kind of cell that it has."""

from __future__ import annotations

import csv
import re
from collections.abc import Callable
from typing import Any

from ...model.errors import InputError
from ...model.structure import MOST_PLATES
from .columns import Column
from .declared import OPTIONAL_KINDS, RULE_COLUMNS, cell_kind
from .directed_cells import EXAMPLES, Envelope, access_text, parse_cell, point_text, pointing_text, read_cell, view_text
from .numbers import NUMBER, parse_amount, plain
from .sheet import Cell, text_of
from .table import Table
from .units import FACTORS, POWER_UNITS, W_PER_UNIT
from .vocabulary import ANY, NO, YES, keyword

FACES = ("top", "bottom", "front", "back")
_BETWEEN_ITEMS = r"\s*(?:[,;/|+&]|\b(?:or|and|oder|und|ou|et)\b|\s)\s*"
_POWER = re.compile(rf"[~≈]? ?({NUMBER}) ?({'|'.join(POWER_UNITS)})?\**", re.IGNORECASE)


def fits(kind: str, column: Column) -> bool:
    """Whether the cells bear out the title."""
    if kind == "flag":  # "Hot" over temperatures
        return not all((amount := parse_amount(cell)) and abs(amount.value) > 1 for cell in column.cells.values())
    if kind == "power":
        return bool(column.share(lambda cell: _POWER.fullmatch(plain(text_of(cell)))))
    return kind not in EXAMPLES or bool(column.share(lambda cell: parse_cell(kind, text_of(cell))))


def read_rules(table: Table, row: int, envelope: Envelope | None, quantity: int, notes: list[str]) -> dict[str, Any]:
    """By the names of a component's fields. A blank cell gives no rule. A dry mass is read with the mass."""
    rules = {}
    for role in (role for role in RULE_COLUMNS if table.shared_cell(row, role) != ""):
        kind = cell_kind(role)
        if kind in _READERS:
            rules[role] = _READERS[kind](table, row, role)
        elif kind in OPTIONAL_KINDS:
            try:
                is_power = kind == "power"
                rules[role] = (
                    _power(table, row, role, quantity, notes) if is_power else _directed(table, row, role, envelope)
                )
            except InputError as error:
                notes.append(f"{table.fault(row, role, 'is not read')} {error}")
    return {key: value for key, value in rules.items() if value is not None}


def rule_cell(kind: str, value: Any) -> Cell:
    """In the unit of `unit_of`, and in a form that is read back."""
    if kind in _ITEM_TEXTS:
        return "; ".join(map(_ITEM_TEXTS[kind], value))
    return point_text(value) if kind == "point" else ("yes" if value else "no") if kind == "flag" else float(value)


def unit_of(kind: str) -> str:
    return {"length": "mm", "point": "mm", "access": "mm", "mass": "kg", "power": "W", "angles": "deg"}.get(kind, "")


def _layers(table: Table, row: int, role: str) -> tuple[str, ...] | None:
    text = text_of(table.shared_cell(row, role))
    if keyword(text) in ANY:
        return None
    if (numbered := _numbered_layers(text)) is not None:
        return tuple(numbered)
    names: list[str] = []
    items = next(csv.reader([text], delimiter=";" if ";" in text else ",", skipinitialspace=True))
    for item in filter(None, map(str.strip, items)):
        is_quoted = f'"{item}"' in text
        numbered = None if is_quoted else _numbered_layers(item)
        if numbered is None and not is_quoted and (item in FACES or not re.search(r"[^\W\dlL]", item)):
            raise table.fault(row, role, 'are not understood. Write them like "L1, L3", "L2-L4" or "Wall +X/front"')
        names += numbered or [item]
    return tuple(dict.fromkeys(names))


def _numbered_layers(text: str) -> list[str] | None:
    text = re.sub(r"\b(?:layer|ebene|couche|l) ?(?=\d)", "", keyword(text))
    numbers: list[int] = []
    for item in filter(None, re.split(_BETWEEN_ITEMS, re.sub(r"\s*(?:[-–]|\.\.|\bto\b|\bbis\b)\s*", "-", text))):
        match = re.fullmatch(r"(\d{1,3})(?:\.0+)?(?:-(\d{1,3}))?", item)
        if not match or not 1 <= int(match[1]) <= int(match[2] or match[1]) <= 2 * MOST_PLATES:
            return None
        numbers += range(int(match[1]), int(match[2] or match[1]) + 1)
    return [f"L{number}" for number in sorted(set(numbers))] or None


def _layer_text(name: str) -> str:
    is_odd = re.search('[,;"]', name) or name in FACES or keyword(name) in ANY
    is_odd = is_odd or _numbered_layers(name) not in (None, [name])
    return '"{}"'.format(name.replace('"', '""')) if is_odd else name


def _angles(table: Table, row: int, role: str) -> tuple[float, ...] | None:
    text = re.sub(r"°|deg\w*|grad", " ", plain(text_of(table.shared_cell(row, role))).lower()).strip()
    if not text or text in ANY:
        return None
    items = list(filter(None, re.split(_BETWEEN_ITEMS, text)))
    # "22,5" may be one angle or two. "0,90" is surely two.
    if re.search(r"\d,\d(?!\d)", text) or not all(re.fullmatch(r"-?\d{1,3}(\.\d+)?", item) for item in items):
        raise table.fault(row, role, 'are not understood. Write them in degrees, like "0, 22.5, 90"')
    if isinstance(cell := table.shared_cell(row, role), float) and 0 < cell < 1:
        raise table.fault(row, role, 'look like a list that was taken for a number. Write them like "0; 90"')
    return tuple(dict.fromkeys(map(float, items)))


def _flag(table: Table, row: int, role: str) -> bool:
    text = re.sub(r"[.,]0+$", "", keyword(text_of(table.shared_cell(row, role))))
    if text not in YES | NO:
        raise table.fault(row, role, "is neither yes nor no")
    return text in YES


def _power(table: Table, row: int, role: str, quantity: int, notes: list[str]) -> float:
    cell, title = table.shared_cell(row, role), table.columns[role].title
    match = _POWER.fullmatch(plain(text_of(cell)))
    mark = table.evident_mark(match[1], role) if match and isinstance(cell, str) else "."
    amount = parse_amount(match[1], mark) if match and mark else None
    if not match or not amount or amount.value < 0:
        raise InputError('Write one plain number, like "4.5" or "300 mW".')
    unit = POWER_UNITS[match[2].lower()] if match[2] else title.unit
    if amount.value and unit not in W_PER_UNIT:
        notes.append("Its power states no unit, and is taken in W.")
    if amount.value and quantity > 1 and not title.per and "unit_mass" not in table.columns:
        notes.append("Its power is taken as that of each unit.")
    return float(f"{amount.value * W_PER_UNIT.get(unit or '', 1) / (quantity if title.per == 'line' else 1):.12g}")


def _directed(table: Table, row: int, role: str, envelope: Envelope | None) -> Any:
    column, text = table.columns[role], text_of(table.shared_cell(row, role))
    if keyword(text) in {*ANY, *NO, "none"}:
        return None
    return read_cell(cell_kind(role), text, envelope, FACTORS.get(column.title.unit or "", 1), column.text)


_READERS: dict[str, Callable[[Table, int, str], Any]] = {
    "layers": _layers,
    "angles": _angles,
    "flag": _flag,
    "length": Table.measure,
}
_ITEM_TEXTS: dict[str, Callable[[Any], str]] = {
    "layers": _layer_text,
    "angles": lambda angle: f"{round(angle, 9):.12g}",
    "pointing": pointing_text,
    "views": view_text,
    "access": access_text,
}
