"""How the volume of a shape is spread, in a form that any scale or mirror transforms exactly."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import Part

from satlayout.model.component import M2_PER_MM2
from satlayout.model.mass import MassProperties, combine

from .matrices import apply

M3_PER_MM3 = 1e-9


@dataclass(frozen=True)
class Moments:
    volume: float  # mm³
    centre: np.ndarray
    spread: np.ndarray  # the mean of (r − centre)(r − centre)ᵀ, mm²

    def transformed(self, matrix: np.ndarray) -> Moments:
        linear = matrix[:3, :3]
        volume = self.volume * abs(float(np.linalg.det(linear)))
        return Moments(volume, apply(matrix, self.centre), linear @ self.spread @ linear.T)

    def at_density(self, density: float) -> MassProperties:
        mass = self.volume * M3_PER_MM3 * density
        return MassProperties(mass, self.centre, (self.spread.trace() * np.eye(3) - self.spread) * mass * M2_PER_MM2)


def of_solids(solids: Sequence[Part.Solid]) -> Moments | None:
    """Summed one by one, because a compound has no inertia and a reversed solid has a negative volume."""
    bodies = []
    for solid in solids:
        if volume := solid.Volume:
            tensor = np.array(solid.MatrixOfInertia.A).reshape(4, 4)[:3, :3] * np.sign(volume)
            bodies.append(MassProperties(abs(volume), np.array(solid.CenterOfMass), tensor * M2_PER_MM2))
    if not bodies:
        return None
    whole = combine(bodies)
    per_volume = whole.inertia / M2_PER_MM2 / whole.mass
    return Moments(whole.mass, whole.cg, per_volume.trace() / 2 * np.eye(3) - per_volume)


def of_triangles(triangles: np.ndarray) -> Moments | None:
    """Of a closed mesh, as the signed tetrahedra between each triangle and one point."""
    apex = triangles.mean(axis=(0, 1))
    corners = triangles - apex
    volumes = np.linalg.det(corners) / 6
    if not volumes.sum():
        return None
    shares, sums = volumes / volumes.sum(), corners.sum(axis=1)
    centre = shares @ sums / 4
    second = np.einsum("n,nki,nkj->ij", shares, corners, corners) + np.einsum("n,ni,nj->ij", shares, sums, sums)
    return Moments(abs(float(volumes.sum())), apex + centre, second / 20 - np.outer(centre, centre))
