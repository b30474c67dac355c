"""Basin hopping: propose a move, relax around it, and accept it by Metropolis's rule."""

from __future__ import annotations

import math

from . import patch
from .balance import add_part, balance_energy, copy_moments, sum_moments
from .chance import uniform
from .jit import entry, inlined, kernel
from .moves import propose
from .records import SLOPES, TOTAL, TRIAL, Record, Work, World, X, Y
from .relax import relax

WHOLE_GROUP = 26  # a group of up to this many parts is relaxed whole
SKIN = 0.5  # part sizes
MOVE_ITERATIONS = 200
WHOLE_ITERATIONS = 400


@entry
def anneal(world: World, work: Work, moves: int) -> float:
    """Make this many moves at the chain's temperature. Returns its energy."""
    _relax_all(world, work)
    made = 0
    for _ in range(20 * moves):
        if made >= moves or world.halt[0]:
            break
        move = propose(world, work)
        allowance = -work.climate[0].temperature * math.log(1 - uniform(work.random))
        if work.patch[0].changes > 0 and _hot_excess_change(world, work) <= 0 and _promising(world, work, allowance):
            made += 1
            work.stats[10 + move] += 1
            work.stats[20 + move] += _attempt(world, work, allowance)
    work.stats[0] += made
    return _relax_all(world, work)


@kernel
def _relax_all(world: World, work: Work) -> float:
    sum_moments(world, work)
    patch.enlist_all(world, work)
    patch.load(world, work, SKIN)
    energy = relax(world, work, math.inf, work.climate[0].p8 * world.bus[0].pressure / 10, WHOLE_ITERATIONS)
    patch.store(work)
    return energy


@inlined
def _attempt(world: World, work: Work, allowance: float) -> bool:
    _gather(world, work)
    patch.load(world, work, 0.0)
    before = patch.energy(world, work)
    limit = before + allowance
    for slot in range(work.patch[0].members):
        patch.copy_spot(work.spots[work.members[slot].part], work.saved[slot])
    for number in range(work.patch[0].changes):
        patch.set_spot(world, work, work.changed[number], work.changes[number])
    patch.load(world, work, work.climate[0].p11)
    after = relax(world, work, limit, work.climate[0].p8 * world.bus[0].pressure, MOVE_ITERATIONS)
    if after <= limit:
        patch.store(work)
        return abs(after - before) > 0.002 * world.bus[0].pressure
    for number in range(work.patch[0].changes):
        moved = work.changed[number]
        patch.copy_spot(work.changes[number], work.spots[moved])
        patch.set_spot(world, work, moved, work.saved[work.slots[moved]])
    for slot in range(work.patch[0].members):
        patch.copy_spot(work.saved[slot], work.spots[work.members[slot].part])
    return False


@inlined
def _gather(world: World, work: Work) -> None:
    """The patch of a move: the parts around each place that it empties or fills."""
    patch.clear(work)
    whole = 0  # a bit for each group that is in the patch already
    for number in range(work.patch[0].changes):
        moved = work.changed[number]
        patch.enlist(work, moved)
        for place in (work.spots[moved], work.changes[number]):
            group = world.layers[place.layer].group
            if work.crowds[group] > WHOLE_GROUP:
                _gather_around(world, work, place, world.parts[moved].reach + work.climate[0].p10)
            elif group >= 62 or not whole >> group & 1:
                _gather_around(world, work, place, math.inf)
                whole |= 1 << min(group, 62)


@kernel
def _gather_around(world: World, work: Work, place: Record, reach: float) -> None:
    group = world.layers[place.layer].group
    for index in world.movable:
        spot = work.spots[index]
        near = (spot.x - place.x) ** 2 + (spot.y - place.y) ** 2 < (reach + world.parts[index].reach) ** 2
        if near & (world.layers[spot.layer].group == group):
            patch.enlist(work, index)


@inlined
def _hot_excess_change(world: World, work: Work) -> int:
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
def _promising(world: World, work: Work, allowance: float) -> bool:
    """Judge a move as if the parts were a fluid, at a hundredth of the cost of relaxing it."""
    climate, bus = work.climate[0], world.bus[0]
    if uniform(work.random) < 0.02:
        return True
    trial, slopes = work.moments[TRIAL], work.moments[SLOPES]
    copy_moments(work.moments[TOTAL], trial)
    rise = -balance_energy(world.windows, bus.total_mass, climate, work.shifts, trial, slopes)
    centre_x, centre_y = -slopes[X] / 2, -slopes[Y] / 2
    for number in range(work.patch[0].changes):
        change, moved = work.changes[number], work.changed[number]
        spot = work.spots[moved]
        add_part(world, trial, moved, spot, -1.0)
        add_part(world, trial, moved, change, 1.0)
        before = _mass_beyond(world, work, spot.x, spot.y, spot.layer, centre_x, centre_y)
        after = _mass_beyond(world, work, change.x, change.y, change.layer, centre_x, centre_y)
        rise += world.parts[moved].area * (after - before) / (math.pi * 0.8)
    rise += balance_energy(world.windows, bus.total_mass, climate, work.shifts, trial, slopes)
    return rise < allowance + climate.p9 * bus.pressure


@inlined
def _mass_beyond(world: World, work: Work, x: float, y: float, layer: int, centre_x: float, centre_y: float) -> float:
    """The mass that would have to move outwards to make room at a place."""
    radius_squared, mass = (x - centre_x) ** 2 + (y - centre_y) ** 2, 0.0
    for index in range(len(work.spots)):
        spot = work.spots[index]
        outwards = ((spot.x - centre_x) ** 2 + (spot.y - centre_y) ** 2 - radius_squared) * 0.5
        mass += world.parts[index].mass * (spot.layer == layer) * min(max(outwards + 0.5, 0.0), 1.0)
    return mass
