"""The ways in which each part can lie, as the kernels' POSE and LOAD records."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from ...model.component import Component
from ...model.geometry import plan_rotation, rotation_about_z
from ...model.shapes import Circle, Footprint
from ..kernels.plan.records import LOAD, SYMMETRIES
from ..scaling import Scaling
from ..seats import angle_class, period, shape_period


def pose_record(footprint: Footprint, angle: float, scaling: Scaling) -> tuple[float, ...]:
    if isinstance(footprint, Circle):
        radius = footprint.radius / scaling.length
        return (0, 0, radius, 1, 0, radius, radius, 0)
    half = np.array([footprint.length, footprint.width]) / (2 * scaling.length)
    rotation = plan_rotation(angle)
    extent = np.abs(rotation) @ half
    if angle % 90 == 0:
        return (*extent, 0, 1, 0, *extent, 0)
    return (*half, 0, *rotation[:, 0], *extent, 1)


def load_records(lying: Sequence[tuple[Component, float]], up: int, scaling: Scaling) -> np.ndarray:
    rotations = np.array([rotation_about_z(angle, up) for _, angle in lying])
    offsets = np.einsum("nij,nj->ni", rotations, [part.cg_offset for part, _ in lying]) / scaling.length
    tensors = rotations @ [part.own_inertia for part, _ in lying] @ rotations.transpose(0, 2, 1)
    return np.ascontiguousarray(np.hstack([offsets[:, :2], scaling.second_moments(tensors)])).view(LOAD)[:, 0]


def symmetry_matrix(symmetry: int) -> np.ndarray:
    """One of the kernels' symmetries."""
    return np.diag([-1 if symmetry & 1 else 1, -1 if symmetry & 2 else 1]) @ np.eye(2)[:: -1 if symmetry & 4 else 1]


def image_angle(angle: float, symmetry: int) -> float:
    """The direction that an angle takes under one of the kernels' symmetries."""
    angle = 90 - angle if symmetry & 4 else angle
    angle = 180 - angle if symmetry & 1 else angle
    return -angle if symmetry & 2 else angle


def pose_images(part: Component, angles: list[float]) -> list[list[int]]:
    """For each angle and symmetry, which of the angles covers the same ground afterwards, or -1."""
    return _images(tuple(angles), period(part), shape_period(part.footprint))


@lru_cache(maxsize=64)
def _images(angles: tuple[float, ...], exact: float, shape: float) -> list[list[int]]:
    by_exact = {angle_class(angle, exact): k for k, angle in enumerate(angles)}
    by_shape = {angle_class(angle, shape): k for k, angle in enumerate(angles)}
    turned = [[image_angle(angle, symmetry) for symmetry in range(SYMMETRIES)] for angle in angles]
    return [
        [by_exact.get(angle_class(a, exact), by_shape.get(angle_class(a, shape), -1)) for a in row] for row in turned
    ]
