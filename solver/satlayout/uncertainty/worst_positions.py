from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ..model.component import Component
from ..model.fields import as_tensor, as_vector
from ..model.geometry import unit_vector
from ..model.problem import Problem
from ..model.rules import Cable, Distance, View, with_more_spacing
from ..model.shapes import Circle, Rectangle
from .sampling import position_tolerance_of


def at_worst_positions(problem: Problem) -> Problem:
    """The problem whose valid layouts keep every distance wherever each part lies within its position tolerance.

    Each envelope, access box and view grows by its tolerance, which is a little more than needed at a cuboid's corners.
    Mass properties stay as they are.
    """
    reach = {part.name: position_tolerance_of(problem, part) for part in problem.components}
    tied = {name for cable in problem.cables if cable.max_length is not None for name in cable.between}
    detour = {name: most and most * _steepest(problem, name) if name in tied else 0.0 for name, most in reach.items()}
    return replace(
        problem,
        components=tuple(_grown(part, reach[part.name]) for part in problem.components),
        distances=tuple(_narrowed(rule, sum(reach[name] for name in rule.between)) for rule in problem.distances),
        cables=tuple(_shortened(cable, sum(detour[name] for name in cable.between)) for cable in problem.cables),
    )


def _grown(part: Component, reach: float) -> Component:
    if not reach:
        return part
    old = part.footprint
    new = (
        Circle(old.radius + reach)
        if isinstance(old, Circle)
        else Rectangle(old.length + 2 * reach, old.width + 2 * reach)
    )
    access = tuple(replace(box, length=box.length + 2 * reach, width=box.width + 2 * reach) for box in part.access)
    views = tuple(_widened(view, reach) for view in part.views)
    grown = replace(part, footprint=new, inertia=as_tensor(part.own_inertia), access=access, views=views)
    return with_more_spacing(grown, reach)


def _widened(view: View, reach: float) -> View:
    direction = unit_vector(view.direction)
    along = reach * math.hypot(*direction[:2])
    apex = as_vector(view.apex - along * direction)
    return replace(view, apex=apex, radius=view.radius + reach, range=view.range + 2 * along)


def _steepest(problem: Problem, name: str) -> float:
    """The most that |dx| + |dy| + |dz| can be for a step of 1 on a face that the component may use."""
    part = problem.component(name)
    frames = [part.pose] if part.pose else [layer.frame for layer in problem.allowed_layers(part)]
    diagonals = np.array([[1, 1, 1], [1, 1, -1], [1, -1, 1], [1, -1, -1]])
    return max((float(np.hypot(*(diagonals @ frame.axes[:, :2]).T).max()) for frame in frames), default=0.0)


def _shortened(cable: Cable, detour: float) -> Cable:
    return replace(cable, max_length=cable.max_length and max(cable.max_length - detour, 0))


def _narrowed(rule: Distance, reach: float) -> Distance:
    return replace(rule, min=rule.min and rule.min + reach, max=rule.max and max(rule.max - reach, 0))
