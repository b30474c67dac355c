"""Two thermal circles on one layer may not overlap."""

from __future__ import annotations

from ...model.problem import Problem
from ..demands import Demands
from .rule import Rule


def _encode(problem: Problem, demands: Demands) -> None:
    demands.halos = [part.thermal_radius for part in problem.components]


RULE = Rule(_encode)
