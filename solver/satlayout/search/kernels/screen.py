"""Cheap judgements of a proposal, made before it is relaxed."""

from __future__ import annotations

import math

from .balance import add_part, balance_energy, copy_moments
from .chance import uniform
from .jit import inlined, kernel
from .records import PACKING, SLOPES, TOTAL, TRIAL, Work, World, X, Y

UNSCREENED = 0.02  # the share of proposals that pass anyway, since the estimate knows nothing of overlaps
DOUBT = 0.15  # pressures by which the estimate may be too high


@inlined
def hot_excess_change(world: World, work: Work) -> int:
    """How many more hot parts would be over their layers' limit."""
    any_hot = False
    for moved in work.changed[: work.patch[0].changes]:
        any_hot |= world.parts[moved].hot != 0
    if not any_hot:
        return 0
    total = 0
    for layer in range(len(world.layers)):
        over = arriving = 0
        for index in range(len(work.spots)):
            over += world.parts[index].hot * (work.spots[index].layer == layer)
        over -= world.bus[0].most_hot
        for number in range(work.patch[0].changes):
            change, moved = work.changes[number], work.changed[number]
            arriving += world.parts[moved].hot * (int(change.layer == layer) - (work.spots[moved].layer == layer))
        total += max(over + arriving, 0) - max(over, 0)
    return total


@kernel
def is_promising(world: World, work: Work, allowance: float) -> bool:
    """Judge a move as if the parts were a fluid, at a hundredth of the cost of relaxing it."""
    climate, bus = work.climate[0], world.bus[0]
    if uniform(work.random) < UNSCREENED or climate.pull == 0:
        return True
    trial, slopes = work.moments[TRIAL], work.moments[SLOPES]
    copy_moments(work.moments[TOTAL], trial)
    rise = -balance_energy(world.windows, bus.total_mass, climate, work.shifts, trial, slopes)
    centre_x, centre_y = trial[X] / bus.total_mass, trial[Y] / bus.total_mass
    for number in range(work.patch[0].changes):
        change, moved = work.changes[number], work.changed[number]
        spot = work.spots[moved]
        add_part(world, trial, moved, spot, -1.0)
        add_part(world, trial, moved, change, 1.0)
        before = _mass_beyond(world, work, spot.x, spot.y, spot.layer, centre_x, centre_y)
        after = _mass_beyond(world, work, change.x, change.y, change.layer, centre_x, centre_y)
        rise += world.parts[moved].area * (after - before) / (math.pi * PACKING)
    rise += balance_energy(world.windows, bus.total_mass, climate, work.shifts, trial, slopes)
    return rise < allowance + DOUBT * bus.pressure


@inlined
def _mass_beyond(world: World, work: Work, x: float, y: float, layer: int, centre_x: float, centre_y: float) -> float:
    """The mass that would have to move outwards to make room at a place."""
    radius_squared, mass = (x - centre_x) ** 2 + (y - centre_y) ** 2, 0.0
    for index in range(len(work.spots)):
        spot = work.spots[index]
        outwards = ((spot.x - centre_x) ** 2 + (spot.y - centre_y) ** 2 - radius_squared) * 0.5
        mass += world.parts[index].mass * (spot.layer == layer) * min(max(outwards + 0.5, 0.0), 1.0)
    return mass
