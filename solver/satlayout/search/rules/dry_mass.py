"""The balance limits hold with the tanks empty too."""

from __future__ import annotations

from ...model.problem import Problem
from ..demands import Demands
from .rule import Rule


def _encode(problem: Problem, demands: Demands) -> None:
    dry = [part.mass_when_dry for part in problem.components]
    if (demands.centres or demands.tilts) and dry != [part.mass for part in problem.components]:
        demands.lean_masses, demands.needs_space = dry, True


RULE = Rule(_encode)
