"""Numbers that are kept as text: "1.3 g", or "10, 0, -5 mm". Empty text means that none is given.

FreeCAD's own number properties cannot be empty, and their editor rounds to two decimals, which makes 1.3 g nothing.
"""

from __future__ import annotations

import re
from collections.abc import Iterable

import FreeCAD

from satlayout import InputError

_ENTRY = re.compile(r"([-+]?(?:\d+[.,]?\d*|[.,]\d+)(?:[eE][-+]?\d+)?)\s*([^\d\s.,+\-*/][^,]*)?")
_MAYBE_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2},\d{3}")
_UNIT = re.compile(r"[^\W\d]+(\^-?\d)?([*/][^\W\d]+(\^-?\d)?)*|\"")
_SPELLINGS = str.maketrans({"²": "^2", "³": "^3", "·": "*", "°": "deg", "%": "percent"})


def write_numbers(values: Iterable[float], unit: str) -> str:
    text = ", ".join(repr(float(value) + 0.0).removesuffix(".0") for value in values)
    return f"{text} {unit}".strip()


def with_unit(text: str, unit: str) -> str:
    """Text that has only bare numbers, with the unit after them. Any other is left as it is."""
    entries = re.split(r"[;,]", text.replace("−", "-").strip())
    is_bare = all((match := _ENTRY.fullmatch(entry.strip())) and not match[2] for entry in entries)
    return f"{text.strip()} {unit}" if is_bare else text


def read_number(text: str, unit: str) -> float:
    return _converted([text], unit)[0]


def read_numbers(text: str, unit: str) -> list[float]:
    """Set apart by commas; or by semicolons, and then a comma is a decimal mark."""
    if ";" not in text and any(re.fullmatch(r"[^,]*\d,\d[^,]*", piece) for piece in re.split(r",\s", text)):
        raise InputError(f'"{text}" can be read in two ways. Put a space after each comma, or use a decimal point.')
    return _converted(text.strip().strip(";,").split(";" if ";" in text else ","), unit)


def _converted(entries: list[str], unit: str) -> list[float]:
    parsed = [_parse(entry.strip().replace("−", "-")) for entry in entries]
    # A unit after the last number alone is the unit of them all.
    usual = parsed[-1][1] if not any(given for _, given in parsed[:-1]) else ""
    return [value * _factor(given or usual or unit, unit) for value, given in parsed]


def _parse(entry: str) -> tuple[float, str]:
    match = _ENTRY.fullmatch(entry)
    if not match:
        raise InputError(f'"{entry}" is not a number. Type one such as 1.5, with or without its unit.')
    if _MAYBE_THOUSANDS.fullmatch(match[1]):
        raise InputError(f'"{entry}" can be read in two ways. Use a decimal point, or leave the comma out.')
    return float(match[1].replace(",", ".")), match[2] or ""


def _factor(given: str, wanted: str) -> float:
    spelled, target = (
        "*".join(re.sub(r"\s*([*/])\s*", r"\1", u.translate(_SPELLINGS)).split()) for u in (given, wanted)
    )
    if spelled == target:
        return 1.0
    try:
        if _UNIT.fullmatch(spelled):
            one, other = FreeCAD.Units.Quantity(f"1 {spelled}"), FreeCAD.Units.Quantity(f"1 {target}")
            if one.Unit == other.Unit and wanted:
                return one.Value / other.Value
    except ValueError:
        pass
    fix = f"Use {wanted}, or another unit of its kind." if wanted else "Give a plain number."
    raise InputError(f'"{given}" is not a unit for this. {fix}')
