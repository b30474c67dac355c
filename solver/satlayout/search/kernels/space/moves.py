"""Proposals. Each writes the spots that it would change to `work.changes`, and changes nothing itself."""

from __future__ import annotations

import math

from ..chance import around, below, uniform
from ..compiling import inlined, kernel
from ..records import MOST_CHANGES, Record, X, Y, Z
from .contacts import tie_end
from .records import NOW, Work, World
from .vectors import Vector, along, dot, plus, scaled, slide

# The share of each kind of proposal, summed in order. What is left over takes a part's place and sends it elsewhere.
SWAPS, NEAR_SWAPS, RELOCATIONS, TURNS = 0.3, 0.5, 0.8, 0.92
STRAINED = 0.1  # pressures
SCATTER = 0.8  # part sizes about the place that a part is sent to
POOR_SEATS = 0.02  # the share of draws that may take one, since the survey can miss a niche
SEAT_TRIES = 2
PARTNER_TRIES = 8
CANDIDATES = 4  # of which the most strained is moved, half the time
STRETCH = 0.5  # part sizes beyond a greatest distance that relaxing can still take back
NUDGE = 0.8  # part sizes


@kernel
def propose(world: World, work: Work) -> None:
    work.patch[0].changes = 0
    index, draw = _pick(world, work), uniform(work.random)
    spot, other = work.spots[index], -1
    if draw < SWAPS:
        other = _similar_part(world, work, index)
    elif draw < NEAR_SWAPS:
        other = _near_part(world, work, index)
    elif draw < RELOCATIONS:
        _relocate(world, work, index, _any_seat(world, work, index))
    elif draw < TURNS:
        x, y, seat = spot.x, spot.y, _seat_like(world, work, index, spot, 1)
        if seat == spot.seat or seat < 0 or uniform(work.random) < 0.3:
            x, y = x + around(work.random, NUDGE), y + around(work.random, NUDGE)
        _change(world, work, index, spot.seat if seat < 0 else seat, x, y)
    else:
        other = _similar_part(world, work, index)
    if other >= 0:
        there = work.spots[other]
        seat, back = _seat_like(world, work, index, there, SEAT_TRIES), _seat_like(world, work, other, spot, SEAT_TRIES)
        if seat >= 0:
            _change(world, work, index, seat, there.x, there.y)
            if back >= 0 and draw < NEAR_SWAPS:
                _change(world, work, other, back, spot.x, spot.y)
            else:
                _relocate(world, work, other, _any_seat(world, work, other))
    _bring_partners(world, work)


@inlined
def _pick(world: World, work: Work) -> int:
    index = world.movable[below(work.random, len(world.movable))]
    if uniform(work.random) < 0.5:
        for _ in range(CANDIDATES + len(world.movable) // 8):
            other = world.movable[below(work.random, len(world.movable))]
            if work.strains[other] > max(work.strains[index], STRAINED * world.bus[0].pressure):
                index = other
    return index


@kernel
def _change(world: World, work: Work, index: int, seat: int, x: float, y: float) -> None:
    """As near to x and y as the layer's bounds allow."""
    change, taken = work.changes[work.patch[0].changes], world.seats[seat]
    layer = world.layers[taken.layer]
    change.x = min(max(x, layer.low_x + taken.extent_x), layer.high_x - taken.extent_x)
    change.y = min(max(y, layer.low_y + taken.extent_y), layer.high_y - taken.extent_y)
    change.layer, change.seat = taken.layer, seat
    work.changed[work.patch[0].changes] = index
    work.patch[0].changes += 1


@kernel
def _any_seat(world: World, work: Work, index: int) -> int:
    part = world.parts[index]
    if work.climate[0].keep_layers:
        first, end = (
            world.seat_ranges[index, work.spots[index].layer],
            world.seat_ranges[index, work.spots[index].layer + 1],
        )
        return first + below(work.random, end - first)
    if uniform(work.random) < POOR_SEATS:
        return part.first_seat + below(work.random, part.seats)
    return world.menu[part.first_choice + below(work.random, part.choices)]


@kernel
def _seat_like(world: World, work: Work, index: int, spot: Record, tries: int) -> int:
    """A seat on the spot's layer, the more likely to lie the same way with more tries; -1 if there is none."""
    first, end = world.seat_ranges[index, spot.layer], world.seat_ranges[index, spot.layer + 1]
    if first == end or (work.climate[0].keep_layers and spot.layer != work.spots[index].layer):
        return -1
    shape, best, least = world.seats[spot.seat], -1, math.inf
    for _ in range(tries):
        number = first + below(work.random, end - first)
        seat = world.seats[number]
        misfit = abs(seat.extent_x - shape.extent_x) + abs(seat.extent_y - shape.extent_y)
        if misfit < least and (not seat.poor or uniform(work.random) < POOR_SEATS):
            best, least = number, misfit
    return best


@kernel
def _similar_part(world: World, work: Work, index: int) -> int:
    """A different kind of part whose layer it may take, most often of about the same area; -1 if none turns up."""
    count = len(world.movable)
    for _ in range(PARTNER_TRIES):
        distance = 1 + int(uniform(work.random) ** 2 * count)
        rank = world.parts[index].area_rank + (distance if uniform(work.random) < 0.5 else -distance)
        if 0 <= rank < count:
            other = world.movable[rank]
            layer = work.spots[other].layer
            allowed = world.seat_ranges[index, layer] < world.seat_ranges[index, layer + 1]
            if allowed and world.parts[other].kind != world.parts[index].kind:
                return other
    return -1


@inlined
def _near_part(world: World, work: Work, index: int) -> int:
    """The nearest of a random few."""
    here, nearest, least = _centre(world, work.spots[index]), -1, math.inf
    for _ in range(2 + len(world.movable) // 4):
        other = world.movable[below(work.random, len(world.movable))]
        apart = plus(here, -1.0, _centre(world, work.spots[other]))
        if dot(apart, apart) < least and world.parts[other].kind != world.parts[index].kind:
            nearest, least = other, dot(apart, apart)
    return nearest


@kernel
def _centre(world: World, spot: Record) -> Vector:
    seat = world.seats[spot.seat]
    return plus((seat.x, seat.y, seat.z), 1.0, slide(world.layers[spot.layer], spot.x, spot.y))


@kernel
def _relocate(world: World, work: Work, index: int, seat: int) -> None:
    """To near a part that it is tied to, the centre of gravity or where it is now; or to anywhere."""
    part, taken, draw, spread = world.parts[index], world.seats[seat], uniform(work.random), SCATTER
    layer, totals = world.layers[taken.layer], work.totals[NOW]
    x = layer.low_x + uniform(work.random) * (layer.high_x - layer.low_x)
    y = layer.low_y + uniform(work.random) * (layer.high_y - layer.low_y)
    if draw < 0.05:
        x, y, spread = taken.haven_x, taken.haven_y, 0.0
    elif draw < 0.35 and part.ties:
        tie = world.ties[part.first_tie + below(work.random, part.ties)]
        x, y = along(layer, _centre(world, work.spots[tie.other]))
    elif draw < 0.5:
        x, y = along(layer, _centre(world, work.spots[index]))
    elif draw < 0.65:
        x, y = along(layer, scaled((totals[X], totals[Y], totals[Z]), 1 / world.bus[0].total_mass))
    _change(world, work, index, seat, x + around(work.random, spread), y + around(work.random, spread))


@inlined
def _bring_partners(world: World, work: Work) -> None:
    """Parts tied by a greatest distance could never change places one at a time."""
    patch, number = work.patch[0], 0
    while number < patch.changes:
        change, part = work.changes[number], world.parts[work.changed[number]]
        for tie in world.ties[part.first_tie : part.first_tie + part.ties]:
            free = tie.most < math.inf and not world.parts[tie.other].locked and patch.changes < MOST_CHANGES
            for moved in work.changed[: patch.changes]:
                free &= moved != tie.other
            if free and _stretch(world, change, work.spots[tie.other], tie) > tie.most + STRETCH:
                x, y, z = _centre(world, change)
                at = (x + around(work.random, 1.0), y + around(work.random, 1.0), z + around(work.random, 1.0))
                for _ in range(PARTNER_TRIES):
                    seat = _any_seat(world, work, tie.other)
                    x, y = along(world.layers[world.seats[seat].layer], at)
                    _change(world, work, tie.other, seat, x, y)
                    if _stretch(world, change, work.changes[patch.changes - 1], tie) < tie.most + STRETCH:
                        break
                    patch.changes -= 1
        number += 1


@kernel
def _stretch(world: World, a: Record, b: Record, tie: Record) -> float:
    x, y, z = plus(tie_end(world, a, tie), -1.0, tie_end(world, b, tie))
    return abs(x) + abs(y) + abs(z) if tie.ports else math.sqrt(x * x + y * y + z * z)
