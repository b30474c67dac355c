"""The patch: the parts that are being relaxed, and their energy as a function of their positions."""

from __future__ import annotations

from ..depth import contact_depth, plainly_holds
from ..jit import inlined, kernel
from ..moments import copy_moments
from ..records import GRADIENT, POSITION, XX, XY, XZ, YY, YZ, Record, X, Y
from ..relax import relaxer
from . import hulls
from .balance import add_part, add_plan, balance_energy, sum_moments
from .contacts import list_contacts
from .records import REST, SLOPES, TOTAL, TRIAL, Work, World


@inlined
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
def set_spot(world: World, work: Work, index: int, new: Record) -> None:
    """Move a part, keeping the moments and the crowds up to date."""
    spot = work.spots[index]
    add_part(world, work.moments[TOTAL], index, spot, -1.0)
    work.crowds[world.layers[spot.layer].group] -= 1
    copy_spot(new, spot)
    add_part(world, work.moments[TOTAL], index, spot, 1.0)
    work.crowds[world.layers[spot.layer].group] += 1


@inlined
def copy_spot(source: Record, target: Record) -> None:
    target.x, target.y, target.layer, target.pose = source.x, source.y, source.layer, source.pose


@kernel
def enlist_all(world: World, work: Work) -> None:
    """Begin from the spots alone, with every part that can move."""
    sum_moments(world, work)
    for index in range(len(work.spots)):
        hulls.write(world, work.hulls, index, index, work.spots[index])
    clear(work)
    for index in world.movable:
        enlist(work, index)


@kernel
def load(world: World, work: Work, skin: float) -> None:
    """Read the members from their spots."""
    count, rest, position = work.patch[0].members, work.moments[REST], work.vectors[POSITION]
    copy_moments(work.moments[TOTAL], rest)
    for slot in range(count):
        member = work.members[slot]
        spot = work.spots[member.part]
        offset = world.loads[spot.pose, world.layers[spot.layer].hanging]
        member.mass, member.x, member.y = world.parts[member.part].mass, offset.x, offset.y
        member.z = world.seats[member.part, spot.layer].z
        position[2 * slot], position[2 * slot + 1] = spot.x, spot.y
        add_plan(rest, -member.mass, spot.x + offset.x, spot.y + offset.y, member.z)
    position[2 * count] = position[2 * count + 1] = 0.0
    list_contacts(world, work, skin)


@kernel
def store(world: World, work: Work) -> None:
    """Write the members back to their spots, as they were when the energy was last worked out."""
    for slot in range(work.patch[0].members):
        index = work.members[slot].part
        spot = work.spots[index]
        spot.x, spot.y = work.vectors[POSITION, 2 * slot], work.vectors[POSITION, 2 * slot + 1]
        hulls.write(world, work.hulls, index, index, spot)
    copy_moments(work.moments[TRIAL], work.moments[TOTAL])


@inlined
def list_is_stale(work: Work) -> bool:
    position, farthest = work.vectors[POSITION], 0.0
    for slot in range(work.patch[0].members):
        member = work.members[slot]
        moved = (position[2 * slot] - member.listed_x) ** 2 + (position[2 * slot + 1] - member.listed_y) ** 2
        farthest = max(farthest, moved)
    return farthest > (work.patch[0].skin / 2) ** 2


@inlined
def energy(world: World, work: Work) -> float:
    """The whole satellite's objective plus the price of the rules that members break. Also sets the gradient."""
    return _mass_energy(world, work) + _contact_energy(world, work)


@kernel
def energy_by_call(world: World, work: Work) -> float:
    """For callers outside the innermost loop, where another inlined copy would only lengthen compilation."""
    return energy(world, work)


@inlined
def _mass_energy(world: World, work: Work) -> float:
    count, position, gradient = work.patch[0].members, work.vectors[POSITION], work.vectors[GRADIENT]
    rest, moments, slopes = work.moments[REST], work.moments[TRIAL], work.moments[SLOPES]
    # Summed in locals, which the compiler keeps in registers.
    sx, sy, sxx, syy, sxy, sxz, syz = rest[X], rest[Y], rest[XX], rest[YY], rest[XY], rest[XZ], rest[YZ]
    for slot in range(count):
        member = work.members[slot]
        x, y = position[2 * slot] + member.x, position[2 * slot + 1] + member.y
        mx, my = member.mass * x, member.mass * y
        sx, sy, sxx, syy, sxy = sx + mx, sy + my, sxx + mx * x, syy + my * y, sxy + mx * y
        sxz, syz = sxz + mx * member.z, syz + my * member.z
    copy_moments(rest, moments)
    moments[X], moments[Y], moments[XX], moments[YY] = sx, sy, sxx, syy
    moments[XY], moments[XZ], moments[YZ] = sxy, sxz, syz
    total = balance_energy(world.windows, world.bus[0].total_mass, work.climate[0], work.shifts, moments, slopes)
    sx, sy, sxx, syy, sxy, sxz, syz = slopes[X], slopes[Y], slopes[XX], slopes[YY], slopes[XY], slopes[XZ], slopes[YZ]
    for slot in range(count):
        member = work.members[slot]
        x, y = position[2 * slot] + member.x, position[2 * slot + 1] + member.y
        gradient[2 * slot] = member.mass * (sx + 2 * sxx * x + sxy * y + sxz * member.z)
        gradient[2 * slot + 1] = member.mass * (sy + 2 * syy * y + sxy * x + syz * member.z)
    return total


@inlined
def _contact_energy(world: World, work: Work) -> float:
    position, gradient, stiffness = work.vectors[POSITION], work.vectors[GRADIENT], work.climate[0].stiffness
    squares = 0.0
    poses = world.poses
    for contact in work.contacts[: work.patch[0].contacts]:
        a, b = contact.a, contact.b
        dx, dy = position[a] - position[b] - contact.x, position[a + 1] - position[b + 1] - contact.y
        if plainly_holds(contact, dx, dy):
            continue
        depth, nx, ny = contact_depth(contact, poses, dx, dy)
        depth += contact.shift
        if depth > 0:
            squares += depth * depth
            force = 2 * stiffness * depth
            gradient[a] -= force * nx
            gradient[a + 1] -= force * ny
            gradient[b] += force * nx
            gradient[b + 1] += force * ny
    return stiffness * squares


relax = relaxer(kernel, energy, list_is_stale, list_contacts)
