"""Which problems tiles suit: those that leave little room to slide, and need nothing that rectangles cannot express."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import combinations

import numpy as np

from ...model.component import Component
from ...model.geometry import distance
from ...model.precision import SLACK_MM
from ...model.problem import Problem
from ...model.shapes import Rectangle
from ...model.structure import Layer, StackLayer
from ..rules import demands_of
from .blocks import space_over
from .encoding import guests_of, layers_in_use

CROWDED, FULL = 0.8, 0.95  # shares of their layers that the parts cover, with their clearances
CROWDED_SHARE, FULL_SHARE = 0.2, 0.85  # of the effort. Relaxing gets the rest, and all that tiles leave unused
COARSE = 0.25  # a grid's pitch, as a share of the typical part's size
MOST_TILES = 400  # a move looks at every tile


def tiles_share(problem: Problem) -> float:
    """The share of a run's effort that tiles should get: 0 where they do not suit."""
    free = [part for part in problem.components if part.is_free]
    if not 1 < len(free) <= MOST_TILES or set(problem.objective.weights) - {"inertia", "harness"}:
        return 0.0
    layers = layers_in_use(problem)
    fullness = _fullness(problem, free, [layer for layer in layers if not isinstance(layer, StackLayer)])
    if not layers or fullness < CROWDED or not _are_rectangles_enough(problem, free, layers):
        return 0.0
    return CROWDED_SHARE + (FULL_SHARE - CROWDED_SHARE) * min((fullness - CROWDED) / (FULL - CROWDED), 1.0) ** 2


def _fullness(problem: Problem, free: Sequence[Component], sheets: Sequence[Layer]) -> float:
    """Stacks and coarse grids count as full."""
    if not all(isinstance(layer.outline, Rectangle) for layer in sheets):
        return 0.0
    size = math.sqrt(np.mean([part.footprint.area for part in free]))
    if all(layer.sheet and (layer.sheet.grid or 0) >= COARSE * size for layer in sheets):
        return 1.0
    names = {layer.name for layer in sheets}
    covered = sum(
        (part.footprint.length + problem.clearance(part)) * (part.footprint.width + problem.clearance(part))
        for part in problem.components
        if isinstance(part.footprint, Rectangle) and names & {layer.name for layer in problem.usable_layers(part)}
    )
    return covered / sum(layer.outline.area for layer in sheets)


def _are_rectangles_enough(problem: Problem, free: Sequence[Component], layers: Sequence[Layer]) -> bool:
    if any(angle % 90 for part in free for angle in part.angles):
        return False
    if any(problem.components[reserve.part].is_free for reserve in demands_of(problem).reserves):
        return False
    spaces = [(layer, space_over(layer, guests_of(problem, layer))) for layer in layers]
    gap = max(map(problem.clearance, free)) - SLACK_MM
    return all(
        a.has_behind(over_b) or b.has_behind(over_a) or distance(over_a, over_b, gap) >= gap
        for (a, over_a), (b, over_b) in combinations(spaces, 2)
    )
