"""A convex hull of few corners that covers a solid."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from satlayout.model import fields

from ..shapes.envelope import PlacedForm
from ..shapes.point_cloud import merge
from ..structure.hulls import hull_triangles

MOST_CORNERS = 120
ADDED_AT_ONCE = 12
CLOSE_ENOUGH = 1.01  # by how much the hull of a curved solid must grow to cover it
MOST_REMEMBERED = 256
_remembered: dict[object, np.ndarray] = {}


def covering_hull(forms: Sequence[PlacedForm]) -> np.ndarray:
    key = tuple((form.digest, (matrix.round(10) + 0.0).tobytes()) for form, matrix in forms)
    if key not in _remembered:
        if len(_remembered) >= MOST_REMEMBERED:
            _remembered.clear()
        cloud = merge([form.cloud.transformed(matrix) for form, matrix in forms])
        _remembered[key] = _corners(cloud.points, cloud.slack)
    return _remembered[key]


def hull_volume(corners: np.ndarray) -> float:
    return float(np.linalg.det((corners - corners.mean(axis=0))[hull_triangles(corners)]).sum() / 6)


def _corners(points: np.ndarray, slack: np.ndarray) -> np.ndarray:
    """The points that stick out most join the hull. In the end it grows about its middle to take in the rest."""
    chosen, needs_no_growth = _first_corners(points), 1 + 1e-9
    enough = CLOSE_ENOUGH if slack.any() else needs_no_growth
    fields.hull_points(points[chosen], "Its corners")
    while True:
        corners = points[chosen]
        middle, (first, second, third) = corners.mean(axis=0), corners[hull_triangles(corners)].transpose(1, 0, 2)
        normals = np.cross(second - first, third - first)
        normals /= np.linalg.norm(normals, axis=1)[:, None]
        farthest = np.array([(points @ normal + slack).argmax() for normal in normals])
        reach = ((points[farthest] - middle) * normals).sum(axis=1) + slack[farthest]
        growth = reach / ((first - middle) * normals).sum(axis=1)
        worst_first = farthest[np.argsort(-growth)[: np.count_nonzero(growth > enough)]].tolist()
        new = [index for index in dict.fromkeys(worst_first) if index not in chosen][:ADDED_AT_ONCE]
        if not new or len(chosen) >= MOST_CORNERS:
            used = corners[np.unique(hull_triangles(corners))]
            return middle + (used - middle) * growth.max() if growth.max() > needs_no_growth else used
        chosen += new


def _first_corners(points: np.ndarray) -> list[int]:
    """Four that span it: each is the farthest from the line or the plane of those before."""
    chosen = [int(np.linalg.norm(points - points.mean(axis=0), axis=1).argmax())]
    arms = points - points[chosen[0]]
    for _ in range(3):
        lengths = np.linalg.norm(arms, axis=1)
        chosen.append(int(lengths.argmax()))
        way = arms[chosen[-1]] / (lengths.max() or 1)
        arms = arms - np.outer(arms @ way, way)
    return chosen
