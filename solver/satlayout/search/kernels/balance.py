"""The objective and the balance limits, both functions of the satellite's mass moments."""

from __future__ import annotations

import math

import numpy as np

from .jit import inlined, kernel
from .records import MOMENTS, TOTAL, XX, XY, XZ, YY, YZ, ZZ, Record, Records, Work, World, X, Y, Z

FIRST_ANGLE = 3  # of the windows
_FIRST_AXIS = (X, X, Y)
_SECOND_AXIS = (Y, Z, Z)


@inlined
def add_part(world: World, moments: np.ndarray, index: int, spot: Record, sign: float) -> None:
    load = world.loads[spot.pose, world.layers[spot.layer].hanging]
    mass, z = sign * world.parts[index].mass, world.seats[index, spot.layer].z
    add_plan(moments, mass, spot.x + load.x, spot.y + load.y, z)
    moments[Z] += mass * z
    moments[XX] += sign * load.xx
    moments[YY] += sign * load.yy
    moments[ZZ] += sign * load.zz + mass * z * z
    moments[XY] += sign * load.xy
    moments[XZ] += sign * load.xz
    moments[YZ] += sign * load.yz


@inlined
def add_plan(moments: np.ndarray, mass: float, x: float, y: float, z: float) -> None:
    """The terms of a point mass that depend on where it is in plan."""
    moments[X] += mass * x
    moments[Y] += mass * y
    moments[XX] += mass * x * x
    moments[YY] += mass * y * y
    moments[XY] += mass * x * y
    moments[XZ] += mass * x * z
    moments[YZ] += mass * y * z


@inlined
def copy_moments(source: np.ndarray, target: np.ndarray) -> None:
    for k in range(MOMENTS):
        target[k] = source[k]


@kernel
def sum_moments(world: World, work: Work) -> None:
    copy_moments(world.structure, work.moments[TOTAL])
    for group in range(len(work.crowds)):
        work.crowds[group] = 0
    for index in range(len(work.spots)):
        work.crowds[world.layers[work.spots[index].layer].group] += 1
        add_part(world, work.moments[TOTAL], index, work.spots[index], 1.0)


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


@kernel
def balance_energy(
    windows: Records, total_mass: float, climate: Record, shifts: np.ndarray, moments: np.ndarray, slopes: np.ndarray
) -> float:
    """The objective plus the price of broken limits. `slopes` gets its derivative by each moment."""
    pull = climate.pull
    energy = pull * spread(moments, total_mass)
    for k in range(MOMENTS):
        slopes[k] = 0.0
    slopes[X], slopes[Y] = -2 * pull * moments[X] / total_mass, -2 * pull * moments[Y] / total_mass
    slopes[XX] = slopes[YY] = pull
    for index in range(len(windows)):
        window = windows[index]
        weight = climate.height_weight if index == Z else climate.centre_weight if index < Z else climate.angle_weight
        if not window.limited or weight == 0:
            continue
        for side in range(2):
            over = excess(window, moments, total_mass, index, side) + shifts[index, side]
            if over <= 0:
                continue
            # Relaxing cannot mend the height, so its price is linear: that leaves no pull towards a near miss.
            energy += weight * (over if index == Z else over * over)
            _add_slopes(window, moments, total_mass, index, side, 2 * weight * over * window.scale, slopes)
    return energy


@inlined
def _add_slopes(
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


@kernel
def worst_excess(world: World, moments: np.ndarray, first: int, last: int) -> float:
    """The largest excess among a range of windows, or 0."""
    worst = 0.0
    for index in range(first, last):
        if world.windows[index].limited:
            for side in range(2):
                worst = max(worst, excess(world.windows[index], moments, world.bus[0].total_mass, index, side))
    return worst
