from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ..shapes import Circle, Outline, half_planes
from .bodies import UPRIGHT, Body, Prism
from .difference import Difference
from .overlap import least_push
from .plan import polygon_distance
from .rotations import square_to
from .separation import bodies_meet


def distance(a: Body, b: Body, enough: float = math.inf) -> float:
    """Never more than the true distance. It may stop at any figure from `enough` up."""
    if isinstance(a, Prism) and isinstance(b, Prism) and (parallel := b.described_in(a.axes)):
        sideways = plan_distance(a, parallel)
        vertical = max(a.bottom - parallel.top, parallel.bottom - a.top)
        return math.hypot(sideways, vertical) if sideways > 0 and vertical > 0 else max(sideways, vertical)
    difference = Difference(_part_near(a, b), _part_near(b, a))
    if difference.gap < enough and bodies_meet(difference, enough):
        least_push(difference, enough)
    return difference.gap


def plan_distance(a: Prism, b: Prism) -> float:
    """Between two prisms in the same axes, whatever their heights."""
    return polygon_distance(a.corners, b.corners) - a.rounding - b.rounding


def distance_to_wall(body: Body, outline: Outline) -> float:
    """To the side of an upright, endless outline, from within."""
    if isinstance(outline, Circle):
        return outline.radius - _farthest_from_axis(body)
    normals, offsets = half_planes(outline.corners)
    if isinstance(body, Prism) and body.axes is UPRIGHT:
        return float((offsets - body.corners @ normals.T).min()) - body.rounding
    return float((offsets - body.reach(normals @ UPRIGHT[:2])).min())


def _part_near(body: Body, other: Body) -> Body:
    """A long prism, cut off where it can no longer matter. The column is endless."""
    if not isinstance(body, Prism):
        return body
    if body.top - body.bottom <= (size := float(np.linalg.norm(np.ptp(other.bounds, axis=0)))):
        return body
    axis = body.axes[:, 2]
    margin = size + 2 * body.rounding + float(np.ptp(body.corners, axis=0).sum())
    low, high = -float(other.reach(-axis)) - margin, float(other.reach(axis)) + margin
    return replace(body, bottom=min(max(body.bottom, low), body.top), top=max(min(body.top, high), body.bottom))


def _farthest_from_axis(body: Body) -> float:
    if isinstance(body, Prism) and body.axes is UPRIGHT:
        return float(np.hypot(*body.corners.T).max()) + body.rounding
    centres, radii, axis = body.discs
    if not radii[-1]:
        return float(np.hypot(*centres[:, :2].T).max())
    spokes = square_to(axis)[:, :2]
    return max(
        _farthest_on_ellipse(centre[:2], *(radius * spokes)) for centre, radius in zip(centres, radii, strict=True)
    )


def _farthest_on_ellipse(centre: np.ndarray, u: np.ndarray, v: np.ndarray) -> float:
    """The most of |centre + u cos t + v sin t|. Its square is level at the roots of a quartic in exp(i t)."""
    once, twice = complex(centre @ u, -(centre @ v)), complex((u @ u - v @ v) / 2, -(u @ v))
    quartic = [twice, once, 0, -once.conjugate(), -twice.conjugate()]
    turns = np.angle([once.conjugate(), *np.roots(quartic if abs(twice) > 1e-12 * abs(once) else [])])
    return float(np.hypot(*(centre + np.outer(np.cos(turns), u) + np.outer(np.sin(turns), v)).T).max())
