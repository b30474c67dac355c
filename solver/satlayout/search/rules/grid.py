"""Parts sit on the inserts of their sheet."""

from __future__ import annotations

from ...model.problem import Problem
from ..demands import Demands
from .rule import Rule


def _encode(problem: Problem, demands: Demands) -> None:
    demands.pitches = {layer.name: layer.sheet.grid for layer in problem.bus.layers if layer.sheet and layer.sheet.grid}
    demands.needs_space |= bool(demands.pitches)


RULE = Rule(_encode)
