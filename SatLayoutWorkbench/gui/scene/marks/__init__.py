"""The rules' marks in 3D, as `document/rules` declares them."""

from __future__ import annotations

import weakref
from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import TYPE_CHECKING

import FreeCAD
import numpy as np

from satlayout.model.errors import InputError

from ....document.components.settings import read_settings
from ....document.rules.catalogue import RULES
from ....document.rules.declaration import Key, Mark, Poses, tr
from ....document.rules.standing import Standing
from ....document.rules.ties import ties_of
from ...translate import tr as translated
from .drawing import node_of

if TYPE_CHECKING:
    from pivy import coin

    from ..arrangement import Arrangement
    from ..survey import Survey

COOL = Key("#7fb2d9", tr("Neither"))
_standings: dict[int, Standing] = {}


def has_marks(obj: FreeCAD.DocumentObject) -> bool:
    with suppress(InputError):
        values = read_settings(obj).values
        drawn = (rule.applies_to(values) for rule in RULES if rule.marks or rule.judged_marks)
        return any(drawn) or any(ties_of(obj, rule.ties) for rule in RULES if rule.ties)
    return False


def draw(survey: Survey, seen: Arrangement) -> Iterator[coin.SoNode]:
    poses = {item.unit.obj.Name: (item.unit, seen.pose(item)) for item in filter(seen.shows, survey.items)}
    for mark, pose in _marks(survey, poses):
        if mark.length is None or not seen.taken_apart:
            yield node_of(mark, pose)


def legend(survey: Survey) -> list[tuple[str, str]]:
    """Of the marks that are in use."""
    poses = {item.unit.obj.Name: (item.unit, item.unit.pose) for item in survey.items}
    return _legend(mark.key for mark, _ in _marks(survey, poses))


def colour_by_heat(survey: Survey) -> tuple[list[str], list[tuple[str, str]]]:
    """A colour for each item, and the legend."""
    keyed = [(rule, rule.heat) for rule in RULES if rule.heat]
    colours = [
        next((key for rule, key in keyed if rule.applies_to(item.unit.settings.values)), COOL).colour
        for item in survey.items
    ]
    return colours, _legend([*(key for _, key in keyed), COOL])


def _marks(survey: Survey, poses: Poses) -> Iterator[tuple[Mark, np.ndarray]]:
    """Each with the matrix from its axes to the document's."""
    if not poses:
        return
    standing = _standing(survey)
    for rule in RULES:
        for unit, pose in poses.values():
            if rule.applies_to(unit.settings.values):
                yield from ((mark, pose) for mark in (rule.marks(unit) if rule.marks else ()))
                yield from ((mark, pose) for mark in (rule.judged_marks(unit, standing) if rule.judged_marks else ()))
        if rule.tie_marks:
            yield from ((mark, np.eye(4)) for mark in rule.tie_marks(poses, standing))


def _standing(survey: Survey) -> Standing:
    """One for each survey, so that the slider of the exploded view does not read the document again."""
    if id(survey) not in _standings:
        mounted = {item.unit.obj.Label for item in survey.items if item.layer or item.unit.settings.held}
        _standings[id(survey)] = Standing(survey.items[0].unit.obj.Document, survey.frame, mounted)
        weakref.finalize(survey, _standings.pop, id(survey))
    return _standings[id(survey)]


def _legend(keys: Iterable[Key]) -> list[tuple[str, str]]:
    return [(key.colour, translated(key.meaning)) for key in dict.fromkeys(keys)]
