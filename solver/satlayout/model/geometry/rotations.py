from __future__ import annotations

import math
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike


def unit_vector(vector: ArrayLike) -> np.ndarray:
    array = np.asarray(vector, float)
    return array / math.hypot(*array)


def square_to(axis: np.ndarray) -> np.ndarray:
    """Two unit vectors, as rows, that make a right-handed set with the axis."""
    first = unit_vector(np.cross(np.eye(3)[np.abs(axis).argmin()], axis))
    return np.array([first, np.cross(axis, first)])


def plan_rotation(degrees: float) -> np.ndarray:
    return rotation_about_z(degrees, 1)[:2, :2]


@lru_cache(maxsize=1024)
def rotation_about_z(degrees: float, up: int = 1) -> np.ndarray:
    """Exact at right angles. With `up` at -1 it turns over about x first."""
    radians = math.radians(degrees % 360)
    cos, sin = math.cos(radians), math.sin(radians)
    if degrees % 90 == 0:
        cos, sin = round(cos), round(sin)
    matrix = np.array([[cos, -sin * up, 0], [sin, cos * up, 0], [0, 0, up]], float)
    matrix.flags.writeable = False
    return matrix
