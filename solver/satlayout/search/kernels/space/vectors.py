"""Vectors in space, as tuples that stay in registers."""

from __future__ import annotations

from ..compiling import inlined
from ..records import Record

Vector = tuple[float, float, float]


@inlined
def dot(a: Vector, b: Vector) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


@inlined
def cross(a: Vector, b: Vector) -> Vector:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


@inlined
def scaled(a: Vector, factor: float) -> Vector:
    return a[0] * factor, a[1] * factor, a[2] * factor


@inlined
def plus(a: Vector, factor: float, b: Vector) -> Vector:
    return a[0] + factor * b[0], a[1] + factor * b[1], a[2] + factor * b[2]


@inlined
def slide(layer: Record, x: float, y: float) -> Vector:
    """The shift in space of a part at x and y."""
    return layer.ux * x + layer.vx * y, layer.uy * x + layer.vy * y, layer.uz * x + layer.vz * y


@inlined
def along(layer: Record, a: Vector) -> tuple[float, float]:
    """The components along u and v."""
    return layer.ux * a[0] + layer.uy * a[1] + layer.uz * a[2], layer.vx * a[0] + layer.vy * a[1] + layer.vz * a[2]
