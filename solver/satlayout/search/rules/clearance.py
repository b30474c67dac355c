"""Bodies keep their clearance from each other and from all that stands still."""

from __future__ import annotations

from ...model.problem import Problem
from ..demands import Demands
from .rule import Rule


def _encode(problem: Problem, demands: Demands) -> None:
    demands.clearances = [problem.clearance(part) for part in problem.components]


RULE = Rule(_encode)
