"""Lists the contacts that could come into play for each member: with solids, with fences, and along ties."""

from __future__ import annotations

import math

from ..compiling import inlined, kernel
from ..depth import APART, TURNED, WITHIN, corner
from ..records import POSITION, Record
from . import boxes
from .pushes import BALL, PLANE
from .records import BOX, Work, World
from .separation import STILL, best_plane, extent, farthest
from .vectors import Vector, along, dot, plus, scaled, slide

LEAST_MOBILITY = 0.2  # of a fence; a shallower one would weigh more than any overlap
ROUGH_TURNS, EXACT_TURNS = 2, 30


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
        boxes.write(world, work, member.part)
    for slot in range(patch.members):
        index = work.members[slot].part
        part, first_solid = world.parts[index], world.seats[work.spots[index].seat].first_solid
        for number in range(part.columns):
            own = boxes.grown(work.boxes, part.first_column + number, skin)
            for first in range(0, len(world.owners), boxes.LANES):
                bits = boxes.meeting(work.boxes, first, own)
                while bits:
                    _meet(world, work, slot, first_solid + number, first + boxes.lowest_bit(bits))
                    bits &= bits - 1
            _fences(world, work, slot, first_solid + number)
        _ties(world, work, slot)


@inlined
def _meet(world: World, work: Work, slot: int, own: int, column: int) -> None:
    other, theirs = world.owners[column], column - world.bus[0].part_columns
    if other >= 0:
        if work.slots[other] >= slot:
            return  # it is the same part, or the other member lists it
        theirs = world.seats[work.spots[other].seat].first_solid + column - world.parts[other].first_column
    a, b = world.solids[own], world.solids[theirs]
    if not (a.avoids & b.role or b.avoids & a.role) or (a.local | b.local and a.layer != b.layer):
        return
    if other < 0 and world.passes[a.passes, theirs]:
        return
    need = max(a.clearance if a.spaced & b.role else 0.0, b.clearance if b.spaced & a.role else 0.0)
    if a.frame == b.frame and a.frame >= 0:
        _meet_in_plan(world, work, slot, other, own, theirs, need)
        return
    patch, here, layer = work.patch[0], work.spots[work.members[slot].part], world.layers[a.layer]
    offset, mover = plus((a.x - b.x, a.y - b.y, a.z - b.z), 1.0, slide(layer, here.x, here.y)), world.layers[-1]
    if other >= 0:
        offset = plus(offset, -1.0, slide(world.layers[b.layer], work.spots[other].x, work.spots[other].y))
        if not world.parts[other].locked:
            mover = world.layers[b.layer]
    room, mobility, n = best_plane(world, a, b, mover, offset, need, patch.skin, patch.exact != 0)
    if room <= patch.skin:
        contact = _add(world, work, PLANE, slot, other, other < 0 or world.parts[other].locked != 0)
        _set_plane(work, contact, contact.reach - room, layer, mover, scaled(n, -1 / mobility))


@inlined
def _meet_in_plan(world: World, work: Work, slot: int, other: int, own: int, theirs: int, need: float) -> None:
    a, b, tolerance = world.solids[own], world.solids[theirs], world.bus[0].tolerance
    above, below = a.bottom - b.top, b.bottom - a.top
    rise = max(above, below)
    if rise >= need - tolerance:
        return
    if a.backed & b.role and (above if world.layers[a.layer].up > 0 else below) > -tolerance:
        return
    if b.backed & a.role and (below if world.layers[b.layer].up > 0 else above) > -tolerance:
        return
    first, second, still = world.poses[own], world.poses[theirs], other < 0 or world.parts[other].locked != 0
    contact = _add(world, work, APART, slot, other, still)
    contact.x, contact.y = b.plan_x - a.plan_x, b.plan_y - a.plan_y
    contact.half_x, contact.half_y = first.half_x + second.half_x, first.half_y + second.half_y
    reach = (need if rise <= 0 else math.sqrt(need * need - rise * rise)) + first.rounding + second.rounding
    pitch = work.members[slot].pitch
    if first.turned | second.turned:
        contact.kind, contact.pose_a, contact.pose_b = TURNED, own, theirs
    elif pitch > 0 and a.shape == BOX and b.shape == BOX and a.layer == b.layer and not still:
        # In whole steps of the grid, so that rounding to it breaks nothing that held.
        contact.x, contact.half_x = _in_steps(contact.x, contact.half_x + reach - tolerance, pitch)
        contact.y, contact.half_y = _in_steps(contact.y, contact.half_y + reach - tolerance, pitch)
        reach = 0.0
    contact.reach += reach
    if other >= 0 and work.slots[other] < 0:
        contact.x, contact.y = contact.x + work.spots[other].x, contact.y + work.spots[other].y


@inlined
def _in_steps(middle: float, half: float, pitch: float) -> tuple[float, float]:
    low, high = math.floor((middle - half) / pitch) * pitch, math.ceil((middle + half) / pitch) * pitch
    return (low + high) / 2, (high - low) / 2


@inlined
def _fences(world: World, work: Work, slot: int, own: int) -> None:
    solid, spot, skin = world.solids[own], work.spots[work.members[slot].part], work.patch[0].skin
    layer = world.layers[solid.layer]
    centre = plus((solid.x, solid.y, solid.z), 1.0, slide(layer, spot.x, spot.y))
    for fence in world.fences[layer.first_fence : layer.first_fence + layer.fences]:
        if not fence.roles & solid.role:
            continue
        n, need = (fence.nx, fence.ny, fence.nz), solid.clearance * fence.spaced
        if fence.radius == 0:
            depth = dot(centre, n) + need - fence.offset
            if depth + solid.radius > -skin:
                _behind(world, work, slot, n, depth + extent(world, solid, n))
        elif solid.frame == fence.frame and solid.frame >= 0:
            pose = world.poses[own]
            reach = fence.radius - need - pose.rounding
            for number in range(4 if pose.half_x > 0 else 1):
                x, y = corner(pose, number)
                x, y = fence.plan_x - solid.plan_x - x, fence.plan_y - solid.plan_y - y
                if (spot.x - x) ** 2 + (spot.y - y) ** 2 >= max(reach - skin, 0.0) ** 2:
                    contact = _add(world, work, WITHIN, slot, -1, True)
                    contact.x, contact.y, contact.reach, contact.half_x = x, y, reach - contact.reach, 0.0
        else:
            _inside_tube(
                world, work, slot, solid, plus(centre, -1.0, (fence.x, fence.y, fence.z)), n, fence.radius - need
            )


@inlined
def _inside_tube(
    world: World, work: Work, slot: int, solid: Record, centre: Vector, axis: Vector, radius: float
) -> None:
    """By the tube's tangent planes where the solid reaches farthest, sought from each corner of its box."""
    centre = plus(centre, -dot(centre, axis), axis)
    if math.sqrt(dot(centre, centre)) + solid.radius + work.patch[0].skin < radius:
        return
    for number in range(8):
        point = scaled((solid.ux, solid.uy, solid.uz), solid.half_x if number & 1 else -solid.half_x)
        point = plus(point, solid.half_y if number & 2 else -solid.half_y, (solid.vx, solid.vy, solid.vz))
        point = plus(point, solid.half_z if number & 4 else -solid.half_z, (solid.wx, solid.wy, solid.wz))
        n = axis
        for turn in range(1 if solid.shape == BOX else 1 + (EXACT_TURNS if work.patch[0].exact else ROUGH_TURNS)):
            if turn:
                point = farthest(world, solid, n)
            n = plus(plus(centre, 1.0, point), -dot(point, axis), axis)
            n = scaled(n, 1 / math.sqrt(dot(n, n) + 1e-300))
        _behind(world, work, slot, n, dot(plus(centre, 1.0, point), n) - radius)


@kernel
def _behind(world: World, work: Work, slot: int, n: Vector, depth: float) -> None:
    """A member is this far beyond a plane."""
    layer = world.layers[work.spots[work.members[slot].part].layer]
    x, y = along(layer, n)
    mobility = math.sqrt(x * x + y * y)
    if depth > (world.bus[0].tolerance if mobility < STILL else -work.patch[0].skin * mobility):
        contact, scale = _add(world, work, PLANE, slot, -1, True), 1 / max(mobility, LEAST_MOBILITY)
        _set_plane(work, contact, contact.reach + depth * scale, layer, layer, scaled(n, scale))


@inlined
def _ties(world: World, work: Work, slot: int) -> None:
    index, skin = work.members[slot].part, work.patch[0].skin
    part, here = world.parts[index], work.spots[index]
    for tie in world.ties[part.first_tie : part.first_tie + part.ties]:
        other = tie.other
        if (tie.least == 0 and tie.most == math.inf) or work.slots[other] > slot:
            continue
        if work.patch[0].alone and not world.parts[other].locked:
            continue
        there = work.spots[other]
        apart = plus(tie_end(world, here, tie), -1.0, tie_end(world, there, tie))
        layer, mover = world.layers[here.layer], world.layers[there.layer]
        if tie.ports:
            for signs in range(8):
                n = (1.0 - 2 * (signs & 1), 1.0 - (signs & 2), 1.0 - (signs & 4) / 2)
                if dot(n, apart) - tie.most > -2 * skin:
                    contact = _add(world, work, PLANE, slot, other, True)
                    _set_plane(work, contact, contact.reach + dot(n, apart) - tie.most, layer, mover, n)
            continue
        length, base = math.sqrt(dot(apart, apart)), plus(apart, -1.0, slide(layer, here.x, here.y))
        if work.slots[other] >= 0:
            base = plus(base, 1.0, slide(mover, there.x, there.y))
        for sign, reach in ((-1.0, -tie.least), (1.0, tie.most)):
            if sign * length - reach > -skin and (sign > 0 or reach < 0):
                contact = _add(world, work, BALL, slot, other, True)
                contact.x, contact.y, contact.z = base
                contact.ax, contact.reach = sign, reach - contact.reach


@inlined
def tie_end(world: World, spot: Record, tie: Record) -> Vector:
    seat = world.seats[spot.seat]
    end = (seat.port_x, seat.port_y, seat.port_z) if tie.ports else (seat.x, seat.y, seat.z)
    return plus(end, 1.0, slide(world.layers[spot.layer], spot.x, spot.y))


@kernel
def _set_plane(work: Work, contact: Record, depth: float, layer: Record, mover: Record, slope: Vector) -> None:
    """The depth is as given now, and grows by `slope` with the first member's shift from the second."""
    position = work.vectors[POSITION]
    contact.ax, contact.ay = along(layer, slope)
    contact.bx, contact.by = along(mover, scaled(slope, -1.0))
    depth -= contact.ax * position[contact.a] + contact.ay * position[contact.a + 1]
    contact.reach = depth - contact.bx * position[contact.b] - contact.by * position[contact.b + 1]


@kernel
def _add(world: World, work: Work, kind: int, slot: int, other: int, firm: bool) -> Record:
    """Its `reach` is the margin to add. When a heap of parts fills the list, its last entry is reused."""
    patch, bus = work.patch[0], world.bus[0]
    patch.contacts = min(patch.contacts + 1, len(work.contacts))
    contact = work.contacts[patch.contacts - 1]
    contact.kind, contact.a, contact.b, contact.shift, contact.weight = kind, 2 * slot, 2 * patch.members, 0.0, 1.0
    contact.rigid = work.members[slot].pitch > 0
    if other >= 0 and not world.parts[other].locked:
        contact.rigid &= world.layers[work.spots[other].layer].pitch > 0
        if work.slots[other] >= 0:
            contact.b = 2 * work.slots[other]
        else:
            contact.weight = patch.give
    contact.reach = 0.0 if contact.rigid else bus.margin + bus.inset * firm
    return contact
