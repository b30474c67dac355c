from __future__ import annotations

from dataclasses import replace

from ..model.component import Component
from ..model.fields import as_tensor
from ..model.problem import Problem
from ..model.rules import Distance
from ..model.shapes import Circle, Rectangle
from .sampling import position_tolerance_of


def at_worst_positions(problem: Problem) -> Problem:
    """The problem whose valid layouts keep every distance wherever each part lies within its position tolerance.

    Each envelope grows by its tolerance, which is a little more than needed at a cuboid's corners. Mass properties
    stay as they are.
    """
    reach = {part.name: position_tolerance_of(problem, part) for part in problem.components}
    return replace(
        problem,
        components=tuple(_grown(part, reach[part.name]) for part in problem.components),
        distances=tuple(_narrowed(rule, sum(reach[name] for name in rule.between)) for rule in problem.distances),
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
    thermal_radius = part.thermal_radius and part.thermal_radius + reach
    return replace(part, footprint=new, inertia=as_tensor(part.own_inertia), thermal_radius=thermal_radius)


def _narrowed(rule: Distance, reach: float) -> Distance:
    return replace(rule, min=rule.min and rule.min + reach, max=rule.max and max(rule.max - reach, 0))
