"""Each body is the convex hull of some points, or of parallel discs about them."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..shapes import Outline, half_planes
from .rotations import plan_rotation, square_to

UPRIGHT = np.eye(3)
UPRIGHT.flags.writeable = False


class Discs(NamedTuple):
    centres: np.ndarray
    radii: np.ndarray
    axis: np.ndarray


class Body:
    @property
    def discs(self) -> Discs:
        raise NotImplementedError

    @property
    def face_normals(self) -> np.ndarray:
        """Some directions along which it is likely to part from another body."""
        return self.discs.axis[None]

    def reach(self, directions: np.ndarray) -> np.ndarray:
        """How far it extends along a unit vector, or along each of several rows."""
        centres, radii, axis = self.discs
        across = np.linalg.norm(directions - (directions @ axis)[..., None] * axis, axis=-1)
        return (directions @ centres.T + across[..., None] * radii).max(axis=-1)

    def farthest(self, direction: np.ndarray) -> np.ndarray:
        """One of its points that lie farthest along a unit vector."""
        centres, radii, axis = self.discs
        if not radii[-1]:
            return centres[(centres @ direction).argmax()]
        across = direction - (direction @ axis) * axis
        across -= (across @ axis) * axis  # what is left of a near-parallel direction is mostly rounding
        size = math.hypot(*across)
        best = (centres @ direction + size * radii).argmax()
        return centres[best] + across * (radii[best] / size) if size > 1e-14 else centres[best]

    @cached_property
    def bounds(self) -> np.ndarray:
        """Lowest and highest corner of its bounding box."""
        return np.array([-self.reach(-UPRIGHT), self.reach(UPRIGHT)])

    def rim_points(self, steps: int = 48) -> np.ndarray:
        """Points whose hull is the body, with each circle drawn as a polygon."""
        centres, radii, axis = self.discs
        if not radii[-1]:
            return centres
        turns = np.arange(steps) * math.tau / steps
        ring = np.column_stack([np.cos(turns), np.sin(turns)]) @ square_to(axis)
        return (centres[:, None] + radii[:, None, None] * ring).reshape(-1, 3)


@dataclass(frozen=True, eq=False)
class Prism(Body):
    """A shape in the plan of `axes`, between two heights along their z. Measured from the satellite's origin."""

    corners: np.ndarray
    rounding: float
    bottom: float
    top: float
    axes: np.ndarray = field(default_factory=lambda: UPRIGHT)

    @classmethod
    def of(
        cls, shape: Outline, x: float, y: float, angle: float, span: tuple[float, float], axes: np.ndarray = UPRIGHT
    ) -> Prism:
        return cls(shape.corners @ plan_rotation(angle).T + [x, y], shape.rounding, *span, axes)

    @cached_property
    def discs(self) -> Discs:
        count = len(self.corners)
        own = np.column_stack([np.tile(self.corners, (2, 1)), np.repeat([self.bottom, self.top], count)])
        return Discs(own @ self.axes.T, np.full(2 * count, self.rounding), self.axes[:, 2])

    @cached_property
    def face_normals(self) -> np.ndarray:
        sides = half_planes(self.corners)[0] if len(self.corners) > 1 else np.zeros((0, 2))
        return np.vstack([self.axes[:, 2], sides @ self.axes[:, :2].T])

    @cached_property
    def bounds(self) -> np.ndarray:
        if self.axes is not UPRIGHT and not np.array_equal(self.axes, UPRIGHT):  # a pickled one has a copy
            return super().bounds
        low, high = self.corners.min(axis=0) - self.rounding, self.corners.max(axis=0) + self.rounding
        return np.array([[*low, self.bottom], [*high, self.top]])

    def described_in(self, axes: np.ndarray) -> Prism | None:
        """The same body in other axes, if their z is parallel to its own."""
        if axes is self.axes:
            return self
        turn = axes.T @ self.axes
        if math.hypot(turn[0, 2], turn[1, 2]) > 1e-12:
            return None
        corners = self.corners @ turn[:2, :2].T
        if turn[2, 2] > 0:
            return Prism(corners, self.rounding, self.bottom, self.top, axes)
        return Prism(corners[::-1], self.rounding, -self.top, -self.bottom, axes)


@dataclass(frozen=True, eq=False)
class Hull(Body):
    points: np.ndarray

    @cached_property
    def discs(self) -> Discs:
        return Discs(self.points, np.zeros(len(self.points)), UPRIGHT[2])


@dataclass(frozen=True, eq=False)
class Cone(Body):
    """It starts as a disc of `radius` about `apex`, and ends flat after `length`."""

    apex: np.ndarray
    direction: np.ndarray  # a unit vector
    half_angle: float  # degrees
    radius: float
    length: float

    @cached_property
    def discs(self) -> Discs:
        far_radius = self.radius + self.length * math.tan(math.radians(self.half_angle))
        centres = np.array([self.apex, self.apex + self.length * self.direction])
        return Discs(centres, np.array([self.radius, far_radius]), self.direction)
