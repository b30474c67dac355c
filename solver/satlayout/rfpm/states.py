"""Solving many states in parallel, against the clock."""

from __future__ import annotations

import math
import queue
import threading
import time
from collections import deque
from collections.abc import Callable, Sequence
from contextlib import closing

import numpy as np

from ..allocation import Assignment
from ..model.problem import Problem
from .circles import Circles
from .nlp import Abandoned, NlpSolver
from .settings import RfpmSettings
from .soft_layout import SoftLayout

POLL_SECONDS = 0.02
IMPORT_SECONDS = 0.5


def expected_seconds(problem: Problem) -> float:
    """About how long the first state takes on one idle core."""
    count = len(problem.components)
    return IMPORT_SECONDS + 0.05 + 0.5 * (count / 60) ** 1.7


def solve_states(
    problem: Problem,
    assignments: Sequence[Assignment],
    settings: RfpmSettings,
    *,
    seed: int = 0,
    threads: int = 1,
    seconds: float | None = None,
    stop: threading.Event | None = None,
    on_solved: Callable[[SoftLayout], None] | None = None,
) -> list[SoftLayout]:
    """Solve the assignments in the order given, and return those that finish in time, the best first.

    A state's start depends only on the seed and its place in the list, so `threads` does not change the result.
    """
    deadline = time.monotonic() + (math.inf if seconds is None else seconds)
    waiting = deque(enumerate(assignments) if problem.components else ())
    wanted = len(waiting)
    arrivals: queue.SimpleQueue[tuple[int, SoftLayout] | Exception] = queue.SimpleQueue()
    found: dict[int, SoftLayout] = {}

    def work() -> None:
        try:
            from .one_state import solve_state

            while (job := _take(waiting)) is not None:
                solver.require_open()
                circles, random = Circles(problem, job[1], settings), np.random.default_rng([seed, job[0]])
                arrivals.put((job[0], solve_state(circles, solver, random)))
        except Abandoned:
            pass
        except Exception as error:
            arrivals.put(error)

    with closing(NlpSolver(settings.nlp_solver)) as solver:
        # Pyomo cannot be interrupted, so nobody waits for these threads. Each ends at its next step.
        for _ in range(min(threads, wanted)):
            threading.Thread(target=work, name="rfpm", daemon=True).start()
        while len(found) < wanted and time.monotonic() < deadline and not (stop and stop.is_set()):
            try:
                arrival = arrivals.get(timeout=POLL_SECONDS)
            except queue.Empty:
                continue
            if isinstance(arrival, Exception):
                raise arrival
            found[arrival[0]] = arrival[1]
            if on_solved:
                on_solved(arrival[1])
    return sorted((found[index] for index in sorted(found)), key=lambda soft: soft.rank)


def _take(waiting: deque[tuple[int, Assignment]]) -> tuple[int, Assignment] | None:
    try:
        return waiting.popleft()
    except IndexError:
        return None
