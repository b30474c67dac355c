"""All that never moves, as rectangles on the layers that it is in the way of."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ...model.component import Component
from ...model.geometry import Body, Hull, Prism, distance
from ...model.placed import Placed
from ...model.precision import SLACK_MM
from ...model.shapes import Rectangle
from ...model.structure import Layer, StackLayer
from ..demands import Demands, Role

FAR_MM = 1e6


class Obstacle(NamedTuple):
    body: Body
    role: Role
    gap: float = 0.0  # its own clearance
    halo: float = 0.0
    layer: str = ""  # the only one that it is in the way on, or else that its halo is


class Block(NamedTuple):
    """In mm. In a stack, x runs along the axis."""

    low: np.ndarray
    high: np.ndarray
    gap: float
    halo: float
    spaced: bool


def obstacles_of(demands: Demands, still: dict[int, Placed]) -> list[Obstacle]:
    """`still` holds the parts that cannot move, by number."""
    found = [Obstacle(at.body, at.role, layer=at.layer) for at in demands.fixtures]
    for post in demands.posts:
        span = max(post.span[0], -FAR_MM), min(post.span[1], FAR_MM)
        found.append(Obstacle(Prism.of(post.footprint, post.x, post.y, post.angle, span), post.role))
    for k, item in still.items():
        found.append(Obstacle(item.body, Role.BODY, demands.clearances[k], demands.halos[k], item.layer.name))
    for reserve in demands.reserves:
        item = still[reserve.part]
        found.append(Obstacle(Hull(reserve.body.rim_points() @ item.rotation.T + item.centre), reserve.role))
    return found


def space_over(layer: Layer, parts: Sequence[Component]) -> Prism:
    """Wherever these parts may be on the layer."""
    if isinstance(layer, StackLayer):
        plans = [layer.plan(part.footprint, 0, 0, angle) for part in parts for angle in part.angles]
        sizes = 2 * np.max([plan.bounds[1, :2] for plan in plans], axis=0)
        return layer.frame.prism(Rectangle(*np.minimum(sizes, _size_of(layer))), (0, layer.length))
    return layer.body(Rectangle(*_size_of(layer)), max(part.height for part in parts), 0, 0, 0)


def _size_of(layer: Layer) -> np.ndarray:
    return 2 * (np.abs(layer.outline.corners).max(axis=0) + layer.outline.rounding)


def blocks_on(layer: Layer, space: Prism, widest_gap: float, obstacles: Sequence[Obstacle]) -> Iterator[Block]:
    """Each is as large as the whole obstacle, seen from above the layer or from beside the stack."""
    ways = layer.frame.axes.T[[2, 1] if isinstance(layer, StackLayer) else [0, 1]]
    for body, role, gap, halo, home in obstacles:
        if role == Role.HOLE and home != layer.name:
            continue
        spaced = role in (Role.BODY, Role.ZONE, Role.HOLE) or (role == Role.STRUCTURE and layer.keeps_clearance)
        need = max(gap, widest_gap) * spaced - SLACK_MM / 2
        if (role != Role.ZONE and layer.has_behind(body)) or distance(space, body, need) >= need:
            continue
        low, high = -body.reach(-ways) - ways @ layer.frame.origin, body.reach(ways) - ways @ layer.frame.origin
        if isinstance(layer, StackLayer):
            low[1], high[1] = -1, 1
        yield Block(low, high, gap, halo * (home == layer.name), spaced)
