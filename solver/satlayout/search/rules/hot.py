"""A layer holds only so many hot parts."""

from __future__ import annotations

from ...model.problem import Problem
from ..demands import Demands, Sum
from .rule import Rule


def _encode(problem: Problem, demands: Demands) -> None:
    most, counted = problem.limits.max_hot_per_layer, [float(part.hot) for part in problem.components]
    if most is not None and any(counted):
        demands.sums += [Sum(counted, [layer.name], most) for layer in problem.bus.layers]


RULE = Rule(_encode)
