"""A number that is measured back from a shape or a placement carries rounding. This takes it off again."""

from __future__ import annotations

import math

import FreeCAD

from satlayout.model.shapes import Circle, Footprint, Rectangle

from .properties import PREFIX, hidden, owns

GIVEN = f"{PREFIX}Given"
SAME = 1e-7
DECIMALS = 9


def remember(obj: FreeCAD.DocumentObject, angle: float, *lengths: float) -> None:
    hidden(obj, "App::PropertyFloatList", GIVEN, [angle, *lengths])


def tidy(value: float) -> float:
    return round(float(value), DECIMALS) + 0.0


def sizes(footprint: Footprint) -> tuple[float, ...]:
    return (footprint.radius,) if isinstance(footprint, Circle) else (footprint.length, footprint.width)


class Given:
    """The numbers that an object was made from. One stands in for a measured number only while the two agree."""

    def __init__(self, obj: FreeCAD.DocumentObject) -> None:
        numbers = getattr(obj, GIVEN) if owns(obj, GIVEN) else []
        self._angles, self._lengths = numbers[:1], numbers[1:]

    def length(self, measured: float) -> float:
        near = [given for given in self._lengths if abs(given - measured) < SAME]
        return min(near, key=lambda given: abs(given - measured), default=tidy(measured))

    def angle(self, measured: float, allowed: tuple[float, ...] = ()) -> float:
        same = (given for given in (*self._angles, *allowed) if abs(math.remainder(given - measured, 360)) < SAME)
        return next(same, tidy(tidy(measured) % 360))

    def footprint(self, measured: Footprint) -> Footprint:
        lengths = map(self.length, sizes(measured))
        return Circle(*lengths) if isinstance(measured, Circle) else Rectangle(*lengths)
