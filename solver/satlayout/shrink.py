"""The smallest outline of the same shape that still holds a valid layout."""

from __future__ import annotations

import threading
from dataclasses import replace

from .bounds import lower_bound
from .diagnosis import advice_for, impossible_layout
from .model.errors import InputError
from .model.layout import Layout
from .model.problem import Problem
from .model.progress import Listener
from .monitor import Monitor
from .settings import SHRINK_SECONDS, Settings

# The outline is grown by these factors in turn, until it holds a layout to begin from.
GROWTH = (1.0, 1.3, 2.0, 4.0, 16.0)
STRUCTURE_NOTE = (
    "The outline is {factor:.2%} of its size before. The structure's mass, centre of gravity and inertia "
    "are kept as they were: correct them for the new size, and optimise again."
)


def shrink(
    problem: Problem,
    *,
    seconds: float | None = None,
    iterations: int | None = None,
    seed: int = 0,
    threads: int | None = None,
    on_progress: Listener | None = None,
    stop: threading.Event | None = None,
) -> tuple[Problem, Layout]:
    """The problem with its outline scaled about the axis, and a layout of it. The outline grows if it must.

    If no size gives a valid layout, the problem comes back unchanged, and the layout holds the reasons.
    """
    settings = Settings(seconds, iterations, seed, threads)
    return run(problem, settings, Monitor.of(settings.seconds_or(SHRINK_SECONDS), iterations, on_progress, stop))


def run(problem: Problem, settings: Settings, monitor: Monitor) -> tuple[Problem, Layout]:
    if all(part.fixed for part in problem.components):
        raise InputError("No component can move, so there is nothing to pack. Add components, or unlock some.")
    factors = [factor for factor in GROWTH if not impossible_layout(problem.with_outline(factor))]
    if factors:
        problem, layout = _smallest(problem, factors, settings, monitor)
    else:
        layout = impossible_layout(problem) or Layout(())
    return problem, replace(
        layout, run=replace(settings.record(monitor, monitor.budget, SHRINK_SECONDS), method="shrink")
    )


def _smallest(problem: Problem, factors: list[float], settings: Settings, monitor: Monitor) -> tuple[Problem, Layout]:
    from .search import fit_in_smallest_outline

    factor, layout = fit_in_smallest_outline(problem, factors, settings, monitor)
    if not layout.valid:
        return problem, replace(layout, advice=advice_for(problem, layout))
    shrunk = problem.with_outline(factor)
    monitor.record("shrink", layout, STRUCTURE_NOTE.format(factor=factor))
    return shrunk, replace(layout, lower_bound=lower_bound(shrunk))
