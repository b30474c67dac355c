"""Searches that want only a valid layout."""

from __future__ import annotations

from collections.abc import Sequence

from ..budget import Budget
from ..model.layout import Layout, Placement
from ..model.placed import place_locked, placements_of
from ..model.problem import Problem
from ..model.verify import check
from ..monitor import Monitor
from .engines import load_kernels
from .session import GLIMPSE_MOVES_PER_PART, Search
from .tiles import load_tiles, search_tiles, tiles_share

FIRST_MOVES_PER_PART = 200


def make_valid(problem: Problem, placements: Sequence[Placement], *, iterations: int, seed: int = 0) -> Layout:
    """A valid layout near the placements, or the nearest miss after this many moves."""
    monitor, given = Monitor.of(iterations=iterations), check(problem, Layout(tuple(placements)))
    if not _can_search(problem):
        return given
    with Search(problem, monitor, seed=seed, threads=1) as search:
        repair(search, [at.layer for at in given.placements], given.placements, monitor.budget)
        return search.archive.layouts()[0]


def find_valid(
    problem: Problem,
    given: Sequence[Placement],
    budget: Budget,
    *,
    seed: int = 0,
    threads: int = 1,
    monitor: Monitor | None = None,
) -> Layout:
    """The first valid layout that is met, or else the nearest miss. It begins from whatever placements are given."""
    if not any(part.is_free for part in problem.components):
        return check(problem, Layout(placements_of(place_locked(problem))))
    monitor = monitor or Monitor(budget)
    load_kernels(problem, monitor, budget)
    with Search(problem, monitor.quiet(), seed=seed, threads=threads) as search:
        starts = search.starts(given=[given] if given else [])
        if given:
            search.adopt(starts, budget)
        if not search.archive.best and (share := tiles_share(problem)):
            load_tiles(monitor, budget)
            for layout in search_tiles(
                problem, monitor.quiet(), budget.part(share), seed=seed, threads=threads, hasty=True
            ):
                return layout
        if not search.archive.best:
            search.find_any(starts, budget, GLIMPSE_MOVES_PER_PART * len(problem.components), hasty=True)
        return search.archive.layouts()[0]


def _can_search(problem: Problem) -> bool:
    mounted = [part for part in problem.components if not part.pose]
    return any(part.is_free for part in mounted) and all(map(problem.usable_layers, mounted))


def repair(search: Search, assignment: Sequence[str], placements: Sequence[Placement], budget: Budget) -> None:
    starts = search.starts([tuple(assignment)], [placements])
    moves = FIRST_MOVES_PER_PART * len(assignment)
    search.find_any(lambda count: [*starts(1)] * count, budget, moves, keep_layers=True)
