"""The search as the rest of the solver sees it: problems and placements in, verified layouts out."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager

import numpy as np

from ..budget import Budget
from ..model.layout import Placement
from ..model.problem import Problem
from ..monitor import Monitor
from .alternatives import branch_out
from .annealing import Annealing, Starts, cycle_moves
from .archive import Archive, Entry
from .engines import encoded
from .team import Team

GENTLE_HEAT = 0.5
GLIMPSE_MOVES_PER_PART = 15
ALTERNATIVES_SHARE = 0.1  # of the effort


class Search(AbstractContextManager["Search"]):
    """Searches of one problem, which has at least one part that can move. They share what they find."""

    def __init__(self, problem: Problem, monitor: Monitor, *, seed: int, threads: int, wanted: int = 1) -> None:
        self.encoding = encoded(problem)
        self.random = np.random.default_rng(seed)
        self.team = Team(threads, self.encoding.world.halt, self._report)
        self.archive = Archive(self.encoding, wanted)
        self._monitor = monitor
        self._shown: Entry | None = None

    def __exit__(self, *details: object) -> None:
        self.team.close()

    def starts(self, assignments: Sequence[Sequence[str]] = (), given: Sequence[Sequence[Placement]] = ()) -> Starts:
        """The given placements, and then fresh ones: for each assignment to layers in turn, or else on any layers."""

        def draw(count: int) -> list[np.ndarray]:
            chosen = itertools.islice(itertools.cycle(assignments or [()]), count)
            fresh = [self.encoding.start(assignment, self.random) for assignment in chosen]
            own = [self.encoding.spots(placements, spots) for placements, spots in zip(given, fresh, strict=False)]
            return [*own, *fresh[len(own) :]]

        return draw

    def adopt(self, starts: Starts, budget: Budget) -> None:
        """Polish the first start as it is, so that the search can return to it."""
        chains = [self.encoding.chain(spots, 0) for spots in starts(1)]
        self.archive.offer(*self.team.map(lambda chain: chain.polished(self.encoding.world), chains, budget))

    def glimpse(self, starts: Starts, budget: Budget) -> Entry | None:
        """A valid layout in haste, if one is met. It is shown, and then set aside so that it sways nothing."""
        self.find_any(starts, budget, GLIMPSE_MOVES_PER_PART * len(self.encoding.movable), hasty=True)
        found, self.archive = self.archive.best, Archive(self.encoding, self.archive.wanted)
        if found:
            self._monitor.show(found.placements, found.score)
        return found

    def explore(
        self, starts: Starts, budget: Budget, latecomers: Callable[[], Sequence[Sequence[Placement]]] = tuple
    ) -> None:
        """`latecomers` is asked after each round for more starts."""
        encoding, archive = self.encoding, self.archive
        annealing = Annealing(encoding, self.team, archive, self.random, latecomers=latecomers)
        if archive.wanted > 1:
            annealing.run(starts, budget.part(1 - ALTERNATIVES_SHARE))
        if archive.wanted > 1 and archive.best:
            branch_out(encoding, self.team, archive, self.random, annealing.last_climate, budget)
        else:
            annealing.run(starts, budget)

    def cool(self, starts: Starts, budget: Budget) -> None:
        """One gentle cooling, which stays near its starts."""
        annealing = Annealing(self.encoding, self.team, self.archive, self.random, heat=GENTLE_HEAT)
        annealing.cool(starts, budget.part(most_moves=cycle_moves(self.encoding)))

    def find_any(
        self, starts: Starts, budget: Budget, moves: int, *, keep_layers: bool = False, hasty: bool = False
    ) -> None:
        """Ever longer coolings, until one ends with a valid layout, or if `hasty` until one meets it."""
        annealing = Annealing(self.encoding, self.team, self.archive, self.random, keep_layers, GENTLE_HEAT, hasty)
        while True:
            annealing.cool(starts, budget.part(most_moves=moves))
            if self.archive.best or budget.is_used_up:
                return
            annealing.heat, moves = 1.0, 2 * moves

    def _report(self) -> None:
        best = self.archive.best
        if best and best is not self._shown and self._monitor.wants_layout:
            self._shown = best
            self._monitor.show(best.placements, best.score)
        else:
            self._monitor.tick()
