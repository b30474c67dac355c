"""The pipeline: prove it impossible, or else search and verify, with a lower bound worked out beside."""

from __future__ import annotations

import threading
import time
from collections.abc import Mapping
from concurrent.futures import Future
from dataclasses import replace

from . import beside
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
from .relaxing import explain_failure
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
    pipeline = _Pipeline(problem, settings, monitor)
    if settings.confidence is None:
        layout = explain_failure(problem, pipeline.with_reserve(problem, start, monitor.budget), settings, monitor)
    else:
        layout = pipeline.robustly(settings.confidence, start)
    bound = pipeline.lower_bound() if layout.inertia_sum is not None else None
    return replace(
        layout,
        lower_bound=bound,
        alternatives=tuple(replace(other, lower_bound=bound) for other in layout.alternatives),
        warnings=(*(start.warnings if start and settings.least_change else ()), *layout.warnings),
        run=layout.run and replace(layout.run, elapsed=round(monitor.elapsed, 3)),
    )


def _start_to_mend(problem: Problem, start: Layout | None) -> Layout:
    if start is None:
        raise InputError("Least change needs a layout to start from. Give one with --start.")
    if not any(at.name in problem.index for at in start.placements):
        raise InputError("The start places none of this problem's components. Give an earlier layout of this design.")
    return usable_part(problem, start)


class _Pipeline:
    """A confidence or a reserve has it solve tighter problems. The bound is always that of the problem as given."""

    def __init__(self, given: Problem, settings: Settings, monitor: Monitor) -> None:
        self._given, self._settings, self._monitor = given, settings, monitor
        self._tighter_bound: Future[float | None] | None = None

    def robustly(self, confidence: float, start: Layout | None) -> Layout:
        share_left = 1.0

        def solve(tightened: Problem, share: float, latest: Layout | None) -> Layout:
            nonlocal share_left
            budget, share_left = self._monitor.budget.part(share / max(share_left, share)), share_left - share
            self._monitor.forget()
            return self.with_reserve(tightened, start if self._settings.least_change else latest or start, budget)

        return optimize_robustly(self._given, confidence, solve)

    def with_reserve(self, problem: Problem, start: Layout | None, budget: Budget) -> Layout:
        settings, began = self._settings, time.monotonic()
        if not settings.balance_reserve or not limited(problem) or impossible_layout(problem):
            return self._solve(problem, start, budget)
        self._load_kernels(problem, budget, began)
        narrowed, first = reachable_reserve(problem, settings, start, self._monitor, budget)
        return with_reserve_noted(problem, self._solve(narrowed, start, budget, first))

    def lower_bound(self) -> float | None:
        monitor = self._monitor
        if not self._tighter_bound:
            return lower_bound(self._given, quick=True)
        if beside.has_ended(self._tighter_bound, monitor, patiently=not monitor.budget.is_timed):
            return self._tighter_bound.result()
        return monitor.lower_bound

    def _begin_bounds(self) -> None:
        if not self._tighter_bound:
            self._monitor.lower_bound = lower_bound(self._given, quick=True)
            self._tighter_bound = beside.begin(lambda: lower_bound(self._given))

    def _solve(self, problem: Problem, start: Layout | None, budget: Budget, known: Layout | None = None) -> Layout:
        """`known` is a valid layout, to fall back on."""
        settings, monitor = self._settings, self._monitor
        given = _judge_start(problem, start, monitor)
        if layout := None if known else impossible_layout(problem):
            return replace(layout, run=settings.record(monitor, budget, OPTIMIZE_SECONDS))
        if given and given.valid and settings.least_change:
            found = [given]
        elif not any(part.is_free for part in problem.components):
            found = [check(problem, Layout(placements_of(place_locked(problem))))]
        else:
            began = time.monotonic()
            from .methods import solve  # it loads numba, which a refusal should not wait for

            self._load_kernels(problem, budget, began)
            found = solve(problem, settings, start, monitor, budget, self._begin_bounds, known)
        for rival in (None if settings.least_change and found[0].valid else known, given):
            if rival and rival.valid and (not found[0].valid or (rival.score or 0) <= (found[0].score or 0)):
                found[0] = rival
        best, *others = found
        monitor.record("verification", best)
        return replace(
            best,
            advice=() if best.valid else advice_for(problem, best),
            run=settings.record(monitor, budget, OPTIMIZE_SECONDS),
            alternatives=tuple(others),
        )

    def _load_kernels(self, problem: Problem, budget: Budget, since: float) -> None:
        from .search import load_kernels

        load_kernels(problem, self._monitor, budget, since)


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
