"""Parts keep off the plates, panels, obstacles and column, but for those that they pierce."""

from __future__ import annotations

import math

from ...model.problem import Problem
from ...model.shapes import Circle
from ..demands import Demands, Fixture, Post, Role
from .rule import Rule


def _encode(problem: Problem, demands: Demands) -> None:
    bus = problem.bus
    demands.fixtures += [Fixture(solid.body, Role.STRUCTURE, solid.name) for solid in bus.solids if solid.name]
    if bus.column_radius:
        demands.posts.append(Post(Circle(bus.column_radius), 0, 0, 0, (-math.inf, math.inf), Role.STRUCTURE))
    demands.passes = {k: frozenset(part.pierces) for k, part in enumerate(problem.components) if part.pierces}
    held = any(part.pose for part in problem.components)
    # In plan, the plates are no more than each deck's headroom.
    demands.needs_space |= bool(bus.panels or bus.stacks or bus.obstacles or demands.passes or held)
    demands.needs_space |= any(layer.external for layer in bus.layers)


RULE = Rule(_encode)
