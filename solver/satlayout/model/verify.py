"""Every rule on exact geometry. This has the last word, and shares no code with the search."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from .fields import as_tensor, as_vector
from .layout import Layout
from .mass import constant_inertia, mass_properties
from .objectives import TERMS
from .placed import Placed, place_all, placements_of
from .problem import Problem
from .rules import RULES, Margin, Violation


def check(problem: Problem, layout: Layout) -> Layout:
    """The layout with its verdict and its figures worked out afresh. What it claimed is ignored."""
    placed = place_all(problem, layout.placements)
    whole = mass_properties(problem.bus, placed)
    violations = find_violations(problem, placed)
    figures = {term.name: term.measure(problem, placed) for term in TERMS}
    return replace(
        layout,
        format=problem.format,
        placements=placements_of(placed),
        valid=not violations,
        violations=tuple(violation.text for violation in violations),
        cg=as_vector(whole.cg),
        inertia=as_tensor(whole.inertia),
        constant_inertia=constant_inertia(problem),
        score=problem.objective.score(figures),
        **{term.figure: figures[term.name] for term in TERMS},  # type: ignore[arg-type]
    )


def find_violations(problem: Problem, placed: Sequence[Placed]) -> list[Violation]:
    return [violation for rule in RULES for violation in rule.check(problem, placed)]


def placement_violations(problem: Problem, placed: Sequence[Placed]) -> list[Violation]:
    """Every rule but balance. These can be judged when only some of the components are placed."""
    return [violation for rule in RULES if not rule.needs_all for violation in rule.check(problem, placed)]


def margins(problem: Problem, placed: Sequence[Placed]) -> list[Margin]:
    """How much room each limit has left, balance first."""
    rules = sorted(RULES, key=lambda rule: not rule.needs_all)
    return [margin for rule in rules for margin in rule.margins(problem, placed)]
