"""The plane that best parts two solids at any attitude. Any plane is safe: a poor one only keeps them too far apart."""

from __future__ import annotations

import math

from ..compiling import inlined, kernel
from ..records import Record
from .records import BOX, ROUND, World
from .vectors import Vector, along, cross, dot, plus, scaled

STILL = 1e-4  # a direction along which a part can move less than this is one in which it cannot
AXIAL = 1e-8
FACE_AXES, ALL_AXES = 6, 15
REFINE_WITHIN = 0.05  # part sizes
STAND_OFF = 0.03  # part sizes: how far apart solids are set, for their nearest points to show a direction
ROUGH_STEPS, ROUGH_GAP = 6, 2e-3
EXACT_STEPS, EXACT_GAP = 60, 1e-9


@kernel
def farthest(world: World, solid: Record, n: Vector) -> Vector:
    """The solid's farthest point along a unit vector, from its centre."""
    w = (solid.wx, solid.wy, solid.wz)
    rise = dot(n, w)
    if solid.shape == BOX:
        u, v = (solid.ux, solid.uy, solid.uz), (solid.vx, solid.vy, solid.vz)
        point = plus(scaled(w, math.copysign(solid.half_z, rise)), math.copysign(solid.half_x, dot(n, u)), u)
        return plus(point, math.copysign(solid.half_y, dot(n, v)), v)
    if solid.shape == ROUND:
        outward = plus(n, -rise, w)
        size = math.sqrt(dot(outward, outward))
        far = 2 * solid.half_z * rise + (solid.far - solid.near) * size > 0
        # Along the axis, what is left of `outward` is rounding, which must not be scaled up.
        radius = (solid.far if far else solid.near) / size if size > AXIAL else 0.0
        return plus(scaled(w, solid.half_z if far else -solid.half_z), radius, outward)
    points, most, point = world.points, -math.inf, n
    for row in range(solid.first_point, solid.first_point + solid.points):
        corner = (points[row, 0], points[row, 1], points[row, 2])
        if dot(corner, n) > most:
            most, point = dot(corner, n), corner
    return point


@inlined
def extent(world: World, solid: Record, n: Vector) -> float:
    if solid.shape != BOX:
        return dot(farthest(world, solid, n), n)
    x, y = along(solid, n)
    return solid.half_x * abs(x) + solid.half_y * abs(y) + solid.half_z * abs(dot(n, (solid.wx, solid.wy, solid.wz)))


@kernel
def judge(world: World, a: Record, b: Record, mover: Record, offset: Vector, n: Vector, need: float) -> Vector:
    """The gap along n beyond `need`, that gap as a distance to slide, and how much of a slide goes along n.

    `offset` is a's centre from b's, and `mover` is the layer that b slides on.
    """
    gap = dot(offset, n) - extent(world, a, scaled(n, -1.0)) - extent(world, b, n) - need
    (ax, ay), (bx, by) = along(world.layers[a.layer], n), along(mover, n)
    mobility = math.sqrt(max(ax * ax + ay * ay, bx * bx + by * by))
    if mobility < STILL:
        return gap, math.inf if gap > -world.bus[0].tolerance else gap / STILL, STILL
    return gap, gap / mobility, mobility


@kernel
def best_plane(
    world: World, a: Record, b: Record, mover: Record, offset: Vector, need: float, skin: float, exact: bool
) -> tuple[float, float, Vector]:
    """How far they can slide before they touch, its mobility, and the normal from b to a. Stops once past `skin`."""
    room, mobility, normal = -math.inf, 1.0, (1.0, 0.0, 0.0)
    widest_gap, widest = -math.inf, normal
    for second in range(2):  # what is wholly behind the other's face is due no clearance
        own, other = (b, a) if second else (a, b)
        face = world.layers[own.layer]
        if own.backed & other.role and face.backing:
            n = scaled((face.nx, face.ny, face.nz), -1.0 if second else 1.0)
            _, slid, share = judge(world, a, b, mover, offset, n, 0.0)
            if slid > skin:
                return slid, share, n
            if slid > room:
                room, mobility, normal = slid, share, n
    for number in range(FACE_AXES if a.aligned & b.aligned else ALL_AXES):
        n = _axis(a, b, offset, number)
        squared = dot(n, n)
        if squared > 1e-10:
            n = scaled(n, math.copysign(1 / math.sqrt(squared), dot(n, offset)))
            gap, slid, share = judge(world, a, b, mover, offset, n, need)
            if slid > skin:
                return slid, share, n
            if slid > room:
                room, mobility, normal = slid, share, n
            if gap > widest_gap:
                widest_gap, widest = gap, n
    boxes = a.shape == BOX and b.shape == BOX
    if (room < REFINE_WITHIN and not boxes) or exact:
        for second in range(1 + (dot(widest, normal) < 0.999)):
            n = _refined(world, a, b, offset, normal if second else widest, exact)
            _, slid, share = judge(world, a, b, mover, offset, n, need)
            if slid > room:
                room, mobility, normal = slid, share, n
    return room, mobility, normal


@inlined
def _axis(a: Record, b: Record, offset: Vector, number: int) -> Vector:
    """The faces' normals, and then those square to an edge of each. Zero where there is none."""
    if number >= FACE_AXES:
        return cross(_edge(a, (number - FACE_AXES) // 3), _edge(b, number % 3))
    solid = a if number & 1 else b
    if solid.shape != ROUND or number // 2 != 1:
        return _edge(solid, number // 2)
    w, toward = _edge(solid, 0), scaled(offset, -1.0 if number & 1 else 1.0)
    outward = plus(toward, -dot(toward, w), w)
    return plus(outward, (solid.near - solid.far) / (2 * solid.half_z) * math.sqrt(dot(outward, outward)), w)


@inlined
def _edge(solid: Record, number: int) -> Vector:
    if number == 0:
        return solid.wx, solid.wy, solid.wz
    if solid.shape == ROUND:
        return 0.0, 0.0, 0.0
    return (solid.ux, solid.uy, solid.uz) if number == 1 else (solid.vx, solid.vy, solid.vz)


@inlined
def _refined(world: World, a: Record, b: Record, offset: Vector, n: Vector, exact: bool) -> Vector:
    """Draw the solids apart along n, and find their nearest points by Gilbert, Johnson and Keerthi's method."""
    first = plus(plus(offset, 1.0, farthest(world, a, scaled(n, -1.0))), -1.0, farthest(world, b, n))
    lift = max(STAND_OFF - dot(first, n), 0.0)
    offset, first = plus(offset, lift, n), plus(first, lift, n)
    second = third = nearest = first
    widest = dot(first, n)
    for _ in range(EXACT_STEPS if exact else ROUGH_STEPS):
        distance = math.sqrt(dot(nearest, nearest))
        if distance - widest < (EXACT_GAP if exact else ROUGH_GAP):
            break
        trial = scaled(nearest, 1 / distance)
        new = plus(plus(offset, 1.0, farthest(world, a, scaled(trial, -1.0))), -1.0, farthest(world, b, trial))
        if dot(new, trial) > widest:
            widest, n = dot(new, trial), trial
        least, kept = math.inf, (first, second)
        for _ in range(3):
            point = _nearest_on_triangle(new, first, second)
            if dot(point, point) < least:
                least, nearest, kept = dot(point, point), point, (first, second)
            first, second, third = second, third, first
        first, (second, third) = new, kept
    return n


@inlined
def _nearest_on_triangle(new: Vector, first: Vector, second: Vector) -> Vector:
    """To the origin, leaving out the edge that is opposite `new`."""
    p, q = plus(first, -1.0, new), plus(second, -1.0, new)
    pp, pq, qq, along_p, along_q = dot(p, p), dot(p, q), dot(q, q), -dot(new, p), -dot(new, q)
    area, s, t = pp * qq - pq * pq, along_p * qq - along_q * pq, along_q * pp - along_p * pq
    if area > 1e-14 * pp * qq and s > 0 and t > 0 and s + t < area:
        return plus(plus(new, s / area, p), t / area, q)
    on_p = plus(new, min(max(along_p / (pp + 1e-300), 0.0), 1.0), p)
    on_q = plus(new, min(max(along_q / (qq + 1e-300), 0.0), 1.0), q)
    return on_p if dot(on_p, on_p) < dot(on_q, on_q) else on_q
