"""The search for the least inertia: a population cools from its starts, and again while that still pays."""

from __future__ import annotations

import math
import threading
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from ..budget import Budget
from .archive import Archive
from .chain import Climate
from .kernels.records import World
from .population import MOST_CHAINS, Population, population_size
from .team import Team

# In pressures. Parts start soft, so that they can slip past each other, and end nearly rigid.
HOT, COLD = 0.12, 0.012
SOFT, STIFF = 30.0, 400.0
CYCLE_MOVES, LEAST_CYCLE_MOVES = 20, 2000  # times the cube of the number of parts: more is wasted on one cooling
IDLE_CYCLES = 3
IMPROVEMENT = 1e-4  # pressures
HARVEST_EVERY, HARVEST_ALWAYS_FROM = 0.06, 0.7  # fractions of a cooling
HARVESTED = 2
RETURN_TO_BEST_AT = 0.5
LAST_POLISH_SECONDS = 0.4

Starts = Callable[[int], Sequence[np.ndarray]]  # that many starting spots


def cycle_moves(world: World) -> int:
    return CYCLE_MOVES * len(world.movable) ** 3 + LEAST_CYCLE_MOVES


@dataclass
class Annealing:
    world: World
    team: Team
    archive: Archive
    random: np.random.Generator
    keep_layers: bool = False
    heat: float = 1.0  # 1 melts the starts; less keeps more of them

    def run(self, starts: Starts, budget: Budget) -> None:
        """Cool again and again, until the budget is used up or the result stops improving."""
        idle = 0
        while True:
            before = self.archive.limit, self._best_objective
            self.cool(starts, budget.cycle(cycle_moves(self.world), self.team.threads))
            least_gain = IMPROVEMENT * self._pressure
            gained = self.archive.limit < before[0] - least_gain or self._best_objective < before[1] - least_gain
            idle = 0 if gained or not self.archive.best else idle + 1
            if budget.is_used_up or idle >= IDLE_CYCLES:
                return

    def cool(self, starts: Starts, budget: Budget) -> None:
        population = Population(
            self.world, starts(population_size(self.world, self.team, budget)), self.team, self.random
        )
        inherited, harvested = self.archive.best, -math.inf
        while not budget.is_used_up:
            fraction = budget.fraction
            if inherited and fraction > RETURN_TO_BEST_AT:
                population.chains[-1].spots[:], inherited = inherited.spots, None
            population.advance(self.world, self._climate(fraction), budget)
            if fraction - harvested > HARVEST_EVERY or fraction > HARVEST_ALWAYS_FROM:
                self.archive.offer(population.harvest(self.world, HARVESTED, self.archive.limit, budget))
                harvested = fraction
            population.select(fraction)
        last = Budget(
            LAST_POLISH_SECONDS if budget.is_timed or budget.is_interrupted else None, None, threading.Event()
        )
        self.archive.offer(population.harvest(self.world, MOST_CHAINS, self.archive.limit, last))

    @property
    def _pressure(self) -> float:
        return float(self.world.bus["pressure"][0])

    @property
    def _best_objective(self) -> float:
        return self.archive.best.objective if self.archive.best else math.inf

    def _climate(self, fraction: float) -> Climate:
        cooled = 1 - self.heat * (1 - fraction)
        return Climate(
            temperature=self._pressure * HOT * (COLD / HOT) ** cooled,
            stiffness=self._pressure * SOFT * (STIFF / SOFT) ** cooled,
            keep_layers=self.keep_layers,
        )
