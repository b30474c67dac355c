"""The search for the least score: a population cools from its starts, and again while that still pays."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

import numpy as np

from ..budget import Budget
from ..model.layout import Placement
from .archive import Archive
from .chain import Climate
from .encoding import Encoding
from .population import MOST_CHAINS, Population, population_size
from .team import Team

OVERLAP_SHARE, OVERLAPPING_PARTS = 0.6, 12  # how much of the overlaps' price one move can change
CYCLE_MOVES, LEAST_CYCLE_MOVES = 20, 2000  # times the cube of the number of parts: more is wasted on one cooling
IDLE_CYCLES = 3
IMPROVEMENT = 1e-4  # pressures
HARVEST_EVERY, HARVEST_ALWAYS_FROM = 0.1, 0.75  # fractions of a cooling
HARVEST_SHARE = 0.08  # of the time, at most
RETURN_TO_BEST_AT = 0.5
QUENCH_FROM = 0.85
LAST_POLISH_SECONDS = 0.4

Starts = Callable[[int], Sequence[np.ndarray]]  # that many starting spots


def cycle_moves(encoding: Encoding) -> int:
    return CYCLE_MOVES * len(encoding.movable) ** 3 + LEAST_CYCLE_MOVES


@dataclass
class Annealing:
    encoding: Encoding
    team: Team
    archive: Archive
    random: np.random.Generator
    keep_layers: bool = False
    heat: float = 1.0  # 1 melts the starts; less keeps more of them
    hasty: bool = False  # whether a cooling ends at its first valid layout
    latecomers: Callable[[], Sequence[Sequence[Placement]]] = tuple
    last_climate: Climate = field(default_factory=Climate)
    _rigour: float = 1.0

    def run(self, starts: Starts, budget: Budget) -> None:
        """Cool again and again, until the budget is used up or the result stops improving."""
        idle = 0
        while True:
            before = self.archive.limit, self._best_objective
            self.cool(
                starts,
                budget.cycle(cycle_moves(self.encoding), self.team.threads * self.encoding.schedule.moves_per_second),
            )
            least_gain = IMPROVEMENT * self.encoding.pressure
            gained = self.archive.limit < before[0] - least_gain or self._best_objective < before[1] - least_gain
            idle = 0 if gained or not self.archive.best else idle + 1
            if budget.is_used_up or idle >= IDLE_CYCLES:
                return

    def cool(self, starts: Starts, budget: Budget) -> None:
        encoding, world, archive = self.encoding, self.encoding.world, self.archive
        population = Population(encoding, starts(population_size(encoding, self.team, budget)), self.team, self.random)
        population.prices.rigour = self._rigour
        inherited, next_harvest = archive.best, 0.0
        while not budget.is_used_up:
            fraction = budget.fraction
            if inherited and fraction > RETURN_TO_BEST_AT:
                if inherited.objective < population.chains[-1].energy:
                    population.chains[-1].spots[:] = inherited.spots
                inherited = None
            population.advance(world, self._climate(fraction, population.chains[0].overlap), budget)
            if (began := budget.fraction) >= next_harvest:
                population.harvest(world, archive.wanted + 1, archive, budget)
                pause = HARVEST_EVERY if began < HARVEST_ALWAYS_FROM else 0.0
                next_harvest = began + max(pause, (budget.fraction - began) / HARVEST_SHARE)
            if self.hasty and archive.best:
                return
            population.select(fraction)
            for placements in self.latecomers():
                population.chains[-1].spots[:] = encoding.spots(placements, population.chains[-1].spots)
        population.harvest(
            world, MOST_CHAINS, archive, budget.overtime(LAST_POLISH_SECONDS * (1 if archive.best else 2))
        )
        self.last_climate = population.prices.applied_to(self._climate(1.0, 0.0))
        # Going on from a failure's rigour closes loopholes, and starting afresh gives the score its say.
        self._rigour = population.prices.rigour if self._rigour == 1 else 1.0

    @property
    def _best_objective(self) -> float:
        return self.archive.best.objective if self.archive.best else math.inf

    def _climate(self, fraction: float, overlap: float) -> Climate:
        # Where the parts do not fit yet, it is the price of overlaps, and not the score, that moves must overcome.
        scale = max(
            self.encoding.pressure, overlap * min(OVERLAP_SHARE, OVERLAPPING_PARTS / len(self.encoding.movable))
        )
        plan, cooled = self.encoding.schedule, 1 - self.heat * (1 - fraction)
        quenched = max(fraction - QUENCH_FROM, 0.0) / (1 - QUENCH_FROM)
        return Climate(
            temperature=scale * plan.hot * (plan.cold / plan.hot) ** cooled * plan.quench**quenched,
            stiffness=self.encoding.pressure * plan.soft * (plan.stiff / plan.soft) ** cooled,
            keep_layers=self.keep_layers,
        )
