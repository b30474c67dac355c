"""A locked component stays where it is on its layer. One with a pose has no placement to change."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from .. import fields
from ..precision import SLACK_MM
from ..relaxation import Change
from .angles import same_angle
from .leeway import Switch
from .rule import Mark, Rule, Violation

if TYPE_CHECKING:
    from ..component import Component
    from ..placed import Placed
    from ..problem import Problem


@dataclass(frozen=True)
class Fixed:
    """Where a locked component stays."""

    layer: str
    x: float
    y: float
    angle: float = 0.0

    def __post_init__(self) -> None:
        fields.settle(self, layer=fields.name, x=fields.coordinate, y=fields.coordinate, angle=fields.number)


def _check(problem: Problem, placed: Sequence[Placed]) -> Iterator[Violation]:
    for item in placed:
        lock, at = item.part.fixed, item.at
        if lock and (
            lock.layer != at.layer
            or math.hypot(lock.x - at.x, lock.y - at.y) > SLACK_MM
            or not same_angle(lock.angle, at.angle)
        ):
            text = f"{item.name} is locked on {lock.layer} at ({lock.x:g}, {lock.y:g}), {lock.angle:g}°, but has moved."
            yield Violation("fixed", (item.name,), text)


def _switches(problem: Problem) -> Iterator[Switch]:
    for part in (part for part in problem.components if part.fixed):
        yield Switch(Change(f"Unlock {part.name}.", ("components", part.name, "fixed")), (part.name,))


def _wording(part: Component) -> Iterator[str]:
    if not part.is_free:
        yield "locked" if part.fixed else "held in place"


def _marks(item: Placed) -> Iterator[Mark]:
    return (Mark(words, "#222222") for words in _wording(item.part))


RULES = (Rule("fixed", "Locks", _check, wording=_wording, leeway=_switches, marks=_marks),)
