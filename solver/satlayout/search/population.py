from __future__ import annotations

import itertools
import math
import time
from collections.abc import Sequence
from typing import Any

import numpy as np

from ..budget import Budget
from .archive import Archive
from .chain import Climate
from .encoding import Encoding
from .prices import Prices
from .team import Team

ROUNDS = 80
LONGEST_ROUND_SECONDS = 1.0
MOST_ROUND_MOVES = 5000  # of one chain
FIRST_TIMED_MOVES = 50
TAKEOVERS = 4.5  # how many times over the whole population is replaced by copies of its better chains
LEAST_CHAIN_MOVES = 500
MOST_CHAINS = 128


def population_size(encoding: Encoding, team: Team, budget: Budget) -> int:
    """A count of iterations must give the same population on any number of threads."""
    unit = team.threads if budget.is_timed else 2
    schedule = encoding.schedule
    moves = budget.expected_moves(team.threads * schedule.moves_per_second)
    chains = moves / (schedule.chain_moves * len(encoding.movable) ** 2 + LEAST_CHAIN_MOVES)
    return unit * max(round(min(chains, MOST_CHAINS) / unit), 1)


class Population:
    """Chains that anneal side by side in rounds. Only between rounds do they meet, so threads change no result."""

    def __init__(
        self, encoding: Encoding, starts: Sequence[np.ndarray], team: Team, random: np.random.Generator
    ) -> None:
        self.chains = [encoding.chain(spots, int(random.integers(2**63))) for spots in starts]
        self.prices = Prices(encoding.pressure)
        self._encoding, self._team, self._random = encoding, team, random
        self._pool = encoding.crossover(random)
        self._seconds_per_move: float | None = None
        self._takeovers = 0
        self._climate = Climate()

    def advance(self, world: Any, climate: Climate, budget: Budget) -> None:
        """One round."""
        moves, started = self._round_moves(budget), time.monotonic()
        self._climate = self.prices.applied_to(climate)
        tight = self._encoding.tightened(world, self.prices.wall_inset(self._climate))
        self._team.map(lambda chain: chain.advance(tight, self._climate, moves), self.chains, budget)
        budget.spend(0 if world.halt[0] else moves * len(self.chains))
        self._seconds_per_move = (time.monotonic() - started) / moves
        self.prices.follow_imbalance(self.chains, self._climate)
        self.chains.sort(key=lambda chain: chain.energy)
        if self._pool and climate.pull and not climate.keep_layers:
            self._pool.learn(self.chains)

    def harvest(self, world: Any, count: int, archive: Archive, budget: Budget) -> None:
        """Polish up to `count` of the best chains, if they could earn a place, and offer them to the archive."""
        limit, stiffness = archive.limit, self._climate.stiffness
        placeable = (
            chain for chain in self.chains if not archive.best or archive.has_place_for(chain.spots, chain.promise)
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
            winner = self.chains[int(self._random.random() * (size // 2))]
            loser.spots[:] = self._pool.improved(winner) if self._pool else winner.spots
            self._takeovers += 1

    def _round_moves(self, budget: Budget) -> int:
        moves = min(budget.moves / ROUNDS, budget.moves_left) / len(self.chains)
        if budget.is_timed:
            seconds = min(budget.seconds / ROUNDS, LONGEST_ROUND_SECONDS)
            moves = min(moves, seconds / self._seconds_per_move if self._seconds_per_move else FIRST_TIMED_MOVES)
            # Each round relaxes the whole layout, which must not use up all its time.
            moves = max(moves, len(self._encoding.movable) if self._seconds_per_move else 0)
        return max(math.ceil(min(moves, MOST_ROUND_MOVES)), 1)
