"""How deeply a contact is broken. Within one frame the kinds are those of depth.py, and these are the others."""

from __future__ import annotations

import math

from ..compiling import inlined, kernel
from ..depth import contact_depth, plainly_holds
from ..records import GRADIENT, POSITION, Record
from .records import Work, World
from .vectors import along

PLANE = 4  # the depth is `reach`, plus the members' x and y times ax, ay, bx and by
BALL = 5  # the members' shifts differ by x, y, z short of a vector, whose length times `ax` stays under `reach`
STEP = 0.05  # part sizes: added to a rigid contact that is broken at all, as there is no mending it


@inlined
def push(world: World, work: Work, contact: Record) -> tuple[float, float, float, float, float]:
    """The depth, and its slopes by the x and y of each member. A contact that plainly holds may give any below 0."""
    position, a, b = work.vectors[POSITION], contact.a, contact.b
    if contact.kind == PLANE:
        depth = contact.reach + contact.ax * position[a] + contact.ay * position[a + 1]
        depth += contact.bx * position[b] + contact.by * position[b + 1]
        return depth, contact.ax, contact.ay, contact.bx, contact.by
    if contact.kind == BALL:
        own, other = work.members[a >> 1], work.members[b >> 1]
        apart = (contact.x + own.px - other.px, contact.y + own.py - other.py, contact.z + own.pz - other.pz)
        length = math.sqrt(apart[0] ** 2 + apart[1] ** 2 + apart[2] ** 2) + 1e-300
        (ax, ay), (bx, by), slope = along(own, apart), along(other, apart), contact.ax / length
        return contact.ax * length - contact.reach, slope * ax, slope * ay, -slope * bx, -slope * by
    dx, dy = position[a] - position[b] - contact.x, position[a + 1] - position[b + 1] - contact.y
    if plainly_holds(contact, dx, dy):
        return -math.inf, 0.0, 0.0, 0.0, 0.0
    depth, nx, ny = contact_depth(contact, world.poses, dx, dy)
    return depth, -nx, -ny, nx, ny


@kernel
def depth_of(world: World, work: Work, contact: Record) -> float:
    return push(world, work, contact)[0]


@inlined
def felt(world: World, work: Work, contact: Record, depth: float) -> float:
    if contact.rigid & work.patch[0].pinned:
        return depth + STEP if depth > world.bus[0].tolerance else 0.0
    return depth + contact.shift


@inlined
def contact_energy(world: World, work: Work) -> float:
    gradient, stiffness, total = work.vectors[GRADIENT], work.climate[0].stiffness, 0.0
    for contact in work.contacts[: work.patch[0].contacts]:
        depth, ax, ay, bx, by = push(world, work, contact)
        if depth + contact.shift > 0:
            depth = felt(world, work, contact, depth)
            force = 2 * stiffness * contact.weight * depth
            total += force * depth
            gradient[contact.a] += force * ax
            gradient[contact.a + 1] += force * ay
            gradient[contact.b] += force * bx
            gradient[contact.b + 1] += force * by
    return total / 2
