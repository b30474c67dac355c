from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..model.layout import Layout
from ..model.verify import check
from .chain import Candidate
from .encoding import Encoding

# Two layouts really differ if this share of the parts lie at another distance from the centre, by this much.
DIFFERING_SHARE = 0.1
DIFFERING_DISTANCE = 0.2  # part sizes


@dataclass(frozen=True)
class Entry:
    spots: np.ndarray
    objective: float
    layout: Layout
    signature: np.ndarray


class Archive:
    """The best layouts that really differ, each verified on exact geometry; or else the nearest miss."""

    def __init__(self, encoding: Encoding, wanted: int) -> None:
        self.entries: list[Entry] = []
        self.wanted = wanted
        self._encoding = encoding
        self._nearest_miss: Candidate | None = None

    @property
    def best(self) -> Entry | None:
        return self.entries[0] if self.entries else None

    @property
    def limit(self) -> float:
        """The objective that a layout must get under to be kept."""
        return self.entries[-1].objective if len(self.entries) == self.wanted else math.inf

    def layouts(self) -> list[Layout]:
        """Something must have been offered."""
        misses = [self._nearest_miss] if self._nearest_miss and not self.entries else []
        return [entry.layout for entry in self.entries] or [self._verified(miss) for miss in misses]

    def has_place_for(self, spots: np.ndarray, objective: float) -> bool:
        """Whether it is good enough, and no entry is both like it and better."""
        if objective >= self.limit:
            return False
        signature = self._signature(spots)
        return all(objective < entry.objective or _differ(signature, entry.signature) for entry in self.entries)

    def offer(self, candidate: Candidate) -> bool:
        """Keep it if it earns a place. Returns False if it is known to break a rule."""
        sound = candidate.fits and (
            not self.has_place_for(candidate.spots, candidate.objective) or self._admit(candidate)
        )
        if not sound and (not self._nearest_miss or candidate.breach < self._nearest_miss.breach):
            self._nearest_miss = candidate
        return sound

    def _admit(self, candidate: Candidate) -> bool:
        signature, layout = self._signature(candidate.spots), self._verified(candidate)
        if layout.valid:
            others = [entry for entry in self.entries if _differ(signature, entry.signature)]
            others.append(Entry(candidate.spots, candidate.objective, layout, signature))
            self.entries = sorted(others, key=lambda entry: entry.objective)[: self.wanted]
        return layout.valid

    def _verified(self, candidate: Candidate) -> Layout:
        return check(self._encoding.problem, Layout(self._encoding.placements(candidate.spots)))

    def _signature(self, spots: np.ndarray) -> np.ndarray:
        """Each kind of part's distances from the parts' centre, which no mirror, turn or swap of twins changes."""
        world = self._encoding.world
        points = np.column_stack([spots["x"], spots["y"], world.seats["z"][np.arange(len(spots)), spots["layer"]]])
        points[:, 2] -= np.average(points[:, 2], weights=world.parts["mass"])
        distances = np.linalg.norm(points, axis=1)
        return distances[np.lexsort((distances, world.parts["kind"]))]


def _differ(a: np.ndarray, b: np.ndarray) -> bool:
    return bool((np.abs(a - b) > DIFFERING_DISTANCE).sum() >= max(1.0, DIFFERING_SHARE * len(a)))
