"""How each kind of value that a rule may declare is shown in a cell, and read from one."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import Any, NamedTuple

from satlayout import InputError

from .. import unit_system
from ..translate import tr
from .wording import angles_text


class Cell(NamedTuple):
    text: Callable[[Any], str]
    parse: Callable[[str], Any] | None = None
    is_number: bool = False


def _parse_layers(text: str) -> list[str] | None:
    matches = [re.fullmatch(r"L?(\d{1,3})", word) for word in re.findall(r"[^,;\s]+", text.upper())]
    if not all(matches):
        raise InputError(tr('"{text}" is not a list of layers. Write it like L1, L3.').format(text=text))
    return list(dict.fromkeys(f"L{int(match[1])}" for match in matches if match)) or None


def _parse_angles(text: str) -> list[float] | None:
    words = re.findall(r"[^,;\s°]+", text)
    # "22,5" may be one angle or two.
    if re.search(r"\d,\d(?!\d)", text) or not all(re.fullmatch(r"-?\d{1,3}(\.\d+)?", word) for word in words):
        raise InputError(tr('"{text}" is not a list of angles. Write it like 0; 22.5; 90.').format(text=text))
    return [float(word) for word in words] or None


CELLS = {
    "flag": Cell(lambda _: "", is_number=True),
    "length": Cell(unit_system.length, lambda text: unit_system.parse_length(text) if text else 0.0, is_number=True),
    "layers": Cell(", ".join, _parse_layers),
    "angles": Cell(angles_text, _parse_angles),
}
