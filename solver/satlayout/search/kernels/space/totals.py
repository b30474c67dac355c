"""What is summed over the parts, kept up to date as they move: moments, the ties' length, and the limited sums."""

from __future__ import annotations

import numpy as np

from ..compiling import inlined, kernel
from ..records import MOMENTS, XX, XY, XZ, YY, YZ, ZZ, Record, X, Y, Z
from . import boxes
from .contacts import tie_end
from .records import EXCESS, FIRST_SUM, LENGTH, NOW, STALE, Work, World
from .sheets import first_sheet, spoil
from .vectors import Vector, plus, slide

LEAST_EXCESS = 0.5  # typical amounts: a sum that is a hair over its limit is as broken as any


@inlined
def add_point(moments: np.ndarray, mass: float, at: Vector) -> None:
    x, y, z = at
    moments[X] += mass * x
    moments[Y] += mass * y
    moments[Z] += mass * z
    moments[XX] += mass * x * x
    moments[YY] += mass * y * y
    moments[ZZ] += mass * z * z
    moments[XY] += mass * x * y
    moments[XZ] += mass * x * z
    moments[YZ] += mass * y * z


@inlined
def rounded(difference: float, rounding: float) -> tuple[float, float]:
    """The absolute value with its corner rounded off (Huber's function), and its slope."""
    slope = min(max(difference / rounding, -1.0), 1.0)
    return slope * difference + (1 - slope * slope) * rounding / 2, slope


@inlined
def rounded_length(apart: Vector, rounding: float) -> float:
    return rounded(apart[0], rounding)[0] + rounded(apart[1], rounding)[0] + rounded(apart[2], rounding)[0]


@kernel
def copy_totals(source: np.ndarray, target: np.ndarray) -> None:
    for k in range(len(source)):
        target[k] = source[k]


@inlined
def copy_spot(source: Record, target: Record) -> None:
    target.x, target.y, target.layer, target.seat = source.x, source.y, source.layer, source.seat


@kernel
def _count(world: World, work: Work, index: int, sign: float, tie_share: float) -> None:
    part, spot, totals = world.parts[index], work.spots[index], work.totals[NOW]
    seat = world.seats[spot.seat]
    cg = plus((seat.cg_x, seat.cg_y, seat.cg_z), 1.0, slide(world.layers[spot.layer], spot.x, spot.y))
    for state in range(world.bus[0].states):
        moments, mass = totals[state * MOMENTS :], sign * (part.lean_mass if state else part.mass)
        add_point(moments, mass, cg)
        for k, own in enumerate((seat.xx, seat.yy, seat.zz, seat.xy, seat.xz, seat.yz)):
            moments[XX + k] += own * mass / part.mass
    for tie in world.ties[part.first_tie : part.first_tie + part.ties]:
        if tie.weight > 0:
            apart = plus(tie_end(world, spot, tie), -1.0, tie_end(world, work.spots[tie.other], tie))
            totals[LENGTH] += sign * tie_share * tie.weight * rounded_length(apart, work.patch[0].rounding)
    totals[EXCESS] = 0.0
    for row in range(len(world.sum_limits)):
        totals[FIRST_SUM + row] += sign * world.sum_amounts[row, index] * world.sum_layers[row, spot.layer]
        if totals[FIRST_SUM + row] > world.sum_limits[row]:
            totals[EXCESS] += LEAST_EXCESS + totals[FIRST_SUM + row] - world.sum_limits[row]
    spoil(world, work, index)


@kernel
def set_spot(world: World, work: Work, index: int, new: Record) -> None:
    _count(world, work, index, -1.0, 1.0)
    copy_spot(new, work.spots[index])
    _count(world, work, index, 1.0, 1.0)


@kernel
def count_all(world: World, work: Work) -> None:
    """Begin from the spots alone."""
    totals = work.totals[NOW]
    for k in range(len(totals)):
        totals[k] = world.structure[k % MOMENTS] if k < LENGTH else 0.0 if k < first_sheet(world) else STALE
    for index in range(len(work.spots)):
        _count(world, work, index, 1.0, 0.5)
        boxes.write(world, work, index)
