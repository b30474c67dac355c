"""Basin hopping: propose a move, relax around it, and accept it by Metropolis's rule."""

from __future__ import annotations

import math

from ..chance import uniform
from ..depth import depth_at
from ..jit import entry, inlined, kernel
from ..records import POSITION, Record
from . import hulls, patch
from .moves import propose
from .records import Work, World
from .screen import excess_change, is_promising

WHOLE_GROUP = 26  # a group of up to this many parts is relaxed whole
PATCH_REACH = 0.8  # part sizes around a moved part, in a larger group
SKIN = 0.4  # part sizes
PRECISION = 3.5e-4  # pressures
WARM = 0.1  # pressures; above this temperature the precision is coarser in proportion
MOVE_ITERATIONS = 200
WHOLE_ITERATIONS = 400
PROPOSALS_PER_MOVE = 20  # the most, so that a problem with no useful move still ends
GROUP_BITS = 62


@entry
def anneal(world: World, work: Work, moves: int) -> float:
    """Make this many moves at the chain's temperature. Returns its energy."""
    _relax_all(world, work)
    made = 0
    for _ in range(PROPOSALS_PER_MOVE * moves):
        if made >= moves or world.halt[0]:
            break
        propose(world, work)
        more_excess = excess_change(world, work)
        allowance = math.inf if more_excess < 0 else -work.climate[0].temperature * math.log(1 - uniform(work.random))
        if work.patch[0].changes > 0 and more_excess <= 0 and is_promising(world, work, allowance):
            made += 1
            _attempt(world, work, allowance)
    energy = _relax_all(world, work)
    _price_overlaps(world, work)
    return energy


@kernel
def _relax_all(world: World, work: Work) -> float:
    patch.enlist_all(world, work)
    patch.load(world, work, SKIN)
    energy = patch.relax(world, work, math.inf, PRECISION * world.bus[0].pressure / 10, WHOLE_ITERATIONS)
    patch.store(world, work)
    return energy


@inlined
def _price_overlaps(world: World, work: Work) -> None:
    for group in range(len(work.overlaps)):
        work.overlaps[group] = 0.0
    for contact in work.contacts[: work.patch[0].contacts]:
        depth = max(depth_at(contact, world.poses, work.vectors[POSITION]), 0.0)
        layer = work.spots[work.members[contact.a // 2].part].layer
        work.overlaps[world.layers[layer].group] += work.climate[0].stiffness * depth * depth


@inlined
def _attempt(world: World, work: Work, allowance: float) -> None:
    _gather(world, work)
    patch.load(world, work, 0.0)
    limit = patch.energy_by_call(world, work) + allowance
    for slot in range(work.patch[0].members):
        patch.copy_spot(work.spots[work.members[slot].part], work.saved[slot])
    for number in range(work.patch[0].changes):
        patch.set_spot(world, work, work.changed[number], work.changes[number])
    patch.load(world, work, SKIN)
    precision = PRECISION * max(world.bus[0].pressure, work.climate[0].temperature / WARM)
    after = patch.relax(world, work, limit, precision, MOVE_ITERATIONS)
    if after <= limit:
        patch.store(world, work)
        return
    for number in range(work.patch[0].changes):
        moved = work.changed[number]
        patch.copy_spot(work.changes[number], work.spots[moved])
        patch.set_spot(world, work, moved, work.saved[work.slots[moved]])
    for slot in range(work.patch[0].members):
        patch.copy_spot(work.saved[slot], work.spots[work.members[slot].part])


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
                _gather_around(world, work, place, world.parts[moved].reach + PATCH_REACH)
            elif group >= GROUP_BITS or not whole >> group & 1:
                _gather_around(world, work, place, hulls.EVERYWHERE)
                whole |= 1 << min(group, GROUP_BITS)


@kernel
def _gather_around(world: World, work: Work, place: Record, reach: float) -> None:
    circle, total = (place.x, place.y, 0.0, 0.0, reach, world.layers[place.layer].group), len(work.spots)
    for first in range(0, total, hulls.LANES):
        bits = hulls.touching(work.hulls, first, total, circle)
        while bits:
            index, bits = first + hulls.lowest_bit(bits), bits & (bits - 1)
            if not world.parts[index].locked:
                patch.enlist(work, index)
