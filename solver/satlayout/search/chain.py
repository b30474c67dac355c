"""One layout under annealing, and the exact layouts that are drawn from it."""

from __future__ import annotations

import math
from dataclasses import astuple, dataclass, replace
from typing import NamedTuple

import numpy as np

from .kernels.anneal import anneal
from .kernels.polish import orient, polish
from .kernels.records import World
from .workspace import new_work

POLISH_STIFFNESS = 500.0  # pressures
# About what mending an imbalance costs for each unit of its square, when the parts have room to shift.
MENDING = 4.0


@dataclass(frozen=True)
class Climate:
    """The kernels' CLIMATE record."""

    temperature: float = 0.0
    pull: float = 1.0
    stiffness: float = 1.0
    centre_weight: float = 0.0
    height_weight: float = 0.0
    angle_weight: float = 0.0
    keep_layers: bool = False


class Imbalance(NamedTuple):
    """How far each kind of balance limit is overstepped."""

    centre: float = 0.0
    height: float = 0.0
    angle: float = 0.0


@dataclass(frozen=True)
class Candidate:
    """A polished layout. `fits` is the kernels' opinion; verification has the last word."""

    spots: np.ndarray
    objective: float
    breach: float
    fits: bool


class Chain:
    def __init__(self, world: World, spots: np.ndarray, seed: int) -> None:
        self._work = new_work(world)
        self._work.random[0] = seed
        self.spots = self._work.spots
        self.spots[:] = spots
        self.score = math.inf  # an estimate of its energy once every rule is made to hold
        self.overlaps = self._work.overlaps  # the part of its energy that is the price of overlaps, by group
        self.imbalance = Imbalance()

    @property
    def overlap(self) -> float:
        return float(self.overlaps.sum())

    def advance(self, world: World, climate: Climate, moves: int) -> None:
        self._enter(climate)
        energy = anneal(world, self._work, moves)
        self._orient(world, climate)
        # Pushing overlaps out costs about twice their price, and the energy holds it once.
        self.score = energy + self.overlap + self.mending_cost(climate)

    def mending_cost(self, climate: Climate) -> float:
        centre, height, angle = self.imbalance
        in_plan = (MENDING + climate.centre_weight) * centre**2 + (MENDING + climate.angle_weight) * angle**2
        return in_plan + climate.height_weight * height

    def polished(self, world: World, limit: float = math.inf, stiffness: float = 0.0, pull: float = 1.0) -> Candidate:
        """The nearest layout that keeps every rule. The chain stays as it is."""
        own = self.spots.copy()
        self._enter(Climate(pull=pull, stiffness=max(stiffness, POLISH_STIFFNESS * float(world.bus["pressure"][0]))))
        objective, breach, height = polish(world, self._work, limit)
        breach = max(breach, height) + _hot_excess(world, self.spots)
        fits = breach < world.bus["tolerance"][0] and height == 0
        candidate = Candidate(self.spots.copy(), objective, breach, bool(fits))
        self.spots[:] = own
        return candidate

    def _orient(self, world: World, climate: Climate) -> None:
        centre, angle = MENDING + climate.centre_weight, MENDING + climate.angle_weight
        self._enter(replace(climate, centre_weight=centre, angle_weight=angle))
        self.imbalance = Imbalance(*orient(world, self._work))

    def _enter(self, climate: Climate) -> None:
        self._work.climate[0] = astuple(climate)
        self._work.shifts[:] = 0


def _hot_excess(world: World, spots: np.ndarray) -> float:
    return float(np.maximum(np.bincount(spots["layer"], world.parts["hot"]) - world.bus["most_hot"][0], 0).sum())
