"""The patch: the parts that are being relaxed, and their energy as a function of their positions."""

from __future__ import annotations

import math

from ..compiling import inlined, kernel
from ..moments import add_slopes, copy_moments, excess, spread
from ..records import GRADIENT, MOMENTS, POSITION, XX, XY, XZ, YY, YZ, ZZ, X, Y, Z
from ..relax import relaxer
from . import boxes
from .contacts import list_contacts, tie_end
from .pushes import contact_energy, depth_of, felt
from .records import EXCESS, LENGTH, NOW, REST, TRIAL, Work, World
from .sheets import greatest_rise, list_sources
from .totals import add_point, copy_totals, rounded, rounded_length
from .vectors import along, plus, slide


@kernel
def clear(work: Work) -> None:
    patch = work.patch[0]
    for slot in range(patch.members):
        work.slots[work.members[slot].part] = -1
    patch.members = 0


@inlined
def enlist(work: Work, index: int) -> None:
    patch = work.patch[0]
    if work.slots[index] < 0:
        work.slots[index] = patch.members
        work.members[patch.members].part = index
        patch.members += 1


@kernel
def load(world: World, work: Work) -> None:
    """Read the members from their spots, with no contacts yet. Those on a grid are pinned to it."""
    patch, rest, position = work.patch[0], work.totals[REST], work.vectors[POSITION]
    copy_totals(work.totals[NOW], rest)
    copy_totals(work.totals[NOW], work.totals[TRIAL])
    patch.contacts = patch.spans = patch.runs = 0
    patch.pinned = 1
    for slot in range(patch.members):
        member = work.members[slot]
        part, spot = world.parts[member.part], work.spots[member.part]
        seat, layer = world.seats[spot.seat], world.layers[spot.layer]
        member.mass, member.lean_mass, member.pitch, member.free = (
            part.mass,
            part.lean_mass,
            layer.pitch,
            layer.pitch == 0,
        )
        member.x, member.y, member.z = seat.cg_x, seat.cg_y, seat.cg_z
        member.ux, member.uy, member.uz = layer.ux, layer.uy, layer.uz
        member.vx, member.vy, member.vz = layer.vx, layer.vy, layer.vz
        position[2 * slot], position[2 * slot + 1] = spot.x, spot.y
        shift = slide(layer, spot.x, spot.y)
        cg = plus((member.x, member.y, member.z), 1.0, shift)
        add_point(rest, -part.mass, cg)
        add_point(rest[MOMENTS:], -part.lean_mass, cg)
        for tie in world.ties[part.first_tie : part.first_tie + part.ties]:
            if tie.weight > 0 and work.slots[tie.other] < slot:
                there, span = work.spots[tie.other], work.spans[patch.spans]
                apart = plus(tie_end(world, spot, tie), -1.0, tie_end(world, there, tie))
                rest[LENGTH] -= tie.weight * rounded_length(apart, patch.rounding)
                patch.spans, span.a, span.b, span.weight = patch.spans + 1, slot, patch.members, tie.weight
                if work.slots[tie.other] >= 0:
                    span.b, apart = (
                        work.slots[tie.other],
                        plus(apart, 1.0, slide(world.layers[there.layer], there.x, there.y)),
                    )
                span.x, span.y, span.z = plus(apart, -1.0, shift)
    origin = work.members[patch.members]
    position[2 * patch.members] = position[2 * patch.members + 1] = origin.px = origin.py = origin.pz = 0.0
    if world.bus[0].rise_weight * work.climate[0].pull > 0:
        list_sources(world, work)


@kernel
def store(world: World, work: Work) -> None:
    """Write the members back to their spots, as they were when the energy was last worked out."""
    patch = work.patch[0]
    for slot in range(patch.members):
        index = work.members[slot].part
        spot, work.strains[index] = work.spots[index], 0.0
        spot.x, spot.y = work.vectors[POSITION, 2 * slot], work.vectors[POSITION, 2 * slot + 1]
        boxes.write(world, work, index)
    for contact in work.contacts[: patch.contacts]:
        depth = felt(world, work, contact, depth_of(world, work, contact))
        for slot in (contact.a >> 1, contact.b >> 1):
            if depth > 0 and slot < patch.members:
                work.strains[work.members[slot].part] += work.climate[0].stiffness * depth * depth
    copy_totals(work.totals[TRIAL], work.totals[NOW])
    patch.level = patch.trial_level


@inlined
def list_is_stale(work: Work) -> bool:
    position, farthest = work.vectors[POSITION], 0.0
    for slot in range(work.patch[0].members):
        member = work.members[slot]
        moved = (position[2 * slot] - member.listed_x) ** 2 + (position[2 * slot + 1] - member.listed_y) ** 2
        farthest = max(farthest, moved)
    return farthest > (work.patch[0].skin / 2) ** 2


@kernel
def energy(world: World, work: Work) -> float:
    """The whole satellite's objective plus the price of the rules that members break. Also sets the gradient."""
    patch, bus, climate = work.patch[0], world.bus[0], work.climate[0]
    members, position, gradient = work.members[: patch.members], work.vectors[POSITION], work.vectors[GRADIENT]
    for slot in range(len(members)):
        member = members[slot]
        member.px, member.py, member.pz = slide(member, position[2 * slot], position[2 * slot + 1])
        member.fx = member.fy = member.fz = 0.0
    level = climate.seating_weight * work.totals[TRIAL, EXCESS]
    if bus.length_weight > 0:
        level += _length_energy(work, climate.pull * bus.length_weight)
    for state in range(bus.states):
        level += _mass_energy(world, work, state)
    for slot in range(len(members)):
        member = members[slot]
        gradient[2 * slot], gradient[2 * slot + 1] = along(member, (member.fx, member.fy, member.fz))
    if bus.rise_weight * climate.pull > 0:
        level += bus.rise_weight * climate.pull * math.log(greatest_rise(world, work, bus.rise_weight * climate.pull))
    patch.trial_level = level
    level += contact_energy(world, work)
    for slot in range(len(members)):
        gradient[2 * slot] *= members[slot].free
        gradient[2 * slot + 1] *= members[slot].free
    return level


@inlined
def _length_energy(work: Work, weight: float) -> float:
    """It comes first, so that it can scale the forces."""
    patch, members, length = work.patch[0], work.members, work.totals[REST, LENGTH]
    rounding = patch.rounding
    for span in work.spans[: patch.spans]:
        a, b = members[span.a], members[span.b]
        x, slope_x = rounded(span.x + a.px - b.px, rounding)
        y, slope_y = rounded(span.y + a.py - b.py, rounding)
        z, slope_z = rounded(span.z + a.pz - b.pz, rounding)
        length += span.weight * (x + y + z)
        a.fx, a.fy, a.fz = plus((a.fx, a.fy, a.fz), span.weight, (slope_x, slope_y, slope_z))
        b.fx, b.fy, b.fz = plus((b.fx, b.fy, b.fz), -span.weight, (slope_x, slope_y, slope_z))
    work.totals[TRIAL, LENGTH], scale = length, weight / length
    for member in members[: patch.members]:
        member.fx, member.fy, member.fz = member.fx * scale, member.fy * scale, member.fz * scale
    return weight * math.log(length)


@inlined
def _mass_energy(world: World, work: Work, state: int) -> float:
    bus, climate, members, slopes = world.bus[0], work.climate[0], work.members[: work.patch[0].members], work.slopes
    moments, total_mass = work.totals[TRIAL, state * MOMENTS :], bus.lean_mass if state else bus.total_mass
    copy_moments(work.totals[REST, state * MOMENTS :], moments)
    # Summed in locals, which the compiler keeps in registers.
    first = squares = products = (0.0, 0.0, 0.0)
    for member in members:
        x, y, z = member.x + member.px, member.y + member.py, member.z + member.pz
        mass = member.lean_mass if state else member.mass
        first, squares = plus(first, mass, (x, y, z)), plus(squares, mass, (x * x, y * y, z * z))
        products = plus(products, mass, (x * y, x * z, y * z))
    level = pull = 0.0
    for k in range(3):
        moments[X + k] += first[k]
        moments[XX + k] += squares[k]
        moments[XY + k] += products[k]
    if state == 0 and bus.inertia_weight > 0:
        inertia, weight = bus.fixed_inertia + spread(moments, total_mass), climate.pull * bus.inertia_weight
        level, pull = weight * math.log(inertia), weight / inertia
    for k in range(3):
        slopes[X + k], slopes[XX + k], slopes[XY + k] = -2 * pull * moments[X + k] / total_mass, pull, 0.0
    for number in range(len(world.windows)):
        window = world.windows[number]
        weight = climate.centre_weight if window.quantity <= Z else climate.angle_weight
        for side in range(2 if window.state == state and weight > 0 else 0):
            over = excess(window, moments, total_mass, window.quantity, side) + work.shifts[number, side]
            if over > 0:
                level += weight * over * over
                add_slopes(window, moments, total_mass, window.quantity, side, 2 * weight * over * window.scale, slopes)
    sx, sy, sz, sxy, sxz, syz = slopes[X], slopes[Y], slopes[Z], slopes[XY], slopes[XZ], slopes[YZ]
    sxx, syy, szz = 2 * slopes[XX], 2 * slopes[YY], 2 * slopes[ZZ]
    for member in members:
        x, y, z = member.x + member.px, member.y + member.py, member.z + member.pz
        mass = member.lean_mass if state else member.mass
        member.fx += mass * (sx + sxx * x + sxy * y + sxz * z)
        member.fy += mass * (sy + syy * y + sxy * x + syz * z)
        member.fz += mass * (sz + szz * z + sxz * x + syz * y)
    return level


relax = relaxer(kernel, energy, list_is_stale, list_contacts)
