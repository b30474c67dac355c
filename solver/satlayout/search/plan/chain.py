from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..chain import MENDING, Candidate, Chain, Climate, Imbalance
from ..kernels.plan.anneal import anneal
from ..kernels.plan.polish import orient, polish
from ..kernels.plan.records import World
from .workspace import new_work


class PlanChain(Chain):
    """Its overlaps are priced by group of layers."""

    def __init__(self, world: World, spots: np.ndarray, seed: int) -> None:
        work = new_work(world)
        super().__init__(work, spots, seed, work.overlaps)

    def advance(self, world: World, climate: Climate, moves: int) -> None:
        self._enter(climate)
        energy = anneal(world, self._work, moves)
        centre_weight, angle_weight = MENDING + climate.centre_weight, MENDING + climate.angle_weight
        self._enter(replace(climate, centre_weight=centre_weight, angle_weight=angle_weight))
        centre, height, angle = self.imbalance = Imbalance(*orient(world, self._work))
        mending = centre_weight * centre**2 + angle_weight * angle**2 + climate.seating_weight * height
        # Pushing overlaps out costs about twice their price, and the energy holds it once.
        self.energy = energy + self.overlap + mending

    def _polish(self, world: World, limit: float) -> Candidate:
        objective, breach, height = polish(world, self._work, limit)
        sums = (world.sum_amounts * world.sum_layers[:, self.spots["layer"]]).sum(axis=1)
        breach = max(breach, height) + float(np.maximum(sums - world.sum_limits, 0).sum())
        fits = breach < world.bus["tolerance"][0] and height == 0
        return Candidate(self.spots.copy(), objective, breach, bool(fits))
