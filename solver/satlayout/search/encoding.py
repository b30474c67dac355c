"""A Problem as some kernels' World, and layouts to and from their spots. The kernels that relax share this."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import fields
from typing import Any, ClassVar, NamedTuple, Protocol

import numpy as np

from ..model.component import Component
from ..model.layout import Placement
from .chain import Chain
from .kernels.records import PACKING
from .tables import Tables


class Schedule(NamedTuple):
    """Of a cooling, in pressures. Parts start soft, so that they can slip past each other, and end nearly rigid."""

    hot: float
    cold: float
    soft: float
    stiff: float
    chain_moves: float  # times the square of the number of parts: a chain that has fewer cools too fast
    moves_per_second: float  # typical of one core. It only sizes a population
    quench: float = 1.0  # by which the temperature falls further near the end, so that small faults freeze out


class Crossover(Protocol):
    def learn(self, chains: Sequence[Chain]) -> None: ...

    def improved(self, chain: Chain) -> np.ndarray: ...


class Encoding(Tables, ABC):
    ENTRY: ClassVar[Any]  # a kernel that is compiled together with the others
    schedule: Schedule
    world: Any

    @property
    def pressure(self) -> float:
        """The unit of energy: about what a part's worth of wasted ground costs."""
        return float(self.world.bus["pressure"][0])

    def prepare(self) -> None:
        """What needs the kernels, before any search."""

    @abstractmethod
    def chain(self, spots: np.ndarray, seed: int) -> Chain: ...

    def crossover(self, random: np.random.Generator) -> Crossover | None:
        return None

    @abstractmethod
    def start(self, assignment: Sequence[str], random: np.random.Generator) -> np.ndarray:
        """Spots on these layers, or on any if there are none."""

    @abstractmethod
    def spots(self, placements: Iterable[Placement], others: np.ndarray) -> np.ndarray:
        """The nearest spots that keep every lock, allowed layer and allowed angle. Parts not placed keep `others`."""

    @abstractmethod
    def placements(self, spots: np.ndarray) -> tuple[Placement, ...]: ...

    @abstractmethod
    def centres(self, spots: np.ndarray) -> np.ndarray:
        """The parts' centres of gravity, from about their middle."""

    @abstractmethod
    def tightened(self, world: Any, inset: float) -> Any:
        """The world with its walls drawn in."""

    @property
    def plan_pressure(self) -> float:
        """The mean of r² if the parts were packed evenly."""
        bus = self.problem.bus
        per_layer = max(1.0, len(self.problem.components) / len(bus.layers))
        return (bus.column_radius / self.scaling.length) ** 2 + per_layer / (2 * math.pi * PACKING)

    def part_records(self, kind: np.dtype) -> np.ndarray:
        components, tied = self.problem.components, {end for tie in self.demands.ties for end in (tie.a, tie.b)}
        parts = np.zeros(len(components), kind)
        parts["mass"] = [part.mass / self.scaling.mass for part in components]
        parts["area"] = [part.footprint.area / self.scaling.length**2 for part in components]
        parts["locked"] = [not part.is_free for part in components]
        parts["kind"] = _numbered(part.name if k in tied else _traits(part) for k, part in enumerate(components))
        parts["area_rank"][self.movable] = np.arange(len(self.movable))
        return parts


def _traits(part: Component) -> Hashable:
    return tuple(getattr(part, field.name) for field in fields(part) if field.name != "name")


def _numbered(keys: Iterable[Hashable]) -> list[int]:
    numbers: dict[Hashable, int] = {}
    return [numbers.setdefault(key, len(numbers)) for key in keys]
