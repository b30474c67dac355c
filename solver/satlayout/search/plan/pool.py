"""Crossover. Chains that hold the same parts on some layers can trade their packings of those layers."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..chain import Chain
from ..kernels.plan.records import World
from ..kernels.records import Z

MOST_SETS = 40
MEMORY_ROUNDS = 12  # after which the climate has changed so much that costs no longer compare


class Packing(NamedTuple):
    cost: float
    spots: np.ndarray  # of the whole layout that it came from


class LayerPool:
    """The cheapest packing seen for each set of layer groups and each choice of parts on them."""

    def __init__(self, world: World, random: np.random.Generator) -> None:
        self._world = world
        groups = int(world.bus["groups"][0])
        sets = (chosen for size in range(1, groups) for chosen in itertools.combinations(range(groups), size))
        rows = [np.isin(range(groups), chosen) for chosen in itertools.islice(sets, MOST_SETS)]
        self._sets = np.array(rows, bool).reshape(-1, groups)
        # Whole numbers, small enough that floats sum them exactly. Their sum names a choice of parts.
        self._marks = random.integers(2**40, size=len(world.parts)).astype(float)[world.parts["kind"]]
        self._by_kind = np.argsort(world.parts["kind"], kind="stable")
        self._packings: dict[tuple[int, float], Packing] = {}
        self._rounds = 0
        self._centre_height = 0.0

    def learn(self, chains: Sequence[Chain]) -> None:
        if self._rounds % MEMORY_ROUNDS == 0:
            self._packings.clear()
            moment = self._world.parts["mass"] @ self._heights(chains[0].spots) + self._world.structure[Z]
            self._centre_height = moment / self._world.bus["total_mass"][0]
        self._rounds += 1
        for chain in chains:
            spots = chain.spots.copy()
            for key, cost in self._priced(chain):
                if key not in self._packings or cost < self._packings[key].cost:
                    self._packings[key] = Packing(cost, spots)

    def improved(self, chain: Chain) -> np.ndarray:
        """The chain's spots, with cheaper packings where the pool has them."""
        spots, taken = chain.spots.copy(), np.zeros(self._sets.shape[1], bool)
        offers = [(self._packings[key].cost - cost, key) for key, cost in self._priced(chain) if key in self._packings]
        for rise, key in sorted(offers):
            chosen = self._sets[key[0]]
            if rise < 0 and not (chosen & taken).any():
                taken |= chosen
                donor, first_pose = self._packings[key].spots, self._world.parts["first_pose"]
                own, theirs = self._parts_on(chosen, chain.spots), self._parts_on(chosen, donor)
                spots[own] = donor[theirs]
                spots["pose"][own] = donor["pose"][theirs] - first_pose[theirs] + first_pose[own]
        return spots

    def _priced(self, chain: Chain) -> list[tuple[tuple[int, float], float]]:
        """The key and the cost of each set."""
        world, spots, count = self._world, chain.spots, self._sets.shape[1]
        groups = world.layers["group"][spots["layer"]]
        offsets = world.loads[spots["pose"], world.layers["hanging"][spots["layer"]]]
        x, y, z = spots["x"] + offsets["x"], spots["y"] + offsets["y"], self._heights(spots) - self._centre_height
        costs = np.bincount(groups, world.parts["mass"] * (x * x + y * y + z * z), count) + 2 * chain.overlaps
        marks = self._sets @ np.bincount(groups, self._marks, count)
        return list(zip(enumerate(marks.tolist()), (self._sets @ costs).tolist(), strict=True))

    def _heights(self, spots: np.ndarray) -> np.ndarray:
        return self._world.seats["z"][np.arange(len(spots)), spots["layer"]]

    def _parts_on(self, chosen: np.ndarray, spots: np.ndarray) -> np.ndarray:
        """In order of kind, so that twins pair up."""
        return self._by_kind[chosen[self._world.layers["group"][spots["layer"][self._by_kind]]]]
