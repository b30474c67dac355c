"""The search as the rest of the solver sees it: problems and placements in, verified layouts out."""

from __future__ import annotations

import itertools
import threading
import time
from collections.abc import Sequence
from contextlib import AbstractContextManager

import numpy as np

from ..allocation import Assignment
from ..budget import Budget
from ..model.component import Component
from ..model.layout import Placement
from ..model.problem import Problem
from ..model.shapes import Circle
from ..model.structure import Bus, Plate
from ..monitor import Monitor
from .alternatives import branch_out
from .annealing import Annealing, Starts, cycle_moves
from .archive import Archive, Entry
from .chain import Chain, Climate
from .encoding import Encoding
from .kernels.anneal import anneal
from .starts import spiral
from .team import Team

LOADING_SECONDS = 2.5  # loading that takes longer is compiling
GENTLE_HEAT = 0.5
ALTERNATIVES_SHARE = 0.1  # of the effort


class Search(AbstractContextManager["Search"]):
    """Searches of one problem, which has at least one part that can move. They share what they find."""

    def __init__(self, problem: Problem, monitor: Monitor, *, seed: int, threads: int, wanted: int = 1) -> None:
        self.encoding = Encoding(problem)
        self.random = np.random.default_rng(seed)
        self.team = Team(threads, self.encoding.world.halt, self._report)
        self.archive = Archive(self.encoding, wanted)
        self._monitor = monitor
        self._shown: Entry | None = None

    def __exit__(self, *details: object) -> None:
        self.team.close()

    def starts(self, assignments: Sequence[Assignment], given: Sequence[Sequence[Placement]] = ()) -> Starts:
        """The given placements, and then a spiral for each assignment in turn."""

        def draw(count: int) -> list[np.ndarray]:
            chosen = itertools.islice(itertools.cycle(assignments), count)
            spirals = [spiral(self.encoding, assignment, self.random) for assignment in chosen]
            own = [self.encoding.spots(placements, spots) for placements, spots in zip(given, spirals, strict=False)]
            return [*own, *spirals[len(own) :]]

        return draw

    def adopt(self, starts: Starts, budget: Budget) -> None:
        """Polish the first start as it is, so that the search can return to it."""
        world = self.encoding.world
        self.archive.offer(*self.team.map(lambda spots: Chain(world, spots, 0).polished(world), starts(1), budget))

    def explore(self, starts: Starts, budget: Budget) -> None:
        world, archive = self.encoding.world, self.archive
        annealing = Annealing(world, self.team, archive, self.random)
        if archive.wanted > 1:
            annealing.run(starts, budget.part(1 - ALTERNATIVES_SHARE))
        if archive.wanted > 1 and archive.best:
            branch_out(world, self.team, archive, self.random, annealing.last_climate, budget)
        else:
            annealing.run(starts, budget)

    def cool(self, starts: Starts, budget: Budget) -> None:
        """One gentle cooling, which stays near its starts."""
        annealing = Annealing(self.encoding.world, self.team, self.archive, self.random, heat=GENTLE_HEAT)
        annealing.cool(starts, budget.part(most_moves=cycle_moves(self.encoding.world)))

    def find_any(self, starts: Starts, budget: Budget, moves: int, keep_layers: bool = False) -> None:
        """Ever longer coolings, until one ends with a valid layout."""
        annealing = Annealing(self.encoding.world, self.team, self.archive, self.random, keep_layers, GENTLE_HEAT)
        while True:
            annealing.cool(starts, budget.part(most_moves=moves))
            if self.archive.best or budget.is_used_up:
                return
            annealing.heat, moves = 1.0, 2 * moves

    def _report(self) -> None:
        best = self.archive.best
        if best and best is not self._shown and self._monitor.wants_layout:
            self._shown = best
            self._monitor.show(best.layout.placements, best.layout.inertia_sum)
        else:
            self._monitor.tick()


def compile_kernels() -> None:
    """Compile the kernels, or load them if they have been compiled before."""
    bus = Bus(Circle(2), (Plate("plate", 0, 0, ("top",)),), 0, (0, 0, 0), ((0, 0, 0),) * 3)
    encoding = Encoding(Problem("", bus, (Component("part", Circle(1), 1, 1),)))
    chain = Chain(encoding.world, spiral(encoding, ["L1"], np.random.default_rng(0)), 0)
    chain.advance(encoding.world, Climate(), 0)
    chain.polished(encoding.world)


def load_kernels(monitor: Monitor, budget: Budget) -> None:
    """Compiling happens once after an installation, so it is announced and not counted in a run's time."""
    if anneal.signatures:  # type: ignore[attr-defined]
        return
    started, notice = time.monotonic(), threading.Timer(LOADING_SECONDS, monitor.begin, ["compiling (first run only)"])
    notice.start()
    try:
        compile_kernels()
    finally:
        notice.cancel()
    if anneal.stats.cache_misses:  # type: ignore[attr-defined]
        budget.postpone(time.monotonic() - started)
