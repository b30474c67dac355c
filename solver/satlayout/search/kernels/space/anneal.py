"""Basin hopping: propose a move, screen it, relax around it, and accept it by Metropolis's rule."""

from __future__ import annotations

import math

from ..chance import uniform
from ..compiling import inlined, kernel
from ..records import POSITION
from . import boxes, grids, patch
from .contacts import list_contacts
from .moves import propose
from .records import NOW, SAVED, Work, World
from .sheets import list_sources
from .totals import copy_spot, copy_totals, count_all, set_spot

SKIN = 0.4  # part sizes
ROUNDING = 0.04  # part sizes, of the corners in a tie's length
PATCH_REACH, LAYER_REACH = 0.3, 0.8  # part sizes around a moved part: on any layer, and on its own
LANDING_DOUBT, ALONE_DOUBT = 0.5, 0.05  # pressures by which each estimate may be too high
GIVE = 5.0  # pressures: the stiffness of neighbours that will make room
ALONE_PRECISION, MOVE_PRECISION, WHOLE_PRECISION = 3e-3, 1e-3, 3.5e-5  # pressures
WARM = 0.1  # pressures; above this temperature the precision is coarser in proportion
ALONE_ITERATIONS, MOVE_ITERATIONS, WHOLE_ITERATIONS = 16, 200, 120
PROPOSALS_PER_MOVE = 60  # the most, so that a problem with no useful move still ends
UNSCREENED = 0.002  # the share of proposals that pass anyway, since the estimates know nothing of what gives way


@inlined
def anneal(world: World, work: Work, moves: int) -> float:
    """Make this many moves at the chain's temperature. Returns its energy."""
    work.patch[0].exact, work.patch[0].rounding = 0, ROUNDING
    _relax_all(world, work)
    made = 0
    for _ in range(PROPOSALS_PER_MOVE * moves):
        if made >= moves or world.halt[0]:
            break
        propose(world, work)
        allowance = -work.climate[0].temperature * math.log(1 - uniform(work.random))
        if work.patch[0].changes > 0 and _is_promising(world, work, allowance):
            made += 1
            _attempt(world, work, allowance)
    return _relax_all(world, work)


@kernel
def enlist_all(world: World, work: Work) -> None:
    """Begin from the spots alone, with every part that can move."""
    count_all(world, work)
    patch.clear(work)
    for index in world.movable:
        patch.enlist(work, index)
    patch.load(world, work)


@inlined
def _relax_all(world: World, work: Work) -> float:
    enlist_all(world, work)
    list_contacts(world, work, SKIN)
    energy = patch.relax(world, work, math.inf, WHOLE_PRECISION * world.bus[0].pressure, WHOLE_ITERATIONS)
    patch.store(world, work)
    return energy


@inlined
def _is_promising(world: World, work: Work, allowance: float) -> bool:
    """Judge the moved parts alone: where they land, and then once they have slid, among neighbours that give way."""
    state, climate, pressure = work.patch[0], work.climate[0], world.bus[0].pressure
    limit = state.level + allowance if uniform(work.random) > UNSCREENED else math.inf
    patch.clear(work)
    for moved in work.changed[: state.changes]:
        patch.enlist(work, moved)
        limit += work.strains[moved]
    state.hopeful = 1
    _make(world, work)
    state.hopeful = 0
    promising = patch.energy(world, work) < limit + LANDING_DOUBT * pressure
    if promising and world.bus[0].rise_weight * climate.pull > 0:
        list_sources(world, work)
        promising = patch.energy(world, work) < limit + LANDING_DOUBT * pressure
    if promising:
        limit += ALONE_DOUBT * pressure
        state.give = min(GIVE * pressure / climate.stiffness, 1.0)
        grids.loosen(work)
        list_contacts(world, work, SKIN)
        promising = patch.relax(world, work, limit, ALONE_PRECISION * pressure, ALONE_ITERATIONS) < limit
        state.give = 1.0
        for slot in range(state.changes):
            change = work.changes[slot]
            change.x, change.y = work.vectors[POSITION, 2 * slot], work.vectors[POSITION, 2 * slot + 1]
    _take_back(world, work)
    return promising


@inlined
def _attempt(world: World, work: Work, allowance: float) -> None:
    _gather(world, work)
    patch.load(world, work)
    list_contacts(world, work, 0.0)
    limit = patch.energy(world, work) + allowance
    _make(world, work)
    gridded = grids.loosen(work)
    list_contacts(world, work, SKIN)
    precision = MOVE_PRECISION * max(world.bus[0].pressure, work.climate[0].temperature / WARM)
    after = patch.relax(world, work, limit, precision, MOVE_ITERATIONS)
    if gridded and after <= limit:
        grids.snap(world, work)
        after = patch.relax(world, work, limit, precision, MOVE_ITERATIONS)
    if after <= limit:
        patch.store(world, work)
    else:
        _take_back(world, work)


@kernel
def _make(world: World, work: Work) -> None:
    copy_totals(work.totals[NOW], work.totals[SAVED])
    for member in work.members[: work.patch[0].members]:
        copy_spot(work.spots[member.part], work.saved[member.part])
    for number in range(work.patch[0].changes):
        set_spot(world, work, work.changed[number], work.changes[number])
    patch.load(world, work)


@kernel
def _take_back(world: World, work: Work) -> None:
    copy_totals(work.totals[SAVED], work.totals[NOW])
    for member in work.members[: work.patch[0].members]:
        copy_spot(work.saved[member.part], work.spots[member.part])
        boxes.write(world, work, member.part)


@inlined
def _gather(world: World, work: Work) -> None:
    """Add to the moved parts those around each place that they empty or fill, and all in the same stack."""
    for number in range(2 * work.patch[0].changes):
        moved = work.changed[number // 2]
        if number & 1 == 0:
            copy_spot(work.spots[moved], work.saved[moved])
        copy_spot(work.saved[moved] if number & 1 else work.changes[number // 2], work.spots[moved])
        boxes.write(world, work, moved)
        layer = world.layers[work.spots[moved].layer]
        near = boxes.grown(work.boxes, world.parts[moved].first_column, PATCH_REACH)
        far = boxes.grown(work.boxes, world.parts[moved].first_column, LAYER_REACH if layer.backing else 1e9)
        for first in range(0, world.bus[0].part_columns, boxes.LANES):
            close, bits = boxes.meeting(work.boxes, first, near), boxes.meeting(work.boxes, first, far)
            while bits:
                lane, bits = boxes.lowest_bit(bits), bits & (bits - 1)
                other = world.owners[first + lane]
                free = other >= 0 and not world.parts[other].locked
                if free and (close >> lane & 1 or work.spots[other].layer == work.spots[moved].layer):
                    patch.enlist(work, other)
