"""An axis of a component lies within an angle of a direction of the satellite."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from .. import fields
from ..geometry import unit_vector
from ..precision import SLACK_RAD
from .leeway import Dial
from .rule import Column, Margin, Mark, Rule, Violation

if TYPE_CHECKING:
    from ..component import Component
    from ..placed import Placed
    from ..problem import Problem

MOST_POINTINGS = 8


@dataclass(frozen=True)
class Pointing:
    axis: fields.Vector  # in the component's own axes
    along: fields.Vector
    within: float = 0.0  # degrees
    either_way: bool = False

    def __post_init__(self) -> None:
        fields.settle(self, axis=fields.direction, along=fields.direction, either_way=fields.flag)
        fields.settle(self, within=fields.between(0, 180, "degrees"))

    def degrees_off(self, rotation: np.ndarray) -> float:
        own, wanted = rotation @ unit_vector(self.axis), unit_vector(self.along)
        off = math.degrees(2 * math.atan2(math.dist(own, wanted), math.dist(own, -wanted)))
        return min(off, 180 - off) if self.either_way else off

    def holds(self, rotation: np.ndarray) -> bool:
        return math.radians(self.degrees_off(rotation) - self.within) <= SLACK_RAD

    @property
    def target_in_words(self) -> str:
        return direction_in_words(self.along, self.either_way)

    @property
    def in_words(self) -> str:
        nearness = f"within {self.within:g}° of" if self.within else "along"
        return f"its {direction_in_words(self.axis)} {nearness} {self.target_in_words}"


def direction_in_words(direction: fields.Vector, either_way: bool = False) -> str:
    unit = unit_vector(direction).round(3) + 0.0
    if np.count_nonzero(unit) == 1:
        return ("±" if either_way else "+" if unit.sum() > 0 else "−") + "xyz"[np.abs(unit).argmax()]
    return "±" * either_way + "({:g}, {:g}, {:g})".format(*unit)


def _check(problem: Problem, placed: Sequence[Placed]) -> Iterator[Violation]:
    for item in placed:
        for rule in item.part.pointing:
            if not rule.holds(item.rotation):
                text = f"{item.name} must have {rule.in_words}, and points {rule.degrees_off(item.rotation):.3f}° off."
                yield Violation("pointing", (item.name,), text)


def _margins(problem: Problem, placed: Sequence[Placed]) -> Iterator[Margin]:
    for item in placed:
        for rule in item.part.pointing:
            off, title = rule.degrees_off(item.rotation), f"Pointing along {rule.target_in_words}"
            yield Margin(title, item.name, off, f"≤ {rule.within:g}", rule.within - off, rule.holds(item.rotation), "°")


def dials_of(part: Component) -> Iterator[Dial]:
    for index, rule in enumerate(part.pointing):
        subject = f"the angle by which {part.name} may point off {rule.target_in_words}"
        yield Dial(
            subject, ("components", part.name, "pointing", index, "within"), rule.within, 180, "°", (part.name,), 3
        )


def _dials(problem: Problem) -> Iterator[Dial]:
    return (dial for part in problem.components for dial in dials_of(part))


def _wording(part: Component) -> Iterator[str]:
    return (rule.in_words for rule in part.pointing)


def _marks(item: Placed) -> Iterator[Mark]:
    return (Mark("pointing", "#2c8a57", arrow=item.rotation @ unit_vector(rule.axis)) for rule in item.part.pointing)


_COLUMN = Column("pointing", "Pointing", "pointing", "pointing direction, points, boresight, Ausrichtung, pointage")
_REMEDY = "Widen the pointing of {names}, or add a bracket that faces that way."
RULES = (Rule("pointing", "Pointing", _check, _margins, _REMEDY, _wording, _marks, columns=(_COLUMN,), leeway=_dials),)
