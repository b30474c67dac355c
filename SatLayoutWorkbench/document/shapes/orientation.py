"""Which way up a part stands, and where its length runs. Axes are the columns x, y, z of a rotation matrix."""

from __future__ import annotations

import math

import numpy as np

from .least_outlines import TIE, least_circle, least_rectangle
from .point_cloud import Cloud

X, Y, Z = np.eye(3)
NEARLY_Z = np.array([0.002, 0.001, 1])  # leaning a little, so that it is never half-way between two usual directions
PARALLEL = 1 - 1e-8  # the cosine of the angle between two directions that count as one
# A part stands on its own z if this share of its flat area faces that way.
BASE_SHARE = 0.1
# Other axes replace the part's own only if the box around it shrinks by this much.
# It takes more when they leave its flat faces askew, as a diagonal does to an L.
LEAST_GAIN, LEAST_GAIN_ASKEW = 1.005, 1.1
MOST_FLATS_TRIED, MOST_CIRCLES_TRIED = 6, 3


def choose_axes(cloud: Cloud, up: np.ndarray | None) -> np.ndarray:
    up = _natural_up(cloud) if up is None else up / np.linalg.norm(up)
    return _tightest(cloud, axes_about(up), [_fitted_about(cloud, up)])


def axes_about(up: np.ndarray) -> np.ndarray:
    """With the length as near to the part's own x as it can be."""
    guide = X if abs(up[0]) < 0.9 else Y
    along = guide - up * (guide @ up)
    along /= np.linalg.norm(along)
    return np.column_stack([along, np.cross(up, along), up])


def _natural_up(cloud: Cloud) -> np.ndarray:
    """Its own z, unless the geometry was baked in at a tilt."""
    if _flat_share(cloud, Z[:, None]) >= BASE_SHARE:
        return Z
    own = _fitted_about(cloud, Z)
    best = _tightest(cloud, own, [_fitted_about(cloud, up) for up in _likely_ups(cloud)])
    if best is own:
        return Z
    # Its own axes say little about such a part, so a round one stands on its axis.
    ups = sorted((axis * np.sign(axis @ NEARLY_Z) for axis in best.T), key=lambda axis: -axis @ NEARLY_Z)
    roundest = min(ups, key=lambda up: _cylinder_volume(cloud, up))
    return roundest if _cylinder_volume(cloud, roundest) < _box_volume(cloud, best) else ups[0]


def _fitted_about(cloud: Cloud, up: np.ndarray) -> np.ndarray:
    axes = axes_about(up)
    turn = least_rectangle(cloud.points @ axes[:, :2])
    along = axes[:, :2] @ [math.cos(turn), math.sin(turn)]
    return np.column_stack([along, np.cross(up, along), up])


def _tightest(cloud: Cloud, own: np.ndarray, others: list[np.ndarray]) -> np.ndarray:
    squareness = _flat_share(cloud, own)

    def cost(axes: np.ndarray) -> float:
        askew = _flat_share(cloud, axes) < squareness - 1e-6
        handicap = 1 if axes is own else LEAST_GAIN_ASKEW if askew else LEAST_GAIN
        return _box_volume(cloud, axes) * (handicap - TIE * np.abs(NEARLY_Z @ axes).max())

    return min([own, *others], key=cost)


def _box_volume(cloud: Cloud, axes: np.ndarray) -> float:
    return float(np.ptp(cloud.points @ axes, axis=0).prod())


def _cylinder_volume(cloud: Cloud, up: np.ndarray) -> float:
    points = cloud.points @ axes_about(up)
    return math.pi * least_circle(points[:, :2])[1] ** 2 * float(np.ptp(points[:, 2]))


def _flat_share(cloud: Cloud, directions: np.ndarray) -> float:
    """The share of the flat area that faces along one of the columns."""
    areas = np.linalg.norm(cloud.flats, axis=1)
    facing = (np.abs(cloud.flats @ directions) >= areas[:, None] * PARALLEL).any(axis=1)
    return float(areas[facing].sum() / areas.sum()) if areas.any() else 0.0


def _likely_ups(cloud: Cloud) -> list[np.ndarray]:
    principal = np.linalg.eigh(np.cov(cloud.points.T))[1].T
    return [*_commonest(cloud.flats, MOST_FLATS_TRIED), *_commonest(cloud.axes[:, 1], MOST_CIRCLES_TRIED), *principal]


def _commonest(vectors: np.ndarray, most: int) -> list[np.ndarray]:
    """The directions along which the most of the vectors' length lies, either way."""
    lengths = np.linalg.norm(vectors, axis=1)
    directions, lengths = vectors[lengths > 0] / lengths[lengths > 0, None], lengths[lengths > 0]
    if not len(lengths):
        return []
    # Any side will do for telling a direction from its opposite, so long as no usual face lies along it.
    directions *= np.where(directions @ [1, math.e, math.pi] < 0, -1, 1)[:, None]
    groups = np.unique(directions.round(3) + 0.0, axis=0, return_inverse=True)[1].ravel()
    heaviest = np.argsort(-np.bincount(groups, lengths))[:most]
    return [directions[np.where(groups == group, lengths, 0).argmax()] for group in heaviest]
