"""One module a rule. Each strikes out seats or adds demands, and says which symmetries it keeps."""

from __future__ import annotations

from ...model.problem import Problem
from ..demands import Demands
from . import (
    access,
    balance,
    cables,
    clearance,
    cutouts,
    distances,
    dry_mass,
    grid,
    hot,
    keep_outs,
    loads,
    outline,
    pointing,
    structure,
    thermal,
    views,
)

RULES = tuple(
    module.RULE
    for module in (
        outline,
        clearance,
        keep_outs,
        structure,
        cutouts,
        grid,
        pointing,
        access,
        views,
        thermal,
        hot,
        loads,
        distances,
        cables,
        balance,
        dry_mass,
    )
)


def demands_of(problem: Problem) -> Demands:
    demands = Demands()
    for rule in RULES:
        if rule.encode:
            rule.encode(problem, demands)
    return demands
