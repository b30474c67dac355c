"""The pipeline: prove it impossible, or else bound, allocate, solve RFPM, search and verify."""

from __future__ import annotations

import threading
from dataclasses import replace

from .bounds import lower_bound
from .budget import Budget
from .diagnosis import advice_for, impossible_layout
from .model.layout import Layout
from .model.placed import place, place_locked
from .model.problem import Problem
from .model.progress import Listener
from .model.verify import check
from .monitor import Monitor
from .rfpm.settings import PAPER_GAMMA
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
    on_progress: Listener | None = None,
    stop: threading.Event | None = None,
) -> Layout:
    """The best layout found. Check its `valid`: if there is none, it holds the reasons and any nearest miss.

    The options are those of `satlayout optimize`. Setting `stop` ends the run early with the best layout so far.
    """
    settings = Settings(seconds, iterations, seed, threads, method, gamma, alpha, nlp_solver, alternatives, confidence)
    monitor = Monitor.of(settings.seconds_or(OPTIMIZE_SECONDS), iterations, on_progress, stop)
    return run(problem, settings, start, monitor)


def run(problem: Problem, settings: Settings, start: Layout | None, monitor: Monitor) -> Layout:
    if settings.confidence is None:
        return _pipeline(problem, settings, start, monitor, monitor.budget)
    from .studies.robust import optimize_robustly

    share_left = 1.0

    def solve(tightened: Problem, share: float, latest: Layout | None) -> Layout:
        nonlocal share_left
        budget, share_left = monitor.budget.part(share / max(share_left, share)), share_left - share
        monitor.forget()
        return _pipeline(tightened, settings, latest or start, monitor, budget)

    layout = optimize_robustly(problem, settings.confidence, solve)
    return replace(layout, run=layout.run and replace(layout.run, elapsed=round(monitor.elapsed, 3)))


def _pipeline(problem: Problem, settings: Settings, start: Layout | None, monitor: Monitor, budget: Budget) -> Layout:
    given = _judge_start(problem, start, monitor)
    if layout := impossible_layout(problem):
        return replace(layout, run=settings.record(monitor, budget, OPTIMIZE_SECONDS))
    monitor.lower_bound = lower_bound(problem)
    if all(part.fixed for part in problem.components):
        found = [check(problem, Layout(tuple(item.at for item in place_locked(problem))))]
    else:
        from .methods import solve  # it loads numba, which a refusal should not wait for

        found = solve(problem, settings, start, monitor, budget)
    if given and given.valid and (not found[0].valid or (given.inertia_sum or 0) <= (found[0].inertia_sum or 0)):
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
    if start is None or len([place(problem, at) for at in start.placements]) < len(problem.components):
        return None
    given = check(problem, Layout(start.placements))
    monitor.record("start", given)
    if given.valid:
        monitor.show(given.placements, given.inertia_sum)
    return given
