from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..model.component import M2_PER_MM2
from ..model.problem import Problem


@dataclass(frozen=True)
class Scaling:
    """The search's units, in which the average part has a size and a mass of 1. So no setting depends on scale."""

    length: float  # mm
    mass: float  # kg
    z_origin: float  # mm

    @classmethod
    def of(cls, problem: Problem) -> Scaling:
        parts = problem.components
        return cls(
            length=math.sqrt(np.mean([part.footprint.area for part in parts])),
            mass=float(np.mean([part.mass for part in parts])),
            z_origin=float(np.mean([layer.frame.origin[2] for layer in problem.bus.layers])),
        )

    @property
    def inertia(self) -> float:
        """kg m² per unit of moment."""
        return self.mass * self.length**2 * M2_PER_MM2

    def height(self, z: float) -> float:
        return (z - self.z_origin) / self.length

    def points(self, points: ArrayLike) -> np.ndarray:
        return (np.asarray(points) - (0, 0, self.z_origin)) / self.length

    def second_moments(self, tensors: np.ndarray) -> np.ndarray:
        """xx, yy, zz, xy, xz, yz of each body about its own centre, less their mean, which no layout changes."""
        moments = np.trace(tensors, axis1=1, axis2=2)[:, None, None] / 3 * np.eye(3) - tensors
        return moments[:, [0, 1, 2, 0, 0, 1], [0, 1, 2, 1, 2, 2]] / self.inertia
