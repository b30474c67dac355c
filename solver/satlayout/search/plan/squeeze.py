"""The search for the smallest outline: anneal the overlaps in a wall that is a little too tight, then let it out."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ...budget import Budget
from ..chain import Chain, Climate
from ..population import Population, population_size
from ..team import Team
from .encoding import PlanEncoding

TOO_TIGHT = 0.985  # of the smallest outline so far
HOT, COLD = 0.08, 0.01  # temperatures, as shares of the price of the overlaps
OVERLAP_PRICE = 3.0  # pressures: the stiffness is adjusted to keep it there, where relaxing is precise enough
FIRST_STEP, LAST_STEP = 2e-3, 2e-6  # relative changes of the outline
LONGEST_STEP = 0.1
TRIED = 2
CYCLE_MOVES, LEAST_CYCLE_MOVES = 40, 4000  # times the cube of the number of parts
IDLE_CYCLES = 4
IMPROVEMENT = 1e-5


@dataclass(frozen=True)
class Fit:
    factor: float  # of the outline
    spots: np.ndarray


@dataclass
class Squeeze:
    encoding: PlanEncoding
    team: Team
    random: np.random.Generator
    fits: list[Fit]  # ever smaller; the first is given
    on_fit: Callable[[Fit], None]
    least: float  # of the factors

    def run(self, budget: Budget) -> None:
        first = self.encoding.chain(self.fits[-1].spots, 0)
        self._tighten([first], budget)
        cycle_moves, idle = CYCLE_MOVES * len(self.encoding.world.movable) ** 3 + LEAST_CYCLE_MOVES, 0
        while not budget.is_used_up and idle < IDLE_CYCLES:
            before = self.fits[-1].factor
            self._cool(budget.cycle(cycle_moves, self.team.threads * self.encoding.schedule.moves_per_second))
            idle = 0 if self.fits[-1].factor < before * (1 - IMPROVEMENT) else idle + 1

    def _cool(self, budget: Budget) -> None:
        starts = [self.fits[-1].spots] * population_size(self.encoding, self.team, budget)
        population = Population(self.encoding, starts, self.team, self.random)
        price = OVERLAP_PRICE * self.encoding.pressure
        stiffness = 100 * price
        while not budget.is_used_up:
            fraction = budget.fraction
            climate = Climate(temperature=price * HOT * (COLD / HOT) ** fraction, pull=0.0, stiffness=stiffness)
            population.advance(self.encoding.with_outline(self.fits[-1].factor * TOO_TIGHT), climate, budget)
            overlap = population.chains[0].overlap
            stiffness = min(stiffness * min(max(price / (overlap + 1e-9), 0.5), 2.0), 1e6 * price)
            self._tighten(population.chains[:TRIED], budget)
            population.select(fraction)

    def _tighten(self, chains: list[Chain], budget: Budget) -> None:
        for fit in self.team.map(self._tightest, chains, budget):
            if fit and fit.factor < self.fits[-1].factor:
                self.fits.append(fit)
                self.on_fit(fit)

    def _tightest(self, chain: Chain) -> Fit | None:
        """The least outline that the chain's arrangement fits in, if that is a new record."""
        fit, step, growth, own = None, FIRST_STEP, 2.0, chain.spots.copy()
        factor = self.fits[-1].factor * (1 - IMPROVEMENT)
        while step > LAST_STEP and factor > self.least:
            world = self.encoding.with_outline(factor)
            candidate = chain.polished(world, pull=0.0)
            if candidate.fits and candidate.breach < world.bus["margin"][0]:  # the slack of "valid" is not to be spent
                fit, step = Fit(factor, candidate.spots), min(step * growth, LONGEST_STEP)
                chain.spots[:] = fit.spots
            elif fit is None or world.halt[0]:
                break
            else:
                step, growth = step / 2, 0.5
            factor = (fit.factor if fit else factor) * (1 - step)
        chain.spots[:] = own
        return fit
