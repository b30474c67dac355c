"""The smallest outline of the same shape that still holds a valid layout."""

from __future__ import annotations

import threading
from collections.abc import Iterator
from dataclasses import replace
from itertools import takewhile

from .bounds import lower_bound
from .diagnosis import advice_for, impossible_layout
from .model.errors import InputError, listed
from .model.geometry import distance_to_wall
from .model.held import cut_by_resizing, least_factor
from .model.layout import Layout
from .model.problem import Problem
from .model.progress import Listener
from .model.structure.resizing import TOUCHING_MM, walls_of
from .monitor import Monitor
from .settings import SHRINK_SECONDS, Settings

# The outline is grown by these factors in turn, until it holds a layout to begin from.
GROWTH = (1.0, 1.3, 2.0, 4.0, 16.0)
STRUCTURE_NOTE = (
    "The outline is {factor:.2%} of its size before. The structure's mass, centre of gravity and inertia "
    "are kept as they were: correct them for the new size, and optimise again."
)
GROWN_WARNING = (
    "The outline has grown because no layout was found at its present size. That does not prove that there is none: "
    "a longer run may find one."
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
    """The problem with its outline scaled about the axis, and a layout of it. Walls follow. It grows if it must.

    If no size gives a valid layout, the problem comes back unchanged, and the layout holds the reasons.
    """
    settings = Settings(seconds, iterations, seed, threads)
    return run(problem, settings, Monitor.of(settings.seconds_or(SHRINK_SECONDS), iterations, on_progress, stop))


def run(problem: Problem, settings: Settings, monitor: Monitor) -> tuple[Problem, Layout]:
    if not any(part.is_free for part in problem.components):
        raise InputError("No component can move, so there is nothing to pack. Add components, or unlock some.")
    sizes = takewhile(lambda factor: not cut_by_resizing(problem, factor), GROWTH)
    factors = [factor for factor in sizes if not impossible_layout(problem.with_outline(factor))]
    if factors:
        problem, layout = _smallest(problem, factors, settings, monitor)
    else:
        layout = impossible_layout(problem) or Layout((), format=problem.format)
    return problem, replace(
        layout, run=replace(settings.record(monitor, monitor.budget, SHRINK_SECONDS), method="shrink")
    )


def _smallest(problem: Problem, factors: list[float], settings: Settings, monitor: Monitor) -> tuple[Problem, Layout]:
    from .search import fit_in_smallest_outline

    factor, layout = fit_in_smallest_outline(problem, factors, settings, monitor, least_factor(problem, factors[0]))
    if not layout.valid:
        return problem, replace(layout, advice=advice_for(problem, layout))
    shrunk = problem.with_outline(factor)
    monitor.record("shrink", layout, " ".join(_notes(problem, shrunk, factor)))
    doubts = (GROWN_WARNING,) if factor > 1 and factors[0] == 1 else ()
    return shrunk, replace(layout, lower_bound=lower_bound(shrunk, quick=True), warnings=doubts)


def _notes(problem: Problem, shrunk: Problem, factor: float) -> Iterator[str]:
    yield STRUCTURE_NOTE.format(factor=factor)
    before, after = problem.bus, shrunk.bus
    if walls := walls_of(before):
        yield f"The walls ({listed(walls)}) moved with it, and took the obstacles that touch them along."
    if left := [
        old.name
        for old, new in zip(before.solids, after.solids, strict=True)
        if old.kind in ("panel", "obstacle")
        and (old.body.bounds == new.body.bounds).all()
        and distance_to_wall(old.body, after.outline) < -TOUCHING_MM <= distance_to_wall(old.body, before.outline)
    ]:
        yield f"These did not move, and now reach beyond the outline: {listed(left)}."
    if held := [part.name for part in problem.components if part.pose]:
        yield f"What is held in place ({listed(held)}) did not move, and the outline was kept from cutting it."
