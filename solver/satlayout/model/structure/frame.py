from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from .. import fields
from ..errors import InputError
from ..geometry import UPRIGHT, Prism, unit_vector
from ..shapes import Outline

NEAREST_TO_PARALLEL = 1e-6  # the sine of the angle between the normal and the x axis


@dataclass(frozen=True)
class Frame:
    """Axes somewhere in the satellite. `normal` is their z, and `x_axis` is made square to it."""

    origin: fields.Vector
    normal: fields.Vector
    x_axis: fields.Vector

    def __post_init__(self) -> None:
        fields.settle(self, origin=fields.point, normal=fields.direction, x_axis=fields.direction)
        if np.linalg.norm(np.cross(unit_vector(self.normal), unit_vector(self.x_axis))) < NEAREST_TO_PARALLEL:
            raise InputError('"x_axis" lies along "normal". Give a direction across it.')

    @classmethod
    def of(cls, origin: ArrayLike, axes: np.ndarray) -> Frame:
        return cls(*map(fields.as_vector, (np.asarray(origin), axes[:, 2], axes[:, 0])))

    @cached_property
    def axes(self) -> np.ndarray:
        """Its x, y and z as columns."""
        z = unit_vector(self.normal)
        y = unit_vector(np.cross(z, unit_vector(self.x_axis)))
        axes = np.column_stack([np.cross(y, z), y, z]) + 0.0
        axes.flags.writeable = False
        return UPRIGHT if np.array_equal(axes, UPRIGHT) else axes

    def to_satellite(self, points: ArrayLike) -> np.ndarray:
        return np.asarray(points) @ self.axes.T + self.origin

    def from_satellite(self, points: ArrayLike) -> np.ndarray:
        return (np.asarray(points) - self.origin) @ self.axes

    def prism(self, shape: Outline, span: tuple[float, float], x: float = 0, y: float = 0, angle: float = 0) -> Prism:
        """A shape in its plan, between two heights along its normal."""
        dx, dy, dz = (self.origin @ self.axes).tolist()
        return Prism.of(shape, x + dx, y + dy, angle, (span[0] + dz, span[1] + dz), self.axes)
