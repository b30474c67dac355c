"""How deeply a contact is broken, and the direction in which moving its first member mends it."""

from __future__ import annotations

import math

import numpy as np

from .jit import inlined, kernel
from .records import Record, Records

APART = 0  # the point stays `reach` away from a box of half_x by half_y
TURNED = 1  # the cores of pose_a and pose_b stay `reach` apart
WITHIN = 2  # the point stays within `reach` of the origin, seen from half_x above it
BEHIND = 3  # the point's coordinate along (half_x, half_y) stays under `reach`

Push = tuple[float, float, float]


@inlined
def plainly_holds(contact: Record, dx: float, dy: float) -> bool:
    """Most listed contacts are slack, and this finds that out with no square root."""
    if contact.kind == APART:
        beyond_x, beyond_y = max(abs(dx) - contact.half_x, 0.0), max(abs(dy) - contact.half_y, 0.0)
        return beyond_x * beyond_x + beyond_y * beyond_y > (contact.reach + contact.shift) ** 2
    reach = contact.reach - contact.shift
    return contact.kind == WITHIN and dx * dx + dy * dy + contact.half_x**2 < reach * abs(reach)


@inlined
def contact_depth(contact: Record, poses: Records, dx: float, dy: float) -> Push:
    if contact.kind == APART:
        gap, nx, ny = box_gap(dx, dy, contact.half_x, contact.half_y)
        return contact.reach - gap, nx, ny
    if contact.kind == WITHIN:
        distance = math.sqrt(dx * dx + dy * dy + contact.half_x**2) + 1e-300
        return distance - contact.reach, -dx / distance, -dy / distance
    if contact.kind == BEHIND:
        return dx * contact.half_x + dy * contact.half_y - contact.reach, -contact.half_x, -contact.half_y
    gap, nx, ny = _turned_gap(poses[contact.pose_a], poses[contact.pose_b], dx, dy)
    return contact.reach - gap, nx, ny


@kernel
def depth_at(contact: Record, poses: Records, position: np.ndarray) -> float:
    a, b = contact.a, contact.b
    dx, dy = position[a] - position[b] - contact.x, position[a + 1] - position[b + 1] - contact.y
    return contact_depth(contact, poses, dx, dy)[0]


@inlined
def box_gap(dx: float, dy: float, half_x: float, half_y: float) -> Push:
    """Signed distance of a point from a centred box, and its gradient."""
    beyond_x, beyond_y = abs(dx) - half_x, abs(dy) - half_y
    if beyond_x > 0 and beyond_y > 0:
        gap = math.sqrt(beyond_x * beyond_x + beyond_y * beyond_y)
        inverse = 1 / gap
        return gap, math.copysign(beyond_x * inverse, dx), math.copysign(beyond_y * inverse, dy)
    if beyond_x > beyond_y:
        return beyond_x, math.copysign(1.0, dx), 0.0
    return beyond_y, 0.0, math.copysign(1.0, dy)


@inlined
def support(pose: Record, nx: float, ny: float) -> float:
    """How far the core of a pose reaches along a unit vector."""
    return pose.half_x * abs(nx * pose.cos + ny * pose.sin) + pose.half_y * abs(ny * pose.cos - nx * pose.sin)


@inlined
def corner(pose: Record, index: int) -> tuple[float, float]:
    along = pose.half_x if index & 1 else -pose.half_x
    across = pose.half_y if index & 2 else -pose.half_y
    return along * pose.cos - across * pose.sin, along * pose.sin + across * pose.cos


@kernel
def _turned_gap(a: Record, b: Record, dx: float, dy: float) -> Push:
    """Signed distance between two boxes at any angles, a's centre being (dx, dy) from b's."""
    gap, push_x, push_y = -math.inf, 0.0, 0.0
    for nx, ny in ((a.cos, a.sin), (-a.sin, a.cos), (b.cos, b.sin), (-b.sin, b.cos)):
        along = dx * nx + dy * ny
        separation = abs(along) - support(a, nx, ny) - support(b, nx, ny)
        if separation > gap:
            sign = math.copysign(1.0, along)
            gap, push_x, push_y = separation, sign * nx, sign * ny
    if gap <= 0:
        return gap, push_x, push_y
    # Boxes are symmetric about their centres, so the same offset serves with the roles exchanged.
    first, second = _nearest_corner(a, b, dx, dy), _nearest_corner(b, a, dx, dy)
    return first if first[0] < second[0] else second


@kernel
def _nearest_corner(a: Record, b: Record, dx: float, dy: float) -> Push:
    nearest = (math.inf, 0.0, 0.0)
    for index in range(4):
        x, y = corner(a, index)
        x, y = x + dx, y + dy
        gap, along, across = box_gap(x * b.cos + y * b.sin, y * b.cos - x * b.sin, b.half_x, b.half_y)
        if gap < nearest[0]:
            nearest = (gap, along * b.cos - across * b.sin, along * b.sin + across * b.cos)
    return nearest
