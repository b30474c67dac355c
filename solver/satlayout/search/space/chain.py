from __future__ import annotations

import math

import numpy as np

from ..chain import MENDING, Candidate, Chain, Climate, Imbalance
from ..kernels.records import CLIMATE, MEMORY, MOMENTS, MOST_CHANGES, VECTOR_ROWS
from ..kernels.space import boxes, records
from ..kernels.space.entry import ANNEAL, POLISH, SURVEY, perform
from ..kernels.space.records import EXCESS, NOW, Work, World

CONTACTS_PER_SOLID = 60
EXCESS_MENDING = 2.0  # pressures, for each typical amount that is over a sum's limit
POLISH_GAIN = 0.02  # pressures for each part, as the terms' corners sharpen


class SpaceChain(Chain):
    def __init__(self, world: World, spots: np.ndarray, seed: int) -> None:
        super().__init__(_new_work(world), spots, seed, np.zeros(1))
        self._gain = POLISH_GAIN * len(world.movable)

    @property
    def promise(self) -> float:
        return self.energy - self._gain

    def survey(self, world: World) -> None:
        """Find out which seats are poor, and write that into the world."""
        self._enter(Climate(pull=0.0))
        perform(world, self._work, SURVEY, 0, math.inf)

    def advance(self, world: World, climate: Climate, moves: int) -> None:
        self._enter(climate)
        energy, centre, angle = perform(world, self._work, ANNEAL, moves, math.inf)
        self.overlaps[0] = energy - self._work.patch["level"][0]
        self.imbalance = Imbalance(centre, self._excess, angle)
        # Mending a broken rule costs about twice its price, and the energy holds it once.
        balancing = (MENDING + climate.centre_weight) * centre**2 + (MENDING + climate.angle_weight) * angle**2
        self.energy = energy + self.overlap + balancing + EXCESS_MENDING * self._excess

    @property
    def _excess(self) -> float:
        return float(self._work.totals[NOW, EXCESS])

    def _polish(self, world: World, limit: float) -> Candidate:
        objective, breach, _ = perform(world, self._work, POLISH, 0, limit)
        breach += self._excess
        return Candidate(self.spots.copy(), objective, breach, bool(breach < world.bus["tolerance"][0]))


def _new_work(world: World) -> Work:
    count, sheets = len(world.parts), len(world.sheets)
    patch = np.zeros(1, records.PATCH)
    patch["give"] = 1.0
    contacts = int(world.bus["part_columns"][0]) * CONTACTS_PER_SOLID + 4 * len(world.ties) + 4096
    return Work(
        spots=np.zeros(count, records.SPOT),
        random=np.zeros(1, np.uint64),
        climate=np.zeros(1, CLIMATE),
        patch=patch,
        members=np.zeros(count + 1, records.MEMBER),
        slots=np.full(count, -1, np.int32),
        contacts=np.zeros(contacts, records.CONTACT),
        spans=np.zeros(len(world.ties), records.SPAN),
        sources=np.zeros(count, records.SOURCE),
        runs=np.zeros(sheets, records.RUN),
        echoes=np.zeros((count + sheets + 1, records.ECHOES)),
        changes=np.zeros(MOST_CHANGES, records.SPOT),
        changed=np.zeros(MOST_CHANGES, np.int32),
        boxes=boxes.new_table(world),
        strains=np.zeros(count),
        saved=np.zeros(count, records.SPOT),
        totals=np.zeros((records.TOTAL_ROWS, records.FIRST_SUM + len(world.sum_limits) + sheets)),
        slopes=np.zeros(MOMENTS),
        shifts=np.zeros((len(world.windows), 2)),
        vectors=np.zeros((VECTOR_ROWS, 2 * count + 2)),
        history=np.zeros((2, MEMORY)),
    )
