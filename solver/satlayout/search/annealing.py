"""The search for the least inertia: a population cools from its starts, and again while that still pays."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

import numpy as np

from ..budget import Budget
from .archive import Archive
from .chain import Climate
from .kernels.records import World
from .population import MOST_CHAINS, Population, population_size
from .team import Team

# In pressures. Parts start soft, so that they can slip past each other, and end nearly rigid.
HOT, COLD = 0.07, 0.009
SOFT, STIFF = 25.0, 200.0
OVERLAP_SHARE, OVERLAPPING_PARTS = 0.6, 12  # how much of the overlaps' price one move can change
CYCLE_MOVES, LEAST_CYCLE_MOVES = 20, 2000  # times the cube of the number of parts: more is wasted on one cooling
IDLE_CYCLES = 3
IMPROVEMENT = 1e-4  # pressures
HARVEST_EVERY, HARVEST_ALWAYS_FROM = 0.1, 0.75  # fractions of a cooling
HARVEST_SHARE = 0.08  # of the time, at most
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
    last_climate: Climate = field(default_factory=Climate)
    _rigour: float = 1.0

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
        world, archive = self.world, self.archive
        population = Population(world, starts(population_size(world, self.team, budget)), self.team, self.random)
        population.prices.rigour = self._rigour
        inherited, next_harvest = archive.best, 0.0
        while not budget.is_used_up:
            fraction = budget.fraction
            if inherited and fraction > RETURN_TO_BEST_AT:
                population.chains[-1].spots[:], inherited = inherited.spots, None
            population.advance(world, self._climate(fraction, population.chains[0].overlap), budget)
            if (began := budget.fraction) >= next_harvest:
                population.harvest(world, archive.wanted + 1, archive, budget)
                pause = HARVEST_EVERY if began < HARVEST_ALWAYS_FROM else 0.0
                next_harvest = began + max(pause, (budget.fraction - began) / HARVEST_SHARE)
            population.select(fraction)
        population.harvest(
            world, MOST_CHAINS, archive, budget.overtime(LAST_POLISH_SECONDS * (1 if archive.best else 2))
        )
        self.last_climate = population.prices.applied_to(self._climate(1.0, 0.0))
        # Going on from a failure's rigour closes loopholes, and starting afresh gives the inertia its say.
        self._rigour = population.prices.rigour if self._rigour == 1 else 1.0

    @property
    def _pressure(self) -> float:
        return float(self.world.bus["pressure"][0])

    @property
    def _best_objective(self) -> float:
        return self.archive.best.objective if self.archive.best else math.inf

    def _climate(self, fraction: float, overlap: float) -> Climate:
        # Where the parts do not fit yet, it is the price of overlaps, and not the inertia, that moves must overcome.
        scale = max(self._pressure, overlap * min(OVERLAP_SHARE, OVERLAPPING_PARTS / len(self.world.movable)))
        cooled = 1 - self.heat * (1 - fraction)
        return Climate(
            temperature=scale * HOT * (COLD / HOT) ** cooled,
            stiffness=self._pressure * SOFT * (STIFF / SOFT) ** cooled,
            keep_layers=self.keep_layers,
        )
