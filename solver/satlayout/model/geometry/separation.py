"""The distance between bodies that are apart, by the method of Gilbert, Johnson and Keerthi."""

from __future__ import annotations

import math
from itertools import combinations

from .difference import PRECISION_MM, Difference, Point, cross, dot, minus, normal_of, times

MOST_STEPS = 100
# Any nearer, and the direction between the nearest points is too uncertain to measure along.
TOUCHING_MM = 1e-5

Nearest = tuple[Point, list[Point]]  # the point nearest to the origin, and the corners of the face that it lies in


def bodies_meet(difference: Difference, enough: float) -> bool:
    """If they do not, the difference's gap is left at their distance, or at `enough` or more."""
    nearest = difference.farthest(difference.first_direction)
    corners = [nearest]
    for _ in range(MOST_STEPS):
        size = math.hypot(*nearest)
        if size < TOUCHING_MM:
            return True
        new = difference.farthest(times(nearest, -1 / size))
        if difference.gap >= min(enough, size - PRECISION_MM):
            return False
        if len(corners) == 3 and _encloses_origin([*corners, new]):
            return True
        nearest, corners = _nearest_with(new, corners)
        if math.hypot(*nearest) >= size:
            break
    return difference.gap <= 0


def _nearest_with(new: Point, corners: list[Point]) -> Nearest:
    options = [_on_edge(new, other) for other in corners]
    options += [_on_triangle(new, *others) for others in combinations(corners, 2)]
    return min([(new, [new]), *filter(None, options)], key=lambda option: dot(option[0], option[0]))


def _on_edge(a: Point, b: Point) -> Nearest | None:
    edge = minus(b, a)
    if not 0 < -dot(a, edge) < dot(edge, edge):
        return None
    return times(cross(edge, cross(a, edge)), 1 / dot(edge, edge)), [a, b]


def _on_triangle(a: Point, b: Point, c: Point) -> Nearest | None:
    normal = normal_of(a, b, c)
    if normal is None or any(dot(normal, cross(p, minus(q, p))) <= 0 for p, q in ((a, b), (b, c), (c, a))):
        return None
    return times(normal, dot(normal, a)), [a, b, c]


def _encloses_origin(corners: list[Point]) -> bool:
    for k, apex in enumerate(corners):
        a, b, c = corners[:k] + corners[k + 1 :]
        normal = normal_of(a, b, c)
        if normal is None or dot(normal, minus(apex, a)) * dot(normal, a) >= 0:
            return False
    return True
