from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..model.component import M2_PER_MM2
from ..model.mass import constant_inertia
from ..model.problem import Problem


@dataclass(frozen=True)
class Scaling:
    """The search's units, in which the average part has a size and a mass of 1. So no setting depends on scale."""

    length: float  # mm
    mass: float  # kg
    z_origin: float  # mm
    constant: float  # kg m² that no layout changes

    @classmethod
    def of(cls, problem: Problem) -> Scaling:
        parts = problem.components
        return cls(
            length=math.sqrt(np.mean([part.footprint.area for part in parts])),
            mass=float(np.mean([part.mass for part in parts])),
            z_origin=float(np.mean([layer.z for layer in problem.bus.layers])),
            constant=constant_inertia(problem),
        )

    @property
    def inertia(self) -> float:
        """kg m² per unit of moment."""
        return self.mass * self.length**2 * M2_PER_MM2

    def height(self, z: float) -> float:
        return (z - self.z_origin) / self.length

    def inertia_sum(self, objective: float) -> float:
        return self.constant + 2 * objective * self.inertia

    def second_moments(self, tensor: np.ndarray) -> tuple[float, ...]:
        """xx, yy, zz, xy, xz, yz of a body about its own centre, less their mean, which is in `constant`."""
        moments = (np.trace(tensor) / 3 * np.eye(3) - tensor) / self.inertia
        return (*np.diag(moments), moments[0, 1], moments[0, 2], moments[1, 2])
