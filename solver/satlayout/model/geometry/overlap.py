"""The depth of an overlap, by growing a polyhedron inside the difference of the bodies until it reaches its surface."""

from __future__ import annotations

import math
from typing import NamedTuple

from .difference import PRECISION_MM, Difference, Point, cross, dot, minus, normal_of, times

MOST_STEPS = 250
DEPTH_PRECISION = 1e-5  # as a share of the depth
FLAT_MM = 1e-9
SIX_WAYS: list[Point] = [(1, 0, 0), (-1, 0, 0), (0, 1, 0), (0, -1, 0), (0, 0, 1), (0, 0, -1)]


class Face(NamedTuple):
    offset: float
    normal: Point  # outwards
    corners: tuple[Point, Point, Point]  # anticlockwise from outside


def least_push(difference: Difference, enough: float) -> None:
    """Raise the difference's gap to minus the shortest move that parts the bodies, or to `enough`."""
    faces = _tetrahedron(difference)
    for _ in range(MOST_STEPS if faces else 0):
        nearest = min(faces)
        new = difference.farthest(nearest.normal)
        if difference.gap >= min(enough, -nearest.offset - max(PRECISION_MM, DEPTH_PRECISION * nearest.offset)):
            return
        faces = _grown(faces, nearest, new)


def _face(a: Point, b: Point, c: Point) -> list[Face]:
    normal = normal_of(a, b, c)
    return [Face(dot(normal, a), normal, (a, b, c))] if normal else []


def _tetrahedron(difference: Difference) -> list[Face]:
    """None if the difference is flat. Then the gap has been seen to be 0."""
    points = [difference.farthest(way) for way in SIX_WAYS]
    a = points[0]
    b = max(points, key=lambda point: math.dist(a, point))
    sideways = max((cross(minus(b, a), way) for way in SIX_WAYS), key=lambda way: dot(way, way))
    points += _both_ends(difference, times(sideways, 1 / math.hypot(*sideways)))
    c = max(points, key=lambda point: math.hypot(*cross(minus(b, a), minus(point, a))))
    if (normal := normal_of(a, b, c)) is None:
        return []
    d = max(_both_ends(difference, normal), key=lambda point: abs(dot(normal, minus(point, a))))
    height = dot(normal, minus(d, a))
    if abs(height) < FLAT_MM:
        return []
    if height > 0:
        b, c = c, b
    return [*_face(a, b, c), *_face(b, a, d), *_face(c, b, d), *_face(a, c, d)]


def _both_ends(difference: Difference, direction: Point) -> list[Point]:
    return [difference.farthest(direction), difference.farthest(times(direction, -1))]


def _edges(face: Face) -> list[tuple[Point, Point]]:
    a, b, c = face.corners
    return [(a, b), (b, c), (c, a)]


def _grown(faces: list[Face], first: Face, new: Point) -> list[Face]:
    """Replace the patch of faces about `first` that the point sees by a cone from the point."""
    seeing = {edge: face for face in faces if dot(face.normal, new) > face.offset + FLAT_MM for edge in _edges(face)}
    patch, waiting, rim = {first}, [first], []
    while waiting:
        for a, b in _edges(waiting.pop()):
            neighbour = seeing.get((b, a))
            if neighbour is None:
                rim += _face(a, b, new)
            elif neighbour not in patch:
                patch.add(neighbour)
                waiting.append(neighbour)
    return [face for face in faces if face not in patch] + rim or faces
