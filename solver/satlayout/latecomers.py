"""RFPM in the default method: it is solved beside the search, and its solution joins the chains when it arrives."""

from __future__ import annotations

import threading
from collections.abc import Sequence
from concurrent.futures import Future
from contextlib import AbstractContextManager

from . import beside
from .allocation import Assignment
from .budget import Budget
from .model.layout import Placement, Stage
from .model.problem import Problem
from .monitor import Monitor
from .rfpm import SoftLayout, expected_seconds, solve_states
from .settings import Settings

RFPM_SHARE = 0.2  # of the effort, at most. Under a count of iterations, the solution joins once this much is spent
TYPICAL_MOVES_PER_SECOND = 50_000  # on two cores; it weighs a count of iterations against RFPM's time


class Latecomers(AbstractContextManager["Latecomers"]):
    """On leaving, it records what RFPM gave."""

    def __init__(
        self, problem: Problem, assignments: Sequence[Assignment], settings: Settings, monitor: Monitor, budget: Budget
    ) -> None:
        self._monitor, self._budget, self._halt = monitor, budget, threading.Event()
        self._solving: Future[list[SoftLayout]] | None = None
        self._stage = (
            Stage("rfpm", note="Left out: it would not fit in a fifth of the effort.") if assignments else None
        )
        if assignments and expected_seconds(problem) <= RFPM_SHARE * worth_in_seconds(budget):
            self._stage = Stage("rfpm", note="Left out: the search had ended before it was solved.")
            self._solving = beside.begin(
                lambda: solve_states(problem, assignments[:1], settings.rfpm, seed=settings.seed, stop=self._halt)
            )

    def arrived(self) -> list[Sequence[Placement]]:
        """Since the last call."""
        timed = self._budget.is_timed
        return self._collect(patiently=not timed) if timed or self._budget.fraction >= RFPM_SHARE else []

    def __exit__(self, error: object, *details: object) -> None:
        self._collect(patiently=not error and not self._budget.is_timed)
        self._halt.set()
        self._monitor.stages += [self._stage] if self._stage else []

    def _collect(self, patiently: bool) -> list[Sequence[Placement]]:
        if not self._solving or not beside.has_ended(self._solving, self._monitor, patiently=patiently):
            return []
        solved, self._solving = self._solving, None
        if error := solved.exception():  # the search needs no NLP solver, so a broken one must not cost the run
            self._stage = Stage("rfpm", note=f"Left out, because it failed: {error}")
            return []
        self._stage = soft_stage(next(iter(solved.result()), None), 1)
        return [soft.placements for soft in solved.result()]


def worth_in_seconds(budget: Budget) -> float:
    return budget.seconds_left if budget.is_timed else budget.moves_left / TYPICAL_MOVES_PER_SECOND


def soft_stage(soft: SoftLayout | None, solved: int) -> Stage:
    if soft is None:
        return Stage("rfpm", note="Left out: no state was solved in its share of the time.")
    if not soft.solved:
        return Stage("rfpm", soft.inertia_sum, note="The soft circles did not fit. This is where the solver ended.")
    return Stage(
        "rfpm", soft.inertia_sum, note=f"On soft circles, where real boxes may overlap. States solved: {solved}."
    )
