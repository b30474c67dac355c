from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..model.layout import Layout, Placement
from ..model.placed import place_all
from ..model.problem import Problem
from ..model.verify import check, find_violations
from .chain import Candidate
from .encoding import Encoding

# Two layouts really differ if this share of the parts lie at another distance from the centre, by this much.
DIFFERING_SHARE = 0.1
DIFFERING_DISTANCE = 0.2  # part sizes


@dataclass(frozen=True)
class Entry:
    """A valid layout. Its figures are worked out only when wanted, since the heat takes long."""

    problem: Problem
    spots: np.ndarray
    objective: float  # the kernels' measure, which rises with the score
    placements: tuple[Placement, ...]
    signature: np.ndarray

    @cached_property
    def score(self) -> float:
        problem, placed = self.problem, place_all(self.problem, self.placements)
        return problem.objective.score({term.name: term.measure(problem, placed) for term in problem.objective.terms})

    @cached_property
    def layout(self) -> Layout:
        return check(self.problem, Layout(self.placements))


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
        # The kernels only estimate the heat, so their order may not be that of the scores.
        kept = sorted((entry.layout for entry in self.entries), key=lambda layout: layout.score or 0)
        return kept or [self._verified(miss) for miss in misses]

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
        problem, placements = self._encoding.problem, self._encoding.placements(candidate.spots)
        if find_violations(problem, place_all(problem, placements)):
            return False
        signature = self._signature(candidate.spots)
        others = [entry for entry in self.entries if _differ(signature, entry.signature)]
        others.append(Entry(problem, candidate.spots, candidate.objective, placements, signature))
        self.entries = sorted(others, key=lambda entry: entry.objective)[: self.wanted]
        return True

    def _verified(self, candidate: Candidate) -> Layout:
        return check(self._encoding.problem, Layout(self._encoding.placements(candidate.spots)))

    def _signature(self, spots: np.ndarray) -> np.ndarray:
        """Each kind of part's distances from the parts' centre, which no mirror, turn or swap of twins changes."""
        distances = np.linalg.norm(self._encoding.centres(spots), axis=1)
        return distances[np.lexsort((distances, self._encoding.world.parts["kind"]))]


def _differ(a: np.ndarray, b: np.ndarray) -> bool:
    return bool((np.abs(a - b) > DIFFERING_DISTANCE).sum() >= max(1.0, DIFFERING_SHARE * len(a)))
