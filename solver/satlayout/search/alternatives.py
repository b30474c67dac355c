"""A cooled population is all alike, so alternatives are sought afterwards, by shaking the layouts that were kept."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..budget import Budget
from .archive import Archive
from .chain import Candidate, Chain, Climate
from .encoding import Encoding
from .team import Team

SHAKES = 8  # in one batch
SHAKE_MOVES = 2  # for each part, at most
LEAST_WARMTH, MOST_WARMTH = 2.0, 3000.0  # times the temperature at which the search ended
WARMING = 3.0
IDLE_BATCHES = 12


def branch_out(
    encoding: Encoding, team: Team, archive: Archive, random: np.random.Generator, cold: Climate, budget: Budget
) -> None:
    """Shake harder while places are empty, and more gently once they are full."""
    world, warmth, idle = encoding.world, LEAST_WARMTH * WARMING, 0

    def shake(job: tuple[Chain, list[int]]) -> Candidate:
        chain, (warm_moves, cold_moves) = job
        chain.advance(world, replace(cold, temperature=cold.temperature * warmth), warm_moves)
        chain.advance(world, cold, cold_moves)
        return chain.polished(world, archive.limit, cold.stiffness)

    while not budget.is_used_up and idle < IDLE_BATCHES:
        before = [entry.objective for entry in archive.entries]
        most = int(min(SHAKE_MOVES * len(world.movable), budget.moves_left / SHAKES))
        moves = random.integers((1, 0), most // 2 + 2, (SHAKES, 2))
        kept = (archive.entries[k] for k in random.integers(len(before), size=SHAKES))
        chains = [encoding.chain(entry.spots, int(random.integers(2**63))) for entry in kept]
        jobs = zip(chains, moves.tolist(), strict=True)
        for candidate in sorted(team.map(shake, jobs, budget), key=lambda found: found.objective):
            if not budget.is_interrupted:
                archive.offer(candidate)
        budget.spend(int(moves.sum()))
        after = [entry.objective for entry in archive.entries]
        idle = idle + 1 if len(after) == len(before) and np.allclose(after, before, rtol=1e-6) else 0
        warmth = warmth * WARMING if len(after) < archive.wanted else warmth / WARMING**0.5
        warmth = min(max(warmth, LEAST_WARMTH), MOST_WARMTH)
