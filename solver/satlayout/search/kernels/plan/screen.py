"""Cheap judgements of a proposal, made before it is relaxed."""

from __future__ import annotations

import math

import numpy as np

from ..chance import uniform
from ..jit import inlined, kernel
from ..moments import copy_moments
from ..records import PACKING, Record, X, Y
from . import hulls
from .balance import add_part, balance_energy
from .records import SLOPES, TOTAL, TRIAL, Work, World

UNSCREENED = 0.02  # the share of proposals that pass anyway, since the estimate knows nothing of overlaps
BLUR = 2.0  # in the square of the radius
DOUBT = 0.09  # pressures by which the estimate may be too high


@inlined
def excess_change(world: World, work: Work) -> float:
    """By how much more the sums would be over their limits."""
    total = 0.0
    for row in range(len(world.sum_limits)):
        amounts, covers, arriving = world.sum_amounts[row], world.sum_layers[row], 0.0
        for number in range(work.patch[0].changes):
            change, moved = work.changes[number], work.changed[number]
            arriving += amounts[moved] * (covers[change.layer] - covers[work.spots[moved].layer])
        if arriving != 0:
            over = -world.sum_limits[row]
            for index in range(len(work.spots)):
                over += amounts[index] * covers[work.spots[index].layer]
            total += max(over + arriving, 0.0) - max(over, 0.0)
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
        before = _mass_beyond(work, spot, centre_x, centre_y)
        after = _mass_beyond(work, change, centre_x, centre_y)
        rise += world.parts[moved].area * (after - before) / (math.pi * PACKING)
    rise += balance_energy(world.windows, bus.total_mass, climate, work.shifts, trial, slopes)
    return rise < allowance + DOUBT * bus.pressure


@inlined
def _mass_beyond(work: Work, place: Record, centre_x: float, centre_y: float) -> float:
    """The mass that would have to move outwards to make room at a place."""
    table, x, y, layer = work.hulls, np.float32(centre_x), np.float32(centre_y), np.float32(place.layer)
    # The edge is blurred over a ring, since a part is no point.
    inner = np.float32((place.x - centre_x) ** 2 + (place.y - centre_y) ** 2 - BLUR / 2)
    mass = none = np.float32(0)
    for column in range(table.shape[1] // hulls.LANES * hulls.LANES):
        dx, dy = table[hulls.CENTRE_X, column] - x, table[hulls.CENTRE_Y, column] - y
        outside = min(max(dx * dx + dy * dy - inner, none), np.float32(BLUR))
        mass += table[hulls.MASS, column] * (outside if table[hulls.LAYER, column] == layer else none)
    return float(mass) / BLUR
