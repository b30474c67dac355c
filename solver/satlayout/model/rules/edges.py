"""A component stays on its layer, off the cutouts, and inside the bus unless it is external."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from ..fields import LARGEST_LENGTH_MM
from ..geometry import distance_to_wall
from ..precision import SLACK_MM
from ..relaxation import OUTLINE
from ..shapes import outer_radius
from ..structure import Deck, StackLayer
from .gaps import Bodies, Gap, Survey, gap_rule
from .leeway import Dial
from .rule import MORE_ROOM

if TYPE_CHECKING:
    from ..placed import Placed
    from ..problem import Problem

MOST_GROWTH = 1.5


def _edges(problem: Problem, placed: Sequence[Placed], _: Survey) -> Iterator[Gap]:
    for item in (item for item in placed if not item.is_held):
        layer, names = item.layer, (item.name,)
        gap = distance_to_wall(item.plan, layer.outline)
        if isinstance(layer, Deck):
            yield Gap(names, "the wall", gap, problem.clearance(item.part))
            continue
        need = problem.clearance(item.part) if layer.sheet else 0.0
        yield Gap(names, f"the edge of {layer.name}", gap, need, "Gap to the edge of a panel or stack")
        if not layer.external:
            gap = distance_to_wall(item.body, problem.bus.outline)
            yield Gap(names, "", gap, 0.0, "Inside the bus", f"{item.name} reaches {-gap:.3f} mm out of the bus.")


def _cutouts(problem: Problem, placed: Sequence[Placed], survey: Survey) -> Iterator[Gap]:
    for layer in (layer for layer in problem.bus.layers if layer.cutouts):
        holes = Bodies([replace(cutout.plan, bottom=-math.inf, top=math.inf) for cutout in layer.cutouts])
        for item in (item for item in placed if item.layer.name == layer.name):
            need = problem.clearance(item.part)
            for _, size in survey.near(item.plan, holes, need, lambda _: False):
                yield Gap((item.name,), f"a cutout of {layer.name}", size, need)


def _stack_ends(problem: Problem, placed: Sequence[Placed], _: Survey) -> Iterator[Gap]:
    for item in placed:
        if isinstance(layer := item.layer, StackLayer):
            gap = min(item.at.x, layer.length - item.at.x) - item.part.height / 2
            yield Gap((item.name,), f"the end of {layer.name}", gap, 0.0)
            if abs(item.at.y) > SLACK_MM:
                fault = f'{item.name} is off the axis of {layer.name}: in a stack, "y" is 0.'
                yield Gap((item.name,), "", -abs(item.at.y), 0.0, fault=fault)


def _dials(problem: Problem) -> Iterator[Dial]:
    """A larger bus is a last resort."""
    if outer_radius(problem.bus.outline) * MOST_GROWTH < LARGEST_LENGTH_MM / 2:
        yield Dial("the outline of the bus", OUTLINE, 1.0, MOST_GROWTH, "%", weight=8.0)


RULES = (
    gap_rule("wall", "Gap to the wall", _edges, remedy=MORE_ROOM, leeway=_dials),
    gap_rule("cutout", "Gap to a cutout", _cutouts, remedy=MORE_ROOM),
    gap_rule("stack", "Gap to the end of a stack", _stack_ends, remedy="Lengthen the stack that {names} must go in."),
)
