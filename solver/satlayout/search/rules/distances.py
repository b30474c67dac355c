"""Least and greatest distances. The plan kernels mirror no deck that is tied to another."""

from __future__ import annotations

import math

from ...model.problem import Problem
from ..demands import Demands, Tie
from .rule import Rule


def _encode(problem: Problem, demands: Demands) -> None:
    for rule in problem.distances:
        a, b = (problem.index[name] for name in rule.between)
        demands.ties.append(Tie(a, b, rule.min or 0.0, math.inf if rule.max is None else rule.max))


RULE = Rule(_encode)
