"""Cables make up the harness, and some have a greatest length."""

from __future__ import annotations

import math

from ...model.problem import Problem
from ..demands import Demands, Tie
from .rule import Rule


def _encode(problem: Problem, demands: Demands) -> None:
    weighed = "harness" in problem.objective.weights
    for cable in problem.cables:
        if weighed or cable.max_length is not None:
            a, b = (problem.index[name] for name in cable.between)
            most = math.inf if cable.max_length is None else cable.max_length
            demands.ties.append(Tie(a, b, most=most, ports=True, weight=cable.count * weighed))
            demands.needs_space = True


RULE = Rule(_encode)
