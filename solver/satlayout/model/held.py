"""No search tests held or locked components against the structure, so a change of size must look out for them."""

from __future__ import annotations

from .geometry import distance, distance_to_wall
from .placed import place_held, place_locked
from .precision import SLACK_MM
from .problem import Problem
from .verify import placement_violations

HALVINGS = 14


def cut_by_resizing(problem: Problem, factor: float) -> list[str]:
    """The held components that the outline, or the structure that follows it, would newly pass through."""
    if not (held := place_held(problem)):
        return []
    before, after = problem.bus, problem.with_outline(factor).bus
    pairs = zip(before.solids, after.solids, strict=True)
    solids = [(old, new) for old, new in pairs if old.kind != "plate" and (old.body.bounds != new.body.bounds).any()]
    return [
        item.name
        for item in held
        if distance_to_wall(item.body, after.outline) < -SLACK_MM <= distance_to_wall(item.body, before.outline)
        or any(
            distance(item.body, new.body, 0) < -SLACK_MM <= distance(item.body, old.body, 0)
            for old, new in solids
            if old.name not in item.part.pierces
        )
    ]


def least_factor(problem: Problem, spares: float = 1.0) -> float:
    """How far the outline can be scaled down from `spares` before it meets a held or locked component."""
    if all(part.is_free for part in problem.components):
        return 0.0
    cuts = 0.0
    for _ in range(HALVINGS):
        middle = (cuts + spares) / 2
        cuts, spares = (middle, spares) if middle < 0.01 or _is_too_small(problem, middle) else (cuts, middle)
    return spares


def _is_too_small(problem: Problem, factor: float) -> bool:
    smaller = problem.with_outline(factor)
    return bool(cut_by_resizing(problem, factor)) or any(placement_violations(smaller, place_locked(smaller)))
