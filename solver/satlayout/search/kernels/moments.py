"""The inertia and the balance limits as functions of the satellite's mass moments."""

from __future__ import annotations

import math

import numpy as np

from .jit import inlined
from .records import MOMENTS, XX, XY, YY, ZZ, Record, X, Y, Z

FIRST_ANGLE = 3  # of the windows
_FIRST_AXIS = (X, X, Y)
_SECOND_AXIS = (Y, Z, Z)


@inlined
def copy_moments(source: np.ndarray, target: np.ndarray) -> None:
    for k in range(MOMENTS):
        target[k] = source[k]


@inlined
def spread(moments: np.ndarray, total_mass: float) -> float:
    """Σ m |position − cg|², which is half of what layout adds to the inertia sum."""
    return moments[XX] + moments[YY] + moments[ZZ] - (moments[X] ** 2 + moments[Y] ** 2 + moments[Z] ** 2) / total_mass


@inlined
def excess(window: Record, moments: np.ndarray, total_mass: float, index: int, side: int) -> float:
    """How far one side of a limit is overstepped, scaled to about the distance that the parts must move."""
    if index < FIRST_ANGLE:
        centre = moments[index] / total_mass
        return window.scale * (centre - window.high if side else window.low - centre)
    product, difference = tilt(moments, total_mass, index)
    return window.scale * ((2 * product if side else -2 * product) - window.high * abs(difference) + window.low)


@inlined
def tilt(moments: np.ndarray, total_mass: float, index: int) -> tuple[float, float]:
    """The product of inertia of an angle's pair of axes, and the difference between their moments."""
    i, j = _FIRST_AXIS[index - FIRST_ANGLE], _SECOND_AXIS[index - FIRST_ANGLE]
    product = moments[XY + index - FIRST_ANGLE] - moments[i] * moments[j] / total_mass
    return product, moments[XX + i] - moments[XX + j] - (moments[i] ** 2 - moments[j] ** 2) / total_mass


@inlined
def add_slopes(
    window: Record, moments: np.ndarray, total_mass: float, index: int, side: int, force: float, slopes: np.ndarray
) -> None:
    signed = force if side else -force
    if index < FIRST_ANGLE:
        slopes[index] += signed / total_mass
        return
    i, j = _FIRST_AXIS[index - FIRST_ANGLE], _SECOND_AXIS[index - FIRST_ANGLE]
    by_product = 2 * signed
    by_difference = -force * math.copysign(window.high, tilt(moments, total_mass, index)[1])
    slopes[XY + index - FIRST_ANGLE] += by_product
    slopes[XX + i] += by_difference
    slopes[XX + j] -= by_difference
    slopes[i] -= (by_product * moments[j] + 2 * by_difference * moments[i]) / total_mass
    slopes[j] -= (by_product * moments[i] - 2 * by_difference * moments[j]) / total_mass
