"""Parallel projection of convex bodies, and the order in which to paint them."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from ..model.geometry import Body, Prism
from ..model.geometry.convex_hull import convex_hull
from ..model.precision import SLACK_MM

EDGE_ON = 1e-6
MOST_DIRECTIONS = 100
# Besides the faces' normals, these part cylinders that stand side by side on a deck or a wall.
_TURNS = np.arange(8) * math.pi / 8
_RING = np.column_stack([np.cos(_TURNS), np.sin(_TURNS), 0 * _TURNS])
USUAL_DIRECTIONS = np.vstack([np.roll(_RING, shift, axis=1) for shift in range(3)])


@dataclass(frozen=True, eq=False)
class Camera:
    right: np.ndarray
    up: np.ndarray

    @classmethod
    def at(cls, bearing: float, elevation: float) -> Camera:
        """Where it stands, in degrees from +x towards +y and above the horizon. z stays upright."""
        around, above = math.radians(bearing), math.radians(elevation)
        level = np.array([math.cos(around), math.sin(around), 0])
        right, up = np.cross([0, 0, 1], level), [0, 0, math.cos(above)] - math.sin(above) * level
        return cls(right.round(15), up.round(15))

    @property
    def towards_eye(self) -> np.ndarray:
        return np.cross(self.right, self.up)

    def project(self, points: np.ndarray) -> np.ndarray:
        return points @ np.column_stack([self.right, self.up])

    def silhouette(self, body: Body) -> np.ndarray:
        return convex_hull(self.project(body.rim_points()))

    def bounds(self, body: Body) -> np.ndarray:
        sides = np.array([self.right, self.up])
        return np.array([-body.reach(-sides), body.reach(sides)])

    def faces(self, body: Prism) -> Iterator[tuple[np.ndarray, np.ndarray]]:
        """The normal and the outline of each flat face that is seen."""
        points, eye = body.rim_points(), self.towards_eye
        for normal in np.vstack([body.face_normals, -body.face_normals[:1]]):
            if normal @ eye > EDGE_ON:
                heights = points @ normal
                yield normal, convex_hull(self.project(points[heights > heights.max() - SLACK_MM / 10]))

    def far_to_near(self, bodies: Sequence[Body]) -> list[int]:
        """Depth alone would put a deck over half of what stands on it, so each pair goes by a plane between them."""
        if not bodies:
            return []
        hidden_by = self._hidden_by(bodies)
        to_wait_for = np.bincount(np.concatenate(hidden_by), minlength=len(bodies)).astype(float)
        depths = np.array([body.bounds.mean(axis=0) @ self.towards_eye for body in bodies])
        # Among those that wait for nothing, the farthest. In a cycle, the one that waits for fewest.
        to_wait_for += depths.argsort().argsort() / len(bodies)
        order = []
        for _ in bodies:
            order.append(chosen := int(to_wait_for.argmin()))
            to_wait_for[chosen] = math.inf
            to_wait_for[hidden_by[chosen]] -= 1
        return order

    def _hidden_by(self, bodies: Sequence[Body]) -> list[np.ndarray]:
        """For each body, those that are in front of it."""
        directions = self._directions(bodies)
        lows, highs = (np.array([side * body.reach(side * directions) for body in bodies]) for side in (-1, 1))
        boxes, found = np.array([self.bounds(body) for body in bodies]), []
        for k, (low, high) in enumerate(boxes):
            near = np.flatnonzero(((boxes[:, 0] < high) & (boxes[:, 1] > low)).all(axis=1))
            ahead, behind = (lows[near] - highs[k]).max(axis=1), (lows[k] - highs[near]).max(axis=1)
            # With a plane each way between them, neither hides the other.
            found.append(near[(ahead > behind) & (behind < -SLACK_MM)])
        return found

    def _directions(self, bodies: Sequence[Body]) -> np.ndarray:
        """Normals of planes that may part two bodies, each on the side of the eye."""
        normals = Counter(tuple(normal) for body in bodies for normal in body.face_normals.round(9).tolist())
        found = np.vstack([USUAL_DIRECTIONS, *(normal for normal, _ in normals.most_common(MOST_DIRECTIONS))])
        found = np.unique(np.vstack([found, -found]).round(9), axis=0)
        return found[found @ self.towards_eye > -EDGE_ON]
