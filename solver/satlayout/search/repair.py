"""Making a layout valid on the true shapes, with no change of layer."""

from __future__ import annotations

from collections.abc import Sequence

from ..budget import Budget
from ..model.layout import Layout, Placement
from ..model.problem import Problem
from ..model.verify import check
from ..monitor import Monitor
from .session import Search

FIRST_MOVES_PER_PART = 200


def make_valid(problem: Problem, placements: Sequence[Placement], *, iterations: int, seed: int = 0) -> Layout:
    """A valid layout near the placements, or the nearest miss after this many moves."""
    monitor, given = Monitor.of(iterations=iterations), check(problem, Layout(tuple(placements)))
    if all(part.fixed for part in problem.components) or not all(map(problem.usable_layers, problem.components)):
        return given
    with Search(problem, monitor, seed=seed, threads=1) as search:
        repair(search, [at.layer for at in given.placements], given.placements, monitor.budget)
        return search.archive.layouts()[0]


def repair(search: Search, assignment: Sequence[str], placements: Sequence[Placement], budget: Budget) -> None:
    starts = search.starts([tuple(assignment)], [placements])
    moves = FIRST_MOVES_PER_PART * len(assignment)
    search.find_any(lambda count: [*starts(1)] * count, budget, moves, keep_layers=True)
