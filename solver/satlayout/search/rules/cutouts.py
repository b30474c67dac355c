"""No footprint comes near a cutout of its own sheet."""

from __future__ import annotations

from ...model.problem import Problem
from ..demands import Demands, Fixture, Role
from .rule import Rule


def _encode(problem: Problem, demands: Demands) -> None:
    for layer in problem.bus.layers:
        for hole in layer.cutouts:
            stub = layer.body(hole.footprint, 1.0, hole.x, hole.y, hole.angle)
            demands.fixtures.append(Fixture(stub, Role.HOLE, layer=layer.name))
            demands.needs_space = True


RULE = Rule(_encode)
