"""Exact distances between upright convex bodies. A negative distance is the depth of an overlap."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from .layer import plan_rotation
from .shapes import Circle, Footprint, Outline, half_planes


@dataclass(frozen=True)
class Prism:
    """A footprint put somewhere in plan, between two heights."""

    corners: np.ndarray
    rounding: float
    bottom: float
    top: float

    @classmethod
    def of(cls, footprint: Footprint, x: float, y: float, angle: float, span: tuple[float, float]) -> Prism:
        return cls(footprint.corners @ plan_rotation(angle).T + [x, y], footprint.rounding, *span)

    @cached_property
    def bounds(self) -> np.ndarray:
        """Lowest and highest corner of its bounding box."""
        low, high = self.corners.min(axis=0) - self.rounding, self.corners.max(axis=0) + self.rounding
        return np.array([[*low, self.bottom], [*high, self.top]])


def distance(a: Prism, b: Prism) -> float:
    sideways = plan_distance(a, b)
    vertical = max(a.bottom - b.top, b.bottom - a.top)
    if sideways > 0 and vertical > 0:
        return math.hypot(sideways, vertical)
    return max(sideways, vertical)


def plan_distance(a: Prism, b: Prism) -> float:
    return _core_distance(a.corners, b.corners) - a.rounding - b.rounding


def distance_to_wall(body: Prism, outline: Outline) -> float:
    if isinstance(outline, Circle):
        return outline.radius - float(np.hypot(*body.corners.T).max()) - body.rounding
    normals, offsets = half_planes(outline.corners)
    return float((offsets - body.corners @ normals.T).min()) - body.rounding


def _core_distance(a: np.ndarray, b: np.ndarray) -> float:
    """Between two convex polygons, either of which may be a single point."""
    views = [(polygon, other) for polygon, other in ((a, b), (b, a)) if len(polygon) > 1]
    if not views:
        return float(np.hypot(*(a[0] - b[0])))
    separation = max(_separation(polygon, other) for polygon, other in views)
    if separation <= 0:
        return separation
    return min(_distance_to_sides(polygon, other) for polygon, other in views)


def _separation(polygon: np.ndarray, points: np.ndarray) -> float:
    """How far all the points lie beyond the side of the polygon that separates them best."""
    normals, offsets = half_planes(polygon)
    return float((points @ normals.T - offsets).min(axis=0).max())


def _distance_to_sides(polygon: np.ndarray, points: np.ndarray) -> float:
    sides = np.roll(polygon, -1, axis=0) - polygon
    arms = points[:, None] - polygon
    along = np.clip((arms * sides).sum(axis=2) / (sides * sides).sum(axis=1), 0, 1)
    return float(np.linalg.norm(arms - along[..., None] * sides, axis=2).min())
