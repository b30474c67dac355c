from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from .precision import NEGLIGIBLE_PRODUCT

if TYPE_CHECKING:
    from .placed import Placed
    from .problem import Problem
    from .structure import Bus

M2_PER_MM2 = 1e-6
AXIS_PAIRS = ((0, 1), (0, 2), (1, 2))


@dataclass(frozen=True)
class MassProperties:
    mass: float  # kg
    cg: np.ndarray  # mm
    inertia: np.ndarray  # kg m², about cg; off-diagonal terms are minus the products

    @property
    def inertia_sum(self) -> float:
        return float(self.inertia.trace())

    @property
    def products(self) -> list[float]:
        """Pxy, Pxz and Pyz."""
        return [-float(self.inertia[i, j]) for i, j in AXIS_PAIRS]

    @property
    def angles(self) -> list[float]:
        """|½ atan(2 Pij / (Iii − Ijj))| for xy, xz and yz, in radians."""
        tensor = self.inertia
        return [
            math.atan2(2 * abs(tensor[i, j]), abs(tensor[i, i] - tensor[j, j])) / 2
            if abs(tensor[i, j]) > NEGLIGIBLE_PRODUCT * self.inertia_sum
            else 0.0
            for i, j in AXIS_PAIRS
        ]


def combine(bodies: Sequence[MassProperties]) -> MassProperties:
    """The bodies as one, by the parallel-axis theorem."""
    masses = np.array([body.mass for body in bodies])
    centres = np.array([body.cg for body in bodies])
    cg = masses @ centres / masses.sum() if masses.sum() else centres[0]
    arms = centres - cg
    spread = np.einsum("n,ni,nj->ij", masses, arms, arms) * M2_PER_MM2
    own = np.sum([body.inertia for body in bodies], axis=0)
    return MassProperties(float(masses.sum()), cg, own + spread.trace() * np.eye(3) - spread)


def mass_properties(bus: Bus, placed: Sequence[Placed], dry: bool = False) -> MassProperties:
    structure = MassProperties(bus.mass, np.array(bus.cg), np.array(bus.inertia))
    return combine([structure, *(_of_component(item, dry) for item in placed)])


def _of_component(item: Placed, dry: bool) -> MassProperties:
    mass = item.part.mass_when_dry if dry else item.part.mass
    return MassProperties(mass, item.cg, item.inertia * (mass / item.part.mass))


def constant_inertia(problem: Problem) -> float:
    """The part of the inertia sum that no layout changes: each body's inertia about its own centre."""
    return float(np.trace(problem.bus.inertia) + sum(part.own_inertia.trace() for part in problem.components))
