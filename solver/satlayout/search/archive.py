from __future__ import annotations

import math
from collections.abc import Iterable

import numpy as np

from .chain import Candidate
from .kernels.records import World

# Two layouts really differ if this share of the parts lie at another distance from the centre, by this much.
DIFFERING_SHARE = 0.1
DIFFERING_DISTANCE = 0.2  # part sizes
SPARES = 8


class Archive:
    """The best layouts that really differ, or else the nearest miss."""

    def __init__(self, world: World, wanted: int) -> None:
        self.nearest_miss: Candidate | None = None
        self.spares: list[Candidate] = []  # earlier leaders, in case verification refuses the best
        self._world, self._wanted = world, wanted
        self._kept: list[tuple[Candidate, np.ndarray]] = []

    @property
    def ranked(self) -> list[Candidate]:
        return [candidate for candidate, _ in self._kept]

    @property
    def best(self) -> Candidate | None:
        return self._kept[0][0] if self._kept else None

    @property
    def limit(self) -> float:
        """The objective that a layout must get under to be kept."""
        return self._kept[-1][0].objective if len(self._kept) == self._wanted else math.inf

    def offer(self, candidates: Iterable[Candidate]) -> None:
        for candidate in candidates:
            if candidate.fits and candidate.objective < self.limit:
                self._admit(candidate)
            elif not self._kept and (not self.nearest_miss or candidate.breach < self.nearest_miss.breach):
                self.nearest_miss = candidate

    def _admit(self, candidate: Candidate) -> None:
        signature = _signature(self._world, candidate.spots)
        alike = [kept for kept, other in self._kept if not _differ(signature, other)]
        if any(kept.objective <= candidate.objective for kept in alike):
            return
        if self.best and candidate.objective < self.best.objective:
            self.spares = [self.best, *self.spares][:SPARES]
        others = [entry for entry in self._kept if not any(entry[0] is kept for kept in alike)]
        self._kept = sorted([*others, (candidate, signature)], key=lambda entry: entry[0].objective)[: self._wanted]


def _signature(world: World, spots: np.ndarray) -> np.ndarray:
    """Each kind of part's distances from the parts' centre, which no mirror, turn or swap of twins changes."""
    heights = world.seats["z"][np.arange(len(spots)), spots["layer"]]
    points = np.column_stack([spots["x"], spots["y"], heights])
    points[:, 2] -= np.average(heights, weights=world.parts["mass"])
    distances = np.linalg.norm(points, axis=1)
    return distances[np.lexsort((distances, world.parts["kind"]))]


def _differ(a: np.ndarray, b: np.ndarray) -> bool:
    return bool((np.abs(a - b) > DIFFERING_DISTANCE).sum() >= max(1.0, DIFFERING_SHARE * len(a)))
