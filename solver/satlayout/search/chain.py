"""One layout under annealing, and the exact layouts that are drawn from it."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from dataclasses import astuple, dataclass
from typing import Any, NamedTuple

import numpy as np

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
    seating_weight: float = 0.0
    angle_weight: float = 0.0
    keep_layers: bool = False


class Imbalance(NamedTuple):
    """How far each kind of limit is overstepped."""

    centre: float = 0.0
    seating: float = 0.0  # what no sliding can mend
    angle: float = 0.0


@dataclass(frozen=True)
class Candidate:
    """A polished layout. `fits` is the kernels' opinion; verification has the last word."""

    spots: np.ndarray
    objective: float
    breach: float
    fits: bool


class Chain(ABC):
    """`world` is that of its encoding, or one that is tighter."""

    def __init__(self, work: Any, spots: np.ndarray, seed: int, overlaps: np.ndarray) -> None:
        self._work = work
        self._work.random[0] = seed
        self.spots: np.ndarray = work.spots
        self.spots[:] = spots
        self.energy = math.inf  # an estimate of it, once every rule is made to hold
        self.overlaps = overlaps  # the price of its overlaps, in shares
        self.imbalance = Imbalance()

    @property
    def overlap(self) -> float:
        return float(self.overlaps.sum())

    @property
    def promise(self) -> float:
        """About the least objective that polishing could give."""
        return self.energy

    @abstractmethod
    def advance(self, world: Any, climate: Climate, moves: int) -> None: ...

    def polished(self, world: Any, limit: float = math.inf, stiffness: float = 0.0, pull: float = 1.0) -> Candidate:
        """The nearest layout that keeps every rule. The chain stays as it is."""
        own = self.spots.copy()
        self._enter(Climate(pull=pull, stiffness=max(stiffness, POLISH_STIFFNESS * float(world.bus["pressure"][0]))))
        candidate = self._polish(world, limit)
        self.spots[:] = own
        return candidate

    @abstractmethod
    def _polish(self, world: Any, limit: float) -> Candidate: ...

    def _enter(self, climate: Climate) -> None:
        self._work.climate[0] = astuple(climate)
        self._work.shifts[:] = 0
