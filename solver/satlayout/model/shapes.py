"""Plan shapes. Each is a set of `corners` grown by a `rounding`, which is all that geometry needs to know."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from . import fields
from .errors import InputError

MOST_POLYGON_POINTS = 256


@dataclass(frozen=True)
class Circle:
    radius: float

    def __post_init__(self) -> None:
        fields.settle(self, radius=fields.size)

    @property
    def corners(self) -> np.ndarray:
        return np.zeros((1, 2))

    @property
    def rounding(self) -> float:
        return self.radius

    @property
    def area(self) -> float:
        return math.pi * self.radius**2

    def scaled(self, factor: float) -> Circle:
        return Circle(self.radius * factor)


@dataclass(frozen=True)
class Rectangle:
    """Centred, with its length along x."""

    length: float
    width: float

    def __post_init__(self) -> None:
        fields.settle(self, length=fields.size, width=fields.size)

    @property
    def corners(self) -> np.ndarray:
        return np.array([[1, 1], [-1, 1], [-1, -1], [1, -1]]) * [self.length / 2, self.width / 2]

    @property
    def rounding(self) -> float:
        return 0.0

    @property
    def area(self) -> float:
        return self.length * self.width

    def scaled(self, factor: float) -> Rectangle:
        return Rectangle(self.length * factor, self.width * factor)


@dataclass(frozen=True)
class Polygon:
    """Convex, with its points in either order."""

    points: tuple[tuple[float, float], ...]

    def __post_init__(self) -> None:
        point = fields.several(fields.coordinate, 2, 2)
        fields.settle(self, points=fields.several(point, 3, MOST_POLYGON_POINTS))
        corners = self.corners
        sides = np.roll(corners, -1, axis=0) - corners
        if np.hypot(*sides.T).min() < fields.SMALLEST_SIZE_MM:
            raise InputError('"points" repeats a point. List each corner once, and do not close the loop.')
        normals, offsets = half_planes(corners)
        if (corners @ normals.T - offsets).max() > 1e-6 or self.area < fields.SMALLEST_SIZE_MM**2:
            raise InputError('"points" is not a convex polygon. List the corners in order, with no dent.')
        if len(set(self.points)) < len(self.points):
            raise InputError('"points" goes round more than once. List each corner once.')

    @property
    def corners(self) -> np.ndarray:
        """Anticlockwise."""
        points = np.array(self.points)
        return points if _signed_area(points) > 0 else points[::-1]

    @property
    def rounding(self) -> float:
        return 0.0

    @property
    def area(self) -> float:
        return abs(_signed_area(np.array(self.points)))

    def scaled(self, factor: float) -> Polygon:
        """Scaled about the satellite's axis."""
        return Polygon(tuple((x * factor, y * factor) for x, y in self.points))


Footprint = Circle | Rectangle
Outline = Circle | Rectangle | Polygon


def outer_radius(shape: Outline) -> float:
    """How far the shape reaches from its origin."""
    return float(np.hypot(*shape.corners.T).max()) + shape.rounding


def inner_radius(shape: Footprint) -> float:
    """The radius of the largest circle inside the footprint."""
    return shape.radius if isinstance(shape, Circle) else min(shape.length, shape.width) / 2


def size_in_words(shape: Outline) -> str:
    if isinstance(shape, Circle):
        return f"Ø{2 * shape.radius:g} mm"
    length, width = np.ptp(shape.corners, axis=0)
    return f"{length:g} × {width:g} mm"


def half_planes(corners: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Outward unit normals and offsets of an anticlockwise polygon: inside is `normals @ point <= offsets`."""
    sides = np.roll(corners, -1, axis=0) - corners
    normals = sides[:, ::-1] * [1, -1] / np.hypot(*sides.T)[:, None]
    return normals, (normals * corners).sum(axis=1)


def _signed_area(points: np.ndarray) -> float:
    x, y = points.T
    return float(x @ np.roll(y, -1) - y @ np.roll(x, -1)) / 2
