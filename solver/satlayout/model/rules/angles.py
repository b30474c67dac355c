"""The angles that a component may be turned to on its layer."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from functools import partial
from typing import TYPE_CHECKING

from ..errors import listed
from ..precision import SLACK_RAD
from ..relaxation import Change
from .leeway import Switch
from .rule import Column, Rule, Violation

if TYPE_CHECKING:
    from ..component import Component
    from ..layout import Placement
    from ..placed import Placed
    from ..problem import Problem

RIGHT_ANGLES = (0.0, 90.0, 180.0, 270.0)
MOST_ANGLES = 360
MOST_SPELLED_OUT = 6


def same_angle(a: float, b: float) -> bool:
    return math.radians(abs(math.remainder(a - b, 360))) <= SLACK_RAD


def _check(problem: Problem, placed: Sequence[Placed]) -> Iterator[Violation]:
    for item in placed:
        if item.part.is_free and not any(same_angle(item.at.angle, angle) for angle in item.part.angles):
            allowed = listed(f"{angle:g}°" for angle in item.part.angles)
            text = f"{item.name} is turned to {item.at.angle:.10g}°, and its allowed angles are {allowed}."
            yield Violation("angles", (item.name,), text)


def _switches(problem: Problem) -> Iterator[Switch]:
    for part in problem.components:
        more = [angle for angle in RIGHT_ANGLES if angle not in part.angles]
        if part.is_free and 0 < len(more) <= MOST_ANGLES - len(part.angles):
            yield Switch(_also_at(part, more), (part.name,), 0.4, partial(_also_as_placed, part))


def _also_at(part: Component, more: Sequence[float]) -> Change:
    text = f"Also allow {part.name} at {listed(f'{angle:g}°' for angle in more)}."
    return Change(text, ("components", part.name, "angles"), (*part.angles, *more))


def _also_as_placed(part: Component, at: Placement) -> Change:
    return _also_at(part, [at.angle])


def _wording(part: Component) -> Iterator[str]:
    if part.is_free and len(part.angles) > MOST_SPELLED_OUT:
        yield f"{len(part.angles)} angles"
    elif part.is_free and part.angles != RIGHT_ANGLES:
        yield "at " + ", ".join(f"{angle:g}°" for angle in part.angles)


_COLUMN = Column("angles", "Allowed angles", "angles", "Winkel, orientations, rotations")
RULES = (Rule("angles", "Allowed angles", _check, wording=_wording, columns=(_COLUMN,), leeway=_switches),)
