"""Convex regions of a layer's x and y that hold every centre at which a component is within the outlines."""

from __future__ import annotations

import math
from collections.abc import Iterable

import numpy as np

from ..model.geometry import Body, distance_to_wall
from ..model.placed import Placed
from ..model.shapes import Circle, Outline, half_planes
from ..model.structure import StackLayer
from .proof import DOUBT_MM

Region = list[tuple[float, float]]  # its corners, in order; empty if there is no such centre
CIRCLE_SIDES = 32
MOST_GRID_POINTS = 2500
_TURNS = np.arange(CIRCLE_SIDES) * math.tau / CIRCLE_SIDES
_SPOKES = np.column_stack([np.cos(_TURNS), np.sin(_TURNS)])


def on_layer(item: Placed, clearance: float) -> Region:
    """`item` is at x = y = 0, here and below."""
    layer, height = item.layer, item.part.height
    if isinstance(layer, StackLayer):
        fits = distance_to_wall(item.plan, layer.outline) >= -DOUBT_MM and height <= layer.length + DOUBT_MM
        return [(height / 2 - DOUBT_MM, 0.0), (layer.length - height / 2 + DOUBT_MM, 0.0)] if fits else []
    normals, offsets = _sides(layer.outline)
    reaches = (item.plan.corners @ normals.T).max(axis=0) + item.plan.rounding
    far = float(abs(layer.outline.corners).max()) + layer.outline.rounding
    around = [(far, far), (-far, far), (-far, -far), (far, -far)]
    return clipped(around, normals.tolist(), (offsets - reaches - clearance + DOUBT_MM).tolist())


def within_bus(region: Region, item: Placed, body: Body, outline: Outline) -> Region:
    """What is left of it if a body that moves with the item must be inside the outline, seen from above."""
    layer, (normals, offsets) = item.layer, _sides(outline)
    normals = normals @ np.eye(3)[:2]
    steps = np.array([layer.centre(x, y, item.part.height) - item.centre for x, y in ((1, 0), (0, 1))])
    return clipped(region, (normals @ steps.T).tolist(), (offsets - body.reach(normals) + DOUBT_MM).tolist())


def misses_grid(region: Region, pitch: float) -> bool:
    corners = np.array(region)
    first, last = np.ceil(corners.min(axis=0) / pitch), np.floor(corners.max(axis=0) / pitch)
    if (last - first + 1).clip(0).prod() > MOST_GRID_POINTS:
        return False
    points = pitch * np.stack(np.meshgrid(*map(np.arange, first, last + 1)), axis=-1).reshape(-1, 2)
    sides, arms = np.roll(corners, -1, axis=0) - corners, points[:, None] - corners
    return not (sides[:, 0] * arms[..., 1] - sides[:, 1] * arms[..., 0] >= -1e-6).all(axis=1).any()


def halves(region: Region) -> list[Region]:
    corners = np.array(region)
    low, high = corners.min(axis=0), corners.max(axis=0)
    across = np.eye(2)[(high - low).argmax()]
    middle = float(across @ (low + high)) / 2
    return [half for sign in (1, -1) if (half := clipped(region, [(sign * across).tolist()], [sign * middle]))]


def clipped(region: Region, normals: Iterable[list[float]], limits: Iterable[float]) -> Region:
    for (nx, ny), limit in zip(normals, limits, strict=True):
        beyond = [nx * x + ny * y - limit for x, y in region]
        if max(beyond, default=0) <= 0:
            continue
        kept = []
        for k, (x, y) in enumerate(region):
            if (beyond[k - 1] > 0) != (beyond[k] > 0):
                back = beyond[k] / (beyond[k] - beyond[k - 1])
                kept.append((x + back * (region[k - 1][0] - x), y + back * (region[k - 1][1] - y)))
            if beyond[k] <= 0:
                kept.append((x, y))
        region = kept
    return region


def _sides(outline: Outline) -> tuple[np.ndarray, np.ndarray]:
    if isinstance(outline, Circle):
        return _SPOKES, np.full(CIRCLE_SIDES, outline.radius)
    return half_planes(outline.corners)
