"""Convex cells, given by planes (x, y, z, offset) with the inside behind them, and triangles cut by such planes."""

from __future__ import annotations

import itertools
from dataclasses import dataclass
from functools import cache

import numpy as np

from .facets import Facets

ON_PLANE_MM = 1e-7
# Three planes that meet at less than this volume between their normals have no corner.
LEAST_SPREAD = 1e-6
SIDES = np.vstack([np.eye(3), -np.eye(3)])


@dataclass(frozen=True)
class Polytope:
    planes: np.ndarray  # only those that bound it
    corners: np.ndarray

    @classmethod
    def within(cls, planes: np.ndarray) -> Polytope | None:
        """None if they leave no room."""
        planes = planes[np.argsort(planes[:, 3], kind="stable")]
        planes = planes[~np.tril(planes[:, :3] @ planes[:, :3].T > 1 - 1e-13, -1).any(axis=1)]
        a, b, c = planes[_triples(len(planes))].transpose(1, 0, 2)
        bc, ca, ab = (np.cross(first[:, :3], second[:, :3]) for first, second in ((b, c), (c, a), (a, b)))
        spread = (a[:, :3] * bc).sum(axis=1)
        meet = np.abs(spread) > LEAST_SPREAD
        points = (a[:, 3:] * bc + b[:, 3:] * ca + c[:, 3:] * ab)[meet] / spread[meet, None]
        points = points[(points @ planes[:, :3].T - planes[:, 3] < ON_PLANE_MM).all(axis=1)]
        corners = points[np.unique(points.round(5) + 0.0, axis=0, return_index=True)[1]]
        depths = planes[:, 3] - corners @ planes[:, :3].T
        if len(corners) < 4 or depths.max(axis=0).min() < 1e3 * ON_PLANE_MM:
            return None
        return cls(planes[(depths < 1e3 * ON_PLANE_MM).sum(axis=0) >= 3], corners)

    @classmethod
    def box(cls, low: np.ndarray, high: np.ndarray) -> Polytope:
        corners = np.array(list(itertools.product(*zip(low, high, strict=True))))
        return cls(np.column_stack([SIDES, np.concatenate([high, -low])]), corners)

    def behind(self, *planes: np.ndarray) -> Polytope | None:
        return Polytope.within(np.vstack([self.planes, *planes]))

    def exits(self, points: np.ndarray, directions: np.ndarray) -> np.ndarray:
        """How far each point within it can go in its direction."""
        rates = directions @ self.planes[:, :3].T
        room = np.maximum(self.planes[:, 3] - points @ self.planes[:, :3].T, 0)
        return np.where(rates > 1e-3, room / np.maximum(rates, 1e-3), np.inf).min(axis=1)


@cache
def _triples(count: int) -> np.ndarray:
    return np.array(list(itertools.combinations(range(count), 3)), int).reshape(-1, 3)


def clipped(facets: Facets, plane: np.ndarray, noise: float) -> Facets:
    """What lies behind the plane. A triangle in the plane goes with the material that it bounds."""
    heights = facets.triangles @ plane[:3] - plane[3]
    heights[np.abs(heights) < noise] = 0
    above, below = (heights > 0).sum(axis=1), (heights < 0).sum(axis=1)
    whole = (above == 0) & ((below > 0) | (facets.traits["normal"] @ plane[:3] > 0))
    triangles, traits = [facets.triangles[whole]], [facets.traits[whole]]
    for count in (1, 2):
        rows = np.flatnonzero((above == count) & (below > 0))
        # Turned so that the corner that is alone on its side comes first.
        order = (((heights[rows] > 0) == (count == 1)).argmax(axis=1)[:, None] + np.arange(3)) % 3
        (a, b, c), (ha, hb, hc) = (
            facets.triangles[rows[:, None], order].transpose(1, 0, 2),
            heights[rows[:, None], order].T,
        )
        ab, ac = a + (b - a) * (ha / (ha - hb))[:, None], a + (c - a) * (ha / (ha - hc))[:, None]
        for corners, kept in [((ab, b, c), hb < 0), ((ab, c, ac), hc < 0)] if count == 1 else [((a, ab, ac), ha < 0)]:
            triangles.append(np.stack(corners, axis=1)[kept])
            traits.append(facets.traits[rows[kept]])
    return Facets(np.vstack(triangles), np.concatenate(traits), facets.closed)


def first_hits(triangles: np.ndarray, starts: np.ndarray, directions: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """For each ray: the first triangle that it meets, and how many of its direction away. Infinitely many if none."""
    first, second = triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]
    normals, corner = np.cross(first, second), triangles[:, 0]
    turning = np.cross(starts, directions)
    with np.errstate(divide="ignore", invalid="ignore"):
        rates = directions @ normals.T
        steps = ((corner * normals).sum(axis=1) - starts @ normals.T) / rates
        u = (directions @ np.cross(second, corner).T - turning @ second.T) / rates
        v = (turning @ first.T - directions @ np.cross(first, corner).T) / rates
        steps = np.where((u >= -1e-9) & (v >= -1e-9) & (u + v <= 1 + 1e-9) & (steps > 0), steps, np.inf)
    return steps.argmin(axis=1), steps.min(axis=1)
