"""Distances between convex polygons in a plane."""

from __future__ import annotations

import numpy as np

from ..shapes import half_planes


def polygon_distance(a: np.ndarray, b: np.ndarray) -> float:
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
