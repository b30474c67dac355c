"""How the volume of a shape is spread, in a form that any scale or mirror transforms exactly."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import Part

from satlayout.model.component import M2_PER_MM2
from satlayout.model.mass import MassProperties, combine

from .free_form_integrals import is_free_form, surface_samples
from .matrices import apply

M3_PER_MM3 = 1e-9
# The volume comes out once for each axis. Results that differ by more than this share have missed part of a face.
AGREEMENT = 5e-3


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
    bodies = [body for solid in solids if (body := _at_unit_density(solid))]
    if not bodies:
        return None
    whole = combine(bodies)
    per_volume = whole.inertia / M2_PER_MM2 / whole.mass
    return Moments(whole.mass, whole.cg, per_volume.trace() / 2 * np.eye(3) - per_volume)


def _at_unit_density(solid: Part.Solid) -> MassProperties | None:
    if is_free_form(solid) and (integrated := _of_free_form(solid)):
        return integrated.at_density(1 / M3_PER_MM3)
    if not (volume := solid.Volume):
        return None
    tensor = np.array(solid.MatrixOfInertia.A).reshape(4, 4)[:3, :3] * np.sign(volume)
    return MassProperties(abs(volume), np.array(solid.CenterOfMass), tensor * M2_PER_MM2)


def _of_free_form(solid: Part.Solid) -> Moments | None:
    try:
        points, areas = surface_samples(solid)
    except (Part.OCCError, RuntimeError, TypeError, ValueError):  # a curve or a surface that Python cannot reach
        return None
    apex = (points.min(axis=0) + points.max(axis=0)) / 2
    arms = points - apex
    volumes = (arms * areas).sum(axis=0)
    if not np.ptp(volumes) < AGREEMENT * abs(volumes.mean()):
        return None
    shares = (arms * areas).sum(axis=1) / volumes.sum()
    centre = shares @ arms * 3 / 4
    second = np.einsum("n,ni,nj->ij", shares, arms, arms) * 3 / 5
    return Moments(abs(float(volumes.mean())), apex + centre, second - np.outer(centre, centre))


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
