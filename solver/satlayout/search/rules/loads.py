"""A plate, panel or stack carries only so much mass and power."""

from __future__ import annotations

from ...model.problem import Problem
from ..demands import Demands, Sum
from .rule import Rule


def _encode(problem: Problem, demands: Demands) -> None:
    masses, powers = [part.mass for part in problem.components], [part.power for part in problem.components]
    for carrier in problem.bus.carriers:
        layers = [layer.name for layer in problem.bus.layers if layer.carrier is carrier]
        for amounts, limit in ((masses, carrier.max_mass), (powers, carrier.max_power)):
            if layers and limit is not None and sum(amounts) > limit:
                demands.sums.append(Sum(amounts, layers, limit))
                demands.needs_space = True  # in plan no move may add to an excess, which suits only counts


RULE = Rule(_encode)
