"""Lists the contacts that could come into play for each member."""

from __future__ import annotations

import math

import numpy as np

from ..depth import APART, BEHIND, TURNED, WITHIN, corner, support
from ..jit import inlined, kernel
from ..records import POSITION, Record
from . import hulls
from .records import Work, World


@kernel
def list_contacts(world: World, work: Work, skin: float) -> None:
    """List every contact within `skin` of being broken. The list holds until a member has moved half as far."""
    patch = work.patch[0]
    patch.contacts, patch.skin = 0, skin
    for slot in range(patch.members):
        member = work.members[slot]
        spot = work.spots[member.part]
        spot.x = member.listed_x = work.vectors[POSITION, 2 * slot]
        spot.y = member.listed_y = work.vectors[POSITION, 2 * slot + 1]
    for group in range(world.bus[0].groups):
        members, count = _collect_hulls(world, work, group)
        for column in range(members):
            own, slot = hulls.grown(work.nearby, column, skin), work.slots[work.nearby_parts[column]]
            for first in range(column + 1, count, hulls.LANES):
                bits = hulls.touching(work.nearby, first, count, own)
                while bits:
                    _neighbour(world, work, slot, work.nearby_parts[first + hulls.lowest_bit(bits)])
                    bits &= bits - 1
    for slot in range(patch.members):
        _obstacles(world, work, slot)
        _wall(world, work, slot)
        _links(world, work, slot)


@inlined
def _collect_hulls(world: World, work: Work, group: int) -> tuple[int, int]:
    """Those of a group's members, then of its other parts near them. Returns how many members, and how many in all."""
    low_x = low_y = math.inf
    high_x = high_y = -math.inf
    members = 0
    for member in work.members[: work.patch[0].members]:
        spot, reach = work.spots[member.part], world.parts[member.part].reach + work.patch[0].skin
        if world.layers[spot.layer].group == group:
            low_x, high_x = min(low_x, spot.x - reach), max(high_x, spot.x + reach)
            low_y, high_y = min(low_y, spot.y - reach), max(high_y, spot.y + reach)
            hulls.write(world, work.nearby, members, member.part, spot)
            work.nearby_parts[members] = member.part
            members += 1
    count, total = members, len(work.spots) if 0 < members < work.crowds[group] else 0
    box = ((low_x + high_x) / 2, (low_y + high_y) / 2, (high_x - low_x) / 2, (high_y - low_y) / 2, 0.0, group)
    for first in range(0, total, hulls.LANES):
        bits = hulls.touching(work.hulls, first, total, box)
        while bits:
            index, bits = np.uint32(first + hulls.lowest_bit(bits)), bits & (bits - 1)
            for row in range(hulls.GROUP + 1):
                work.nearby[row, np.uint32(count)] = work.hulls[row, index]
            work.nearby_parts[count] = index
            count += work.slots[index] < 0
    return members, count


@inlined
def _neighbour(world: World, work: Work, slot: int, other: int) -> None:
    """Bodies with their clearances, and halos."""
    index = work.members[slot].part
    spot, part, there, neighbour = work.spots[index], world.parts[index], work.spots[other], world.parts[other]
    need = max(part.clearance, neighbour.clearance)
    if there.layer != spot.layer:
        facing = world.seats[other, there.layer]
        need = _plan_clearance(world, need, world.seats[index, spot.layer], facing.bottom, facing.top)
    elif part.halo > 0 and neighbour.halo > 0:
        _add_to_part(world, work, APART, slot, other, part.halo + neighbour.halo)
    if need >= 0:
        _shape(world, _add_to_part(world, work, APART, slot, other, need), spot.pose, there.pose)


@inlined
def _obstacles(world: World, work: Work, slot: int) -> None:
    index = work.members[slot].part
    spot = work.spots[index]
    for obstacle in world.obstacles:
        seat = world.seats[index, spot.layer]
        need = _plan_clearance(world, world.parts[index].clearance, seat, obstacle.bottom, obstacle.top)
        dx, dy, reach = spot.x - obstacle.x, spot.y - obstacle.y, need + work.patch[0].skin
        if need >= 0 and _boxes_near(world.poses[spot.pose], world.poses[obstacle.pose], dx, dy, reach):
            _shape(world, _add(world, work, APART, slot, obstacle.x, obstacle.y, need), spot.pose, obstacle.pose)


@inlined
def _wall(world: World, work: Work, slot: int) -> None:
    index = work.members[slot].part
    spot, skin = work.spots[index], work.patch[0].skin
    pose = world.poses[spot.pose]
    inset = pose.rounding + world.parts[index].clearance
    if len(world.sides) == 0:
        reach = world.bus[0].wall_radius - inset
        if spot.x**2 + spot.y**2 < max(world.bus[0].wall_radius - world.parts[index].reach - skin, 0.0) ** 2:
            return
        for number in range(4 if pose.half_x > 0 else 1):
            x, y = corner(pose, number)
            if (spot.x + x) ** 2 + (spot.y + y) ** 2 >= max(reach - skin, 0.0) ** 2:
                _add(world, work, WITHIN, slot, -x, -y, reach)
    for side in world.sides:
        reach = side.offset - inset - support(pose, side.x, side.y)
        if spot.x * side.x + spot.y * side.y > reach - skin:
            contact = _add(world, work, BEHIND, slot, 0.0, 0.0, reach)
            contact.half_x, contact.half_y = side.x, side.y


@inlined
def _links(world: World, work: Work, slot: int) -> None:
    index = work.members[slot].part
    part, seat = world.parts[index], world.seats[index, work.spots[index].layer]
    if part.links == 0:
        return
    for link in world.links[part.first_link : part.first_link + part.links]:
        if work.slots[link.other] > slot:
            continue  # the other member lists it
        rise = centre_rise(seat, world.seats[link.other, work.spots[link.other].layer])
        if link.least > rise + world.bus[0].tolerance:
            _add_to_part(world, work, APART, slot, link.other, math.sqrt(link.least**2 - rise**2))
        if link.most < math.inf:
            _add_to_part(world, work, WITHIN, slot, link.other, link.most).half_x = rise


@inlined
def centre_rise(a: Record, b: Record) -> float:
    return abs(a.bottom + a.top - b.bottom - b.top) / 2


@inlined
def _plan_clearance(world: World, need: float, seat: Record, bottom: float, top: float) -> float:
    """The gap in plan that gives `need` in space, or -1 if their heights already keep the bodies that far apart."""
    rise = max(seat.bottom - top, bottom - seat.top)
    if rise >= need - world.bus[0].tolerance:
        return -1.0
    return need if rise <= 0 else math.sqrt(need * need - rise * rise)


@inlined
def _boxes_near(a: Record, b: Record, dx: float, dy: float, reach: float) -> bool:
    return (abs(dx) < a.extent_x + b.extent_x + reach) & (abs(dy) < a.extent_y + b.extent_y + reach)


@inlined
def _shape(world: World, contact: Record, pose_a: int, pose_b: int) -> None:
    """Make a contact between two points one between two footprints."""
    a, b = world.poses[pose_a], world.poses[pose_b]
    contact.reach += a.rounding + b.rounding
    contact.half_x, contact.half_y = a.half_x + b.half_x, a.half_y + b.half_y
    if a.turned | b.turned:
        contact.kind, contact.pose_a, contact.pose_b = TURNED, pose_a, pose_b


@inlined
def _add_to_part(world: World, work: Work, kind: int, slot: int, other: int, reach: float) -> Record:
    contact = _add(world, work, kind, slot, work.spots[other].x, work.spots[other].y, reach)
    if work.slots[other] >= 0:
        contact.b, contact.x, contact.y = 2 * work.slots[other], 0.0, 0.0
    return contact


@inlined
def _add(world: World, work: Work, kind: int, slot: int, x: float, y: float, reach: float) -> Record:
    """A contact with a fixed point. When the list is full, which takes a heap of parts, its last entry is reused."""
    patch, margin = work.patch[0], world.bus[0].margin
    patch.contacts = min(patch.contacts + 1, len(work.contacts))
    contact = work.contacts[patch.contacts - 1]
    contact.kind, contact.a, contact.b, contact.x, contact.y = kind, 2 * slot, 2 * patch.members, x, y
    contact.reach = reach + margin if kind == APART else reach - margin
    contact.half_x = contact.half_y = contact.shift = 0.0
    return contact
