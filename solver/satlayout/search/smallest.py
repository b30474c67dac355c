"""Shrinking in three steps: find any layout, squeeze the outline, and lower the inertia in what is left."""

from __future__ import annotations

from collections.abc import Sequence

from ..allocation import ranked_assignments
from ..model.layout import Layout
from ..model.problem import Problem
from ..model.verify import check
from ..monitor import Monitor
from ..settings import Settings
from .session import Search, load_kernels
from .squeeze import Fit, Squeeze

SEATING_SHARE = 0.15  # for each size of outline that is tried
SEATING_MOVES_PER_PART = 100
SQUEEZE_SHARE = 0.93


def fit_in_smallest_outline(
    problem: Problem, factors: Sequence[float], settings: Settings, monitor: Monitor
) -> tuple[float, Layout]:
    """Begins at the first of `factors` that holds a layout. If none does, gives the nearest miss."""
    load_kernels(monitor, monitor.budget)
    monitor.begin("first layout")
    misses = []
    for factor in factors:
        roomy = problem.with_outline(factor)
        with Search(roomy, monitor.quiet(), seed=settings.seed, threads=settings.thread_count) as search:
            budget = monitor.budget.part(1 if factor == factors[-1] else SEATING_SHARE)
            search.find_any(search.starts(ranked_assignments(roomy)), budget, SEATING_MOVES_PER_PART * len(roomy.index))
            layout = search.archive.layouts()[0]
            if layout.valid:
                factor, layout = _squeezed(search, problem, factor, layout, monitor)
                return factor, _eased(problem.with_outline(factor), layout, settings, monitor)
        misses.append(check(problem, layout))
    return 1.0, misses[0]


def _squeezed(search: Search, problem: Problem, factor: float, first: Layout, monitor: Monitor) -> tuple[float, Layout]:
    def verified(fit: Fit) -> Layout:
        return check(problem.with_outline(factor * fit.factor), Layout(search.encoding.placements(fit.spots)))

    def show(fit: Fit) -> None:
        monitor.begin(f"shrinking: {factor * fit.factor:.1%}")
        if monitor.wants_layout:
            monitor.show(search.encoding.placements(fit.spots), None)

    monitor.begin("shrinking")
    fits = [Fit(1.0, search.archive.entries[0].spots)]
    Squeeze(search.encoding, search.team, search.random, fits, show).run(monitor.budget.part(SQUEEZE_SHARE))
    checked = ((factor * fit.factor, verified(fit)) for fit in reversed(fits))
    return next((pair for pair in checked if pair[1].valid), (factor, first))


def _eased(problem: Problem, tight: Layout, settings: Settings, monitor: Monitor) -> Layout:
    monitor.begin("search")
    with Search(problem, monitor, seed=settings.seed, threads=settings.thread_count) as search:
        starts = search.starts([tuple(at.layer for at in tight.placements)], [tight.placements])
        search.adopt(starts, monitor.budget)
        search.cool(lambda count: [*starts(1)] * count, monitor.budget)
        eased = search.archive.layouts()[0]
    return eased if eased.valid and (eased.inertia_sum or 0) < (tight.inertia_sum or 0) else tight
