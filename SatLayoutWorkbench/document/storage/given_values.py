"""A number that is measured back from a shape or a placement carries rounding. This takes it off again."""

from __future__ import annotations

import math

import FreeCAD
import numpy as np

from satlayout.model.fields import as_vector
from satlayout.model.shapes import Circle, Footprint, Rectangle
from satlayout.model.structure import Frame

from .properties import PREFIX, hidden, owns

GIVEN = f"{PREFIX}Given"
GIVEN_FRAME = f"{PREFIX}GivenFrame"
SAME = 1e-7
SAME_DIRECTION = 1e-10
DECIMALS = 9


def remember(obj: FreeCAD.DocumentObject, angle: float, *lengths: float) -> None:
    hidden(obj, "App::PropertyFloatList", GIVEN, [angle, *lengths])


def remember_frame(obj: FreeCAD.DocumentObject, frame: Frame) -> None:
    hidden(obj, "App::PropertyFloatList", GIVEN_FRAME, [*frame.origin, *frame.normal, *frame.x_axis])


def given_frame(obj: FreeCAD.DocumentObject, measured: np.ndarray) -> Frame:
    """The frame of a 4×4 matrix, in the very numbers that were given where those still agree with it."""
    axes = measured[:3, :3]
    origin = [tidy(term) for term in measured[:3, 3]]
    normal, x_axis = axes[:, 2].round(13) + 0.0, axes[:, 0].round(13) + 0.0
    if owns(obj, GIVEN_FRAME):
        given = Frame(*map(as_vector, np.reshape(getattr(obj, GIVEN_FRAME), (3, 3))))
        pairs = zip(given.origin, measured[:3, 3], strict=True)
        origin = [was if abs(was - now) < SAME else tidy(now) for was, now in pairs]
        if np.abs(given.axes - axes).max() < SAME_DIRECTION:
            normal, x_axis = np.array(given.normal), np.array(given.x_axis)
    return Frame(as_vector(origin), as_vector(normal), as_vector(x_axis))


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
