from __future__ import annotations

import itertools
import math
import time
from collections.abc import Sequence

import numpy as np

from ..budget import Budget
from .archive import Archive
from .chain import Chain, Climate
from .kernels.records import World
from .pool import LayerPool
from .prices import Prices
from .team import Team

ROUNDS = 80
LONGEST_ROUND_SECONDS = 1.0
MOST_ROUND_MOVES = 5000  # of one chain
FIRST_TIMED_MOVES = 50
TAKEOVERS = 4.5  # how many times over the whole population is replaced by copies of its better chains
CHAIN_MOVES = 7  # times the square of the number of parts: a chain that has fewer cools too fast
LEAST_CHAIN_MOVES = 500
MOST_CHAINS = 128


def population_size(world: World, team: Team, budget: Budget) -> int:
    """A count of iterations must give the same population on any number of threads."""
    unit = team.threads if budget.is_timed else 2
    chains = budget.expected_moves(team.threads) / (CHAIN_MOVES * len(world.movable) ** 2 + LEAST_CHAIN_MOVES)
    return unit * max(round(min(chains, MOST_CHAINS) / unit), 1)


def _with_wall_inset(world: World, inset: float) -> World:
    bus, sides = world.bus.copy(), world.sides.copy()
    bus["wall_radius"] -= inset
    sides["offset"] -= inset
    return world._replace(bus=bus, sides=sides)


class Population:
    """Chains that anneal side by side in rounds. Only between rounds do they meet, so threads change no result."""

    def __init__(self, world: World, starts: Sequence[np.ndarray], team: Team, random: np.random.Generator) -> None:
        self.chains = [Chain(world, spots, int(random.integers(2**63))) for spots in starts]
        self.prices = Prices(float(world.bus["pressure"][0]))
        self._team, self._random = team, random
        self._pool = LayerPool(world, random)
        self._seconds_per_move: float | None = None
        self._takeovers = 0
        self._climate = Climate()

    def advance(self, world: World, climate: Climate, budget: Budget) -> None:
        """One round."""
        moves, started = self._round_moves(budget), time.monotonic()
        self._climate = self.prices.applied_to(climate)
        tight = _with_wall_inset(world, self.prices.wall_inset(self._climate))
        self._team.map(lambda chain: chain.advance(tight, self._climate, moves), self.chains, budget)
        budget.spend(0 if world.halt[0] else moves * len(self.chains))
        self._seconds_per_move = (time.monotonic() - started) / moves
        self.prices.follow_imbalance(self.chains, self._climate)
        self.chains.sort(key=lambda chain: chain.score)
        if climate.pull and not climate.keep_layers:
            self._pool.learn(self.chains)

    def harvest(self, world: World, count: int, archive: Archive, budget: Budget) -> None:
        """Polish up to `count` of the best chains, if they could earn a place, and offer them to the archive."""
        limit, stiffness = archive.limit, self._climate.stiffness
        placeable = (
            chain for chain in self.chains if not archive.best or archive.has_place_for(chain.spots, chain.score)
        )
        hopeful = list(itertools.islice(placeable, count))
        candidates = self._team.map(lambda chain: chain.polished(world, limit, stiffness), hopeful, budget)
        verdicts = [archive.offer(candidate) for candidate in sorted(candidates, key=lambda found: found.objective)]
        if any(verdicts):
            self.prices.ease_rigour()
        # A polish that gave up on passing the limit says nothing of whether the rules could have been kept.
        elif breaches := [candidate.breach for candidate in candidates if candidate.objective <= limit]:
            unfelt = stiffness * min(breaches) ** 2 < self._climate.temperature
            self.prices.raise_rigour(urgently=unfelt and not archive.best)

    def select(self, fraction: float) -> None:
        """Replace the worst chains by better ones, mended from the pool, at a steady rate."""
        size = len(self.chains)
        due = min(int(fraction * TAKEOVERS * (size - 1)) - self._takeovers, size // 2)
        for loser in self.chains[size - due :]:
            loser.spots[:] = self._pool.improved(self.chains[int(self._random.random() * (size // 2))])
            self._takeovers += 1

    def _round_moves(self, budget: Budget) -> int:
        moves = min(budget.moves / ROUNDS, budget.moves_left) / len(self.chains)
        if budget.is_timed:
            seconds = min(budget.seconds / ROUNDS, LONGEST_ROUND_SECONDS)
            moves = min(moves, seconds / self._seconds_per_move if self._seconds_per_move else FIRST_TIMED_MOVES)
        return max(math.ceil(min(moves, MOST_ROUND_MOVES)), 1)
