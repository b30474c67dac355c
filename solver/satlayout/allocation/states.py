"""The allocator of the paper's section 4.1.1. Sj is the share of layer j that its components cover, and S their sum."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import overload

import numpy as np

from ..model.problem import Problem
from ..model.structure import Bus
from .scope import paper_decks

Assignment = tuple[str, ...]  # a layer's name for each component, in the problem's order

LAYERS = np.array(["L1", "L2", "L3", "L4"])
FULLEST_SHARE = 0.7  # the paper's limit for one layer


def deck_area(bus: Bus) -> float:
    return max(bus.outline.area - math.pi * bus.column_radius**2, 1e-9)


def feasible_states(problem: Problem) -> Sequence[Assignment]:
    """Every state of the paper's allocator. It knows four layers and no rules, so other buses have none."""
    parts = problem.components
    if len(paper_decks(problem)) != len(LAYERS):
        return ()
    shares = np.array([part.footprint.area for part in parts]) / deck_area(problem.bus)
    masses = np.array([part.mass for part in parts])
    by_height = np.lexsort((masses, np.array([part.height for part in parts])))
    total, outer_share = shares.sum(), np.cumsum(shares[by_height])
    splits = []
    for last in np.flatnonzero((total - 2 * FULLEST_SHARE <= outer_share) & (outer_share <= total / 3)):
        outer, inner = (group[np.argsort(masses[group], kind="stable")] for group in np.split(by_height, [last + 1]))
        s1, s4 = _shares_at_each_cut(shares[outer])
        s2, s3 = _shares_at_each_cut(shares[inner])
        outer_even = (0.4 * (s1 + s4) <= s1) & (s1 <= 0.6 * (s1 + s4))
        inner_even = (np.maximum(s2, s3) <= FULLEST_SHARE) & (0.9 * s3 <= s2) & (s2 <= 1.1 * s3)
        splits.append(_Split(outer, inner, np.flatnonzero(outer_even) + 1, np.flatnonzero(inner_even) + 1))
    return _States(splits)


def _shares_at_each_cut(shares: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    light_end = np.cumsum(shares)
    return light_end, shares.sum() - light_end


@dataclass(frozen=True)
class _Split:
    """One division into outer and inner components, each lightest first, and where each group may be cut."""

    outer: np.ndarray
    inner: np.ndarray
    outer_cuts: np.ndarray
    inner_cuts: np.ndarray

    def state(self, index: int) -> Assignment:
        outer_cut, inner_cut = divmod(index, len(self.inner_cuts))
        layers = np.empty(len(self.outer) + len(self.inner), int)
        layers[self.outer], layers[self.inner] = 3, 2
        layers[self.outer[: self.outer_cuts[outer_cut]]] = 0
        layers[self.inner[: self.inner_cuts[inner_cut]]] = 1
        return tuple(LAYERS[layers].tolist())


class _States(Sequence[Assignment]):
    """Each state is built when it is asked for, because a large problem has millions."""

    def __init__(self, splits: list[_Split]) -> None:
        self._splits = splits
        self._firsts = np.cumsum([0, *(len(split.outer_cuts) * len(split.inner_cuts) for split in splits)])

    def __len__(self) -> int:
        return int(self._firsts[-1])

    @overload
    def __getitem__(self, index: int) -> Assignment: ...
    @overload
    def __getitem__(self, index: slice) -> list[Assignment]: ...
    def __getitem__(self, index: int | slice) -> Assignment | list[Assignment]:
        chosen = range(len(self))[index]
        if isinstance(chosen, range):
            return [self[k] for k in chosen]
        split = int(np.searchsorted(self._firsts, chosen, side="right")) - 1
        return self._splits[split].state(chosen - int(self._firsts[split]))
