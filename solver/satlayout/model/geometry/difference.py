"""All the differences between a point of one body and a point of another. They hold the origin if the bodies meet."""

from __future__ import annotations

import math

import numpy as np

from .bodies import UPRIGHT, Body

# Plain tuples: on three numbers they are several times faster than arrays.
Point = tuple[float, float, float]
PRECISION_MM = 1e-7


class Difference:
    """`gap` is the widest gap seen along any direction. So it is never too great, however the iterations round."""

    def __init__(self, a: Body, b: Body) -> None:
        self._a, self._b = a, b
        likely = np.vstack([a.face_normals, b.face_normals, UPRIGHT])
        likely = np.vstack([likely, -likely])
        gaps = -b.reach(-likely) - a.reach(likely)
        self.gap = float(gaps.max())
        self.first_direction: Point = tuple(likely[gaps.argmax()].tolist())

    def farthest(self, direction: Point) -> Point:
        """Along a unit vector."""
        towards = np.array(direction)
        point: Point = tuple((self._a.farthest(towards) - self._b.farthest(-towards)).tolist())
        self.gap = max(self.gap, -dot(point, direction))
        return point


def dot(a: Point, b: Point) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def minus(a: Point, b: Point) -> Point:
    return a[0] - b[0], a[1] - b[1], a[2] - b[2]


def times(a: Point, factor: float) -> Point:
    return a[0] * factor, a[1] * factor, a[2] * factor


def cross(a: Point, b: Point) -> Point:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


def normal_of(a: Point, b: Point, c: Point) -> Point | None:
    """The unit normal of a triangle, unless it has no area."""
    normal = cross(minus(b, a), minus(c, a))
    size = math.hypot(*normal)
    return times(normal, 1 / size) if size else None
