"""The pipeline: prove it impossible, or else bound, allocate, solve RFPM, search and verify."""

from __future__ import annotations

import threading
import time
from collections.abc import Mapping
from dataclasses import replace

from .allocation import why_not_expressible
from .bounds import lower_bound
from .budget import Budget
from .diagnosis import advice_for, impossible_layout
from .model.comparison import usable_part
from .model.errors import InputError
from .model.layout import Layout
from .model.placed import place, place_locked, placements_of
from .model.problem import Problem
from .model.progress import Listener
from .model.verify import check
from .monitor import Monitor
from .reserve import limited, reachable_reserve, with_reserve_noted
from .rfpm.settings import PAPER_GAMMA
from .robust import optimize_robustly
from .settings import OPTIMIZE_SECONDS, Settings


def optimize(
    problem: Problem,
    *,
    seconds: float | None = None,
    iterations: int | None = None,
    seed: int = 0,
    threads: int | None = None,
    method: str = "best",
    gamma: float = PAPER_GAMMA,
    alpha: float | None = None,
    nlp_solver: str | None = None,
    start: Layout | None = None,
    alternatives: int = 1,
    confidence: float | None = None,
    weights: Mapping[str, float] | None = None,
    least_change: bool = False,
    balance_reserve: float = 0.0,
    on_progress: Listener | None = None,
    stop: threading.Event | None = None,
) -> Layout:
    """The best layout found. Check its `valid`: if there is none, it holds the reasons and any nearest miss.

    The options are those of `satlayout optimize`. `weights`, such as {"harness": 1}, replace the problem's objective.
    Setting `stop` ends the run early with the best layout so far.
    """
    settings = Settings(seconds, iterations, seed, threads, method, gamma, alpha, nlp_solver, alternatives, confidence)
    settings = replace(settings, weights=weights, least_change=least_change, balance_reserve=balance_reserve)
    monitor = Monitor.of(settings.seconds_or(OPTIMIZE_SECONDS), iterations, on_progress, stop)
    return run(problem, settings, start, monitor)


def run(problem: Problem, settings: Settings, start: Layout | None, monitor: Monitor) -> Layout:
    problem = problem.with_weights(settings.weights)
    if settings.method == "rfpm" and (reason := why_not_expressible(problem)):
        raise InputError(reason)
    if settings.least_change:
        start = _start_to_mend(problem, start)
    if settings.confidence is None:
        layout = _with_reserve(problem, settings, start, monitor, monitor.budget)
    else:
        layout = _robustly(problem, settings, settings.confidence, start, monitor)
    return replace(layout, warnings=(*(start.warnings if start and settings.least_change else ()), *layout.warnings))


def _start_to_mend(problem: Problem, start: Layout | None) -> Layout:
    if start is None:
        raise InputError("Least change needs a layout to start from. Give one with --start.")
    if not any(at.name in problem.index for at in start.placements):
        raise InputError("The start places none of this problem's components. Give an earlier layout of this design.")
    return usable_part(problem, start)


def _robustly(
    problem: Problem, settings: Settings, confidence: float, start: Layout | None, monitor: Monitor
) -> Layout:
    share_left = 1.0

    def solve(tightened: Problem, share: float, latest: Layout | None) -> Layout:
        nonlocal share_left
        budget, share_left = monitor.budget.part(share / max(share_left, share)), share_left - share
        monitor.forget()
        return _with_reserve(tightened, settings, start if settings.least_change else latest or start, monitor, budget)

    layout = optimize_robustly(problem, confidence, solve)
    return replace(layout, run=layout.run and replace(layout.run, elapsed=round(monitor.elapsed, 3)))


def _with_reserve(
    problem: Problem, settings: Settings, start: Layout | None, monitor: Monitor, budget: Budget
) -> Layout:
    if not settings.balance_reserve or not limited(problem) or impossible_layout(problem):
        return _pipeline(problem, settings, start, monitor, budget)
    narrowed, first = reachable_reserve(problem, settings, start, monitor, budget)
    layout = _pipeline(narrowed, settings, start if settings.least_change else first or start, monitor, budget)
    return with_reserve_noted(problem, layout if layout.valid or not first else replace(first, run=layout.run))


def _pipeline(problem: Problem, settings: Settings, start: Layout | None, monitor: Monitor, budget: Budget) -> Layout:
    given = _judge_start(problem, start, monitor)
    if layout := impossible_layout(problem):
        return replace(layout, run=settings.record(monitor, budget, OPTIMIZE_SECONDS))
    monitor.lower_bound = lower_bound(problem)
    if given and given.valid and settings.least_change:
        found = [given]
    elif not any(part.is_free for part in problem.components):
        found = [check(problem, Layout(placements_of(place_locked(problem))))]
    else:
        began = time.monotonic()
        # These load numba, which a refusal should not wait for.
        from .methods import solve
        from .search import load_kernels

        load_kernels(problem, monitor, budget, began)
        found = solve(problem, settings, start, monitor, budget)
    if given and given.valid and (not found[0].valid or (given.score or 0) <= (found[0].score or 0)):
        found[0] = given
    best, *others = (replace(layout, lower_bound=monitor.lower_bound) for layout in found)
    monitor.record("verification", best)
    return replace(
        best,
        advice=() if best.valid else advice_for(problem, best),
        run=settings.record(monitor, budget, OPTIMIZE_SECONDS),
        alternatives=tuple(others),
    )


def _judge_start(problem: Problem, start: Layout | None, monitor: Monitor) -> Layout | None:
    """A start may leave components out. Then it is only a hint, and has no figure to beat."""
    mounted = sum(not part.pose for part in problem.components)
    if start is None or len([place(problem, at) for at in start.placements]) < mounted:
        return None
    given = check(problem, Layout(start.placements))
    monitor.record("start", given)
    if given.valid:
        monitor.show(given.placements, given.score)
    return given
