"""The rules' marks in 3D, as `document/rules` declares them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import TYPE_CHECKING

import FreeCAD
from pivy import coin

from satlayout.model.errors import InputError

from ....document.components.component_reading import Unit
from ....document.components.settings import read_settings
from ....document.rules.catalogue import RULES
from ....document.rules.declaration import Key, Mark, tr
from ...translate import tr as translated
from .. import nodes

if TYPE_CHECKING:
    from ..arrangement import Arrangement
    from ..survey import Survey

COOL = Key("#7fb2d9", tr("Neither"))


def has_marks(obj: FreeCAD.DocumentObject) -> bool:
    with suppress(InputError):
        values = read_settings(obj).values
        return any(rule.marks and rule.applies_to(values) for rule in RULES)
    return False


def draw(survey: Survey, seen: Arrangement) -> Iterator[coin.SoNode]:
    for item in filter(seen.shows, survey.items):
        for mark in _marks(item.unit):
            strokes = nodes.posed(mark.strokes, seen.pose(item))
            pattern = nodes.DASHED if mark.dashed else nodes.SOLID
            yield nodes.group(nodes.lines(strokes, mark.key.colour, mark.width, pattern), name=mark.name)


def legend(survey: Survey) -> list[tuple[str, str]]:
    """Of the marks that are in use."""
    return _legend(mark.key for item in survey.items for mark in _marks(item.unit))


def colour_by_heat(survey: Survey) -> tuple[list[str], list[tuple[str, str]]]:
    """A colour for each item, and the legend."""
    keyed = [(rule, rule.heat) for rule in RULES if rule.heat]
    colours = [
        next((key for rule, key in keyed if rule.applies_to(item.unit.settings.values)), COOL).colour
        for item in survey.items
    ]
    return colours, _legend([*(key for _, key in keyed), COOL])


def _marks(unit: Unit) -> Iterator[Mark]:
    for rule in RULES:
        if rule.marks and rule.applies_to(unit.settings.values):
            yield from rule.marks(unit)


def _legend(keys: Iterable[Key]) -> list[tuple[str, str]]:
    return [(key.colour, translated(key.meaning)) for key in dict.fromkeys(keys)]
