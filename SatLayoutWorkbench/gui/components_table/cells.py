"""How each kind of value that a rule may declare is shown in a cell, and read from one."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import Any, NamedTuple

from satlayout import InputError

from ...document.storage.quantities import read_number
from ...document.structure.layer_references import join_names, split_names
from .. import unit_system
from ..translate import tr
from .wording import angles_text, power_text


class Cell(NamedTuple):
    text: Callable[[Any], str]
    parse: Callable[[str], Any] | None = None
    is_number: bool = False
    unit: Callable[[], str] = str  # of a bare number


def _parse_layers(text: str) -> list[str] | None:
    """A bare number is a layer's."""
    names = split_names(text)
    if all(re.fullmatch(r"([Ll]?\d{1,3}\s*)+", name) for name in names):
        names = [f"L{int(number)}" for number in re.findall(r"\d+", text)]
    return list(dict.fromkeys(names)) or None


def _parse_summary(text: str) -> None:
    if text:
        raise InputError(tr("This rule is set with its command. Here it can only be removed, by emptying its cell."))


def _parse_angles(text: str) -> list[float] | None:
    words = re.findall(r"[^,;\s°]+", text)
    # "22,5" may be one angle or two.
    if re.search(r"\d,\d(?!\d)", text) or not all(re.fullmatch(r"-?\d{1,3}(\.\d+)?", word) for word in words):
        raise InputError(tr('"{text}" is not a list of angles. Write it like 0; 22.5; 90.').format(text=text))
    return [float(word) for word in words] or None


CELLS = {
    "flag": Cell(lambda _: "", is_number=True),
    "length": Cell(
        unit_system.length,
        lambda text: unit_system.parse_length(text) if text else 0.0,
        True,
        lambda: unit_system.length_unit().symbol,
    ),
    "mass": Cell(
        unit_system.mass,
        lambda text: unit_system.parse_mass(text) if text else None,
        True,
        lambda: unit_system.mass_unit().symbol,
    ),
    "power": Cell(power_text, lambda text: read_number(text, "W") if text else None, True, lambda: "W"),
    "text": Cell(str, lambda text: text or None),
    "layers": Cell(join_names, _parse_layers),
    "parts": Cell(join_names, lambda text: split_names(text) or None),
    "summary": Cell(str, _parse_summary),
    "angles": Cell(angles_text, _parse_angles, unit=lambda: "°"),
}
