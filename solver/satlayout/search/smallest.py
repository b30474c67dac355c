"""Shrinking in three steps: find any layout, squeeze the outline, and lower the score in what is left."""

from __future__ import annotations

from collections.abc import Sequence

from ..allocation import ranked_assignments, why_not_expressible
from ..model.layout import Layout, Placement
from ..model.problem import Problem
from ..model.verify import check
from ..monitor import Monitor
from ..settings import Settings
from .engines import load_kernels
from .plan.encoding import PlanEncoding
from .plan.squeeze import Fit, Squeeze
from .session import Search
from .stepping import step_down

FIRST_SEATING_SHARE, SEATING_SHARE = 0.35, 0.15  # for the first size of outline that is tried, and for each larger one
SEATING_MOVES_PER_PART = 100
SQUEEZE_SHARE = 0.93
SMALLEST_FACTOR = 1e-4


def fit_in_smallest_outline(
    problem: Problem, factors: Sequence[float], settings: Settings, monitor: Monitor, least: float = 0.0
) -> tuple[float, Layout]:
    """Begins at the first of `factors` that holds a layout, and never goes under `least`.

    If none holds one, gives the nearest miss.
    """
    packing = problem.with_weights({"inertia": 1})  # the other terms would only pull the parts apart
    for each in (packing, problem):
        load_kernels(each, monitor, monitor.budget)
    monitor.begin("first layout")
    misses: list[Layout] = []
    for factor in factors:
        roomy = packing.with_outline(factor)
        with Search(roomy, monitor.quiet(), seed=settings.seed, threads=settings.thread_count) as search:
            share = SEATING_SHARE if misses else FIRST_SEATING_SHARE
            budget = monitor.budget.part(1 if factor == factors[-1] else share)
            starts = search.starts(() if why_not_expressible(roomy) else ranked_assignments(roomy))
            search.find_any(starts, budget, SEATING_MOVES_PER_PART * len(roomy.index))
            layout = search.archive.layouts()[0]
            if layout.valid:
                monitor.begin("shrinking")
                factor, layout = _shrunk(
                    search, packing, (factor, layout), max(least, SMALLEST_FACTOR), settings, monitor
                )
                return factor, _eased(problem.with_outline(factor), layout, settings, monitor)
        misses.append(check(problem, layout))
    return 1.0, misses[0]


def _shrunk(
    search: Search, problem: Problem, first: tuple[float, Layout], least: float, settings: Settings, monitor: Monitor
) -> tuple[float, Layout]:
    def show(factor: float, placements: tuple[Placement, ...]) -> None:
        monitor.begin(f"shrinking: {factor:.1%}")
        if monitor.wants_layout:
            monitor.show(placements, None)

    encoding, factor, budget = search.encoding, first[0], monitor.budget.part(SQUEEZE_SHARE)
    if not isinstance(encoding, PlanEncoding):
        seed, threads = settings.seed, settings.thread_count
        return step_down(problem, first, least, budget, seed, threads, lambda size, at: show(size, at.placements))

    def verified(fit: Fit) -> tuple[float, Layout]:
        size = factor * fit.factor
        return size, check(problem.with_outline(size), Layout(encoding.placements(fit.spots)))

    def on_fit(fit: Fit) -> None:
        show(factor * fit.factor, encoding.placements(fit.spots))

    fits = [Fit(1.0, search.archive.entries[0].spots)]
    Squeeze(encoding, search.team, search.random, fits, on_fit, least / factor).run(budget)
    return next((pair for pair in map(verified, reversed(fits)) if pair[1].valid), first)


def _eased(problem: Problem, packed: Layout, settings: Settings, monitor: Monitor) -> Layout:
    monitor.begin("search")
    tight = check(problem, packed)
    with Search(problem, monitor, seed=settings.seed, threads=settings.thread_count) as search:
        starts = search.starts([tuple(at.layer for at in tight.placements)], [tight.placements])
        search.adopt(starts, monitor.budget)
        search.cool(lambda count: [*starts(1)] * count, monitor.budget)
        eased = search.archive.layouts()[0]
    return eased if eased.valid and (eased.score or 0) < (tight.score or 0) else tight
