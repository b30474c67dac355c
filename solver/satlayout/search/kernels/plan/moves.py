"""Proposals. Each writes the spots that it would change to `work.changes`, and changes nothing itself."""

from __future__ import annotations

import math

from ..chance import around, below, uniform
from ..jit import inlined, kernel
from ..records import MOST_CHANGES, POSITION, Record
from . import patch
from .contacts import centre_rise
from .records import Work, World

# The share of each kind of proposal, summed in order. What is left over goes to nudges.
SWAPS, RELOCATIONS, DISPLACEMENTS, TWO_FOR_ONES, TURNS = 0.58, 0.74, 0.85, 0.93, 0.98
HOLE_SAMPLES = 16
HOLE_WINDOW = 1.3  # part sizes either way from the anchor
HOLE_STIFFNESS = 3.0  # pressures; soft, because the neighbours of a hole will give way
SAME_HOLE = 0.5  # part sizes
NUDGE = 0.8  # part sizes
FAIR_TRADE = 1.6  # the greatest ratio of areas when one part trades places with two
STRETCH = 0.5  # part sizes beyond a greatest distance that relaxing can still take back
POSE_TRIES = 3
PARTNER_TRIES = 8


@kernel
def propose(world: World, work: Work) -> None:
    work.patch[0].changes = 0
    index = world.movable[below(work.random, len(world.movable))]
    draw = uniform(work.random)
    if draw < SWAPS:
        _swap(world, work, index)
    elif draw < RELOCATIONS:
        _relocate(world, work, index, _any_layer(world, work, index))
    elif draw < DISPLACEMENTS:
        _displace(world, work, index)
    elif draw < TWO_FOR_ONES:
        _swap_for_two(world, work, index)
    elif draw < TURNS:
        _turn(world, work, index)
    else:
        _nudge(work, index)
    _bring_partners(world, work)


@inlined
def _change(work: Work, index: int, x: float, y: float, layer: int, pose: int) -> None:
    change = work.changes[work.patch[0].changes]
    change.x, change.y, change.layer, change.pose = x, y, layer, pose
    work.changed[work.patch[0].changes] = index
    work.patch[0].changes += 1


@inlined
def _may_go(world: World, work: Work, index: int, layer: int) -> bool:
    if work.climate[0].keep_layers:
        return layer == work.spots[index].layer
    return world.seats[index, layer].allowed != 0


@inlined
def _any_layer(world: World, work: Work, index: int) -> int:
    layer = below(work.random, len(world.layers))
    return layer if _may_go(world, work, index, layer) else work.spots[index].layer


@inlined
def _any_pose(world: World, work: Work, index: int) -> int:
    return world.parts[index].first_pose + below(work.random, world.parts[index].poses)


@kernel
def _take_place(world: World, work: Work, index: int, spot: Record) -> None:
    """Put a part on another's spot, mostly lying the same way."""
    shape, best, least = world.poses[spot.pose], 0, math.inf
    for _ in range(POSE_TRIES):
        pose = _any_pose(world, work, index)
        misfit = abs(world.poses[pose].extent_x - shape.extent_x) + abs(world.poses[pose].extent_y - shape.extent_y)
        if misfit < least:
            best, least = pose, misfit
    _change(work, index, spot.x, spot.y, spot.layer, best)


@kernel
def _similar_part(world: World, work: Work, index: int) -> int:
    """A different kind of part, most often of about the same area; -1 if none turns up."""
    count = len(world.movable)
    for _ in range(PARTNER_TRIES):
        distance = 1 + int(uniform(work.random) ** 2 * count)
        rank = world.parts[index].area_rank + (distance if uniform(work.random) < 0.5 else -distance)
        if 0 <= rank < count:
            other = world.movable[rank]
            differs = world.parts[other].kind != world.parts[index].kind
            if differs and _may_go(world, work, index, work.spots[other].layer):
                return other
    return -1


@inlined
def _swap(world: World, work: Work, index: int) -> None:
    other = _similar_part(world, work, index)
    if other >= 0 and _may_go(world, work, other, work.spots[index].layer):
        _take_place(world, work, index, work.spots[other])
        _take_place(world, work, other, work.spots[index])


@inlined
def _displace(world: World, work: Work, index: int) -> None:
    """Take another part's place, and send that one to a hole."""
    other = _similar_part(world, work, index)
    if other >= 0 and _may_go(world, work, other, work.spots[index].layer):
        _take_place(world, work, index, work.spots[other])
        _relocate(world, work, other, work.spots[index].layer)


@inlined
def _swap_for_two(world: World, work: Work, index: int) -> None:
    """Trade places with two neighbours that together are about as large."""
    here, rank = work.spots[index], world.parts[index].area_rank
    first = world.movable[below(work.random, rank)]
    there, second, least = work.spots[first], -1, math.inf
    for other in world.movable[:rank]:
        spot = work.spots[other]
        if spot.layer == there.layer and other != first:
            distance = ((spot.x - there.x) ** 2 + (spot.y - there.y) ** 2) * (1 + uniform(work.random))
            if distance < least:
                second, least = other, distance
    if second < 0 or not _may_go(world, work, index, there.layer):
        return
    if not (_may_go(world, work, first, here.layer) and _may_go(world, work, second, here.layer)):
        return
    if not 1 / FAIR_TRADE < (world.parts[first].area + world.parts[second].area) / world.parts[index].area < FAIR_TRADE:
        return
    beside = work.spots[second]
    _change(work, index, (there.x + beside.x) / 2, (there.y + beside.y) / 2, there.layer, _any_pose(world, work, index))
    dx, dy = around(work.random, world.poses[here.pose].extent_x), around(work.random, world.poses[here.pose].extent_y)
    _change(work, first, here.x + dx, here.y + dy, here.layer, _any_pose(world, work, first))
    _change(work, second, here.x - dx, here.y - dy, here.layer, _any_pose(world, work, second))


@inlined
def _turn(world: World, work: Work, index: int) -> None:
    spot, part = work.spots[index], world.parts[index]
    if part.poses > 1:
        pose = part.first_pose + (spot.pose - part.first_pose + 1 + below(work.random, part.poses - 1)) % part.poses
        _change(work, index, spot.x, spot.y, spot.layer, pose)


@inlined
def _nudge(work: Work, index: int) -> None:
    spot = work.spots[index]
    x, y = spot.x + around(work.random, NUDGE), spot.y + around(work.random, NUDGE)
    _change(work, index, x, y, spot.layer, spot.pose)


@kernel
def _relocate(world: World, work: Work, index: int, layer: int) -> None:
    """Move a part to the best of some sampled holes near a random place."""
    spot, climate, bus = work.spots[index], work.climate[0], world.bus[0]
    anchor_x = bus.low_x + uniform(work.random) * (bus.high_x - bus.low_x)
    anchor_y = bus.low_y + uniform(work.random) * (bus.high_y - bus.low_y)
    for _ in range(2 * len(world.layers)):
        other = work.spots[below(work.random, len(work.spots))]
        if other.layer == layer:
            anchor_x, anchor_y = other.x, other.y
            break
    x, y, old_layer, old_pose, stiffness = spot.x, spot.y, spot.layer, spot.pose, climate.stiffness
    spot.x, spot.y, spot.layer, spot.pose = anchor_x, anchor_y, layer, _any_pose(world, work, index)
    climate.stiffness = HOLE_STIFFNESS * bus.pressure
    work.crowds[world.layers[layer].group] += 1
    patch.clear(work)
    patch.enlist(work, index)
    patch.load(world, work, HOLE_WINDOW)
    work.crowds[world.layers[layer].group] -= 1
    position, least = work.vectors[POSITION], math.inf
    for _ in range(HOLE_SAMPLES):
        position[0], position[1] = (
            anchor_x + around(work.random, HOLE_WINDOW),
            anchor_y + around(work.random, HOLE_WINDOW),
        )
        if layer == old_layer and (position[0] - x) ** 2 + (position[1] - y) ** 2 < SAME_HOLE**2:
            continue
        energy = patch.energy_by_call(world, work)
        if energy < least:
            least, spot.x, spot.y = energy, position[0], position[1]
    _change(work, index, spot.x, spot.y, layer, spot.pose)
    spot.x, spot.y, spot.layer, spot.pose, climate.stiffness = x, y, old_layer, old_pose, stiffness


@inlined
def _bring_partners(world: World, work: Work) -> None:
    """Parts tied by a greatest distance could never change places one at a time."""
    number = 0
    while number < work.patch[0].changes:
        change, index = work.changes[number], work.changed[number]
        part, was = world.parts[index], work.spots[index]
        for link in world.links[part.first_link : part.first_link + part.links]:
            spot = work.spots[link.other]
            rise = centre_rise(world.seats[index, change.layer], world.seats[link.other, spot.layer])
            torn = (change.x - spot.x) ** 2 + (change.y - spot.y) ** 2 + rise**2 > (link.most + STRETCH) ** 2
            if torn and _is_free(world, work, link.other) and work.patch[0].changes < MOST_CHANGES:
                follows = _may_go(world, work, link.other, change.layer) and uniform(work.random) < 0.5
                layer = change.layer if follows else _any_layer(world, work, link.other)
                _change(work, link.other, change.x + spot.x - was.x, change.y + spot.y - was.y, layer, spot.pose)
        number += 1


@inlined
def _is_free(world: World, work: Work, index: int) -> bool:
    free = world.parts[index].locked == 0
    for number in range(work.patch[0].changes):
        free &= work.changed[number] != index
    return free
