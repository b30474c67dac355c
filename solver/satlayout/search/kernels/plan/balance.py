"""The objective and the price of the balance limits, as the parts move in plan."""

from __future__ import annotations

import numpy as np

from ..jit import inlined, kernel
from ..moments import add_slopes, copy_moments, excess, spread
from ..records import MOMENTS, XX, XY, XZ, YY, YZ, ZZ, Record, Records, X, Y, Z
from .records import TOTAL, Work, World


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


@kernel
def sum_moments(world: World, work: Work) -> None:
    copy_moments(world.structure, work.moments[TOTAL])
    for group in range(len(work.crowds)):
        work.crowds[group] = 0
    for index in range(len(work.spots)):
        work.crowds[world.layers[work.spots[index].layer].group] += 1
        add_part(world, work.moments[TOTAL], index, work.spots[index], 1.0)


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
        weight = climate.seating_weight if index == Z else climate.centre_weight if index < Z else climate.angle_weight
        if not window.limited or weight == 0:
            continue
        for side in range(2):
            over = excess(window, moments, total_mass, index, side) + shifts[index, side]
            if over <= 0:
                continue
            # Relaxing cannot mend the height, so its price is linear: that leaves no pull towards a near miss.
            energy += weight * (over if index == Z else over * over)
            add_slopes(window, moments, total_mass, index, side, 2 * weight * over * window.scale, slopes)
    return energy


@kernel
def worst_excess(world: World, moments: np.ndarray, first: int, last: int) -> float:
    """The largest excess among a range of windows, or 0."""
    worst = 0.0
    for index in range(first, last):
        if world.windows[index].limited:
            for side in range(2):
                worst = max(worst, excess(world.windows[index], moments, world.bus[0].total_mass, index, side))
    return worst
