"""Rules that keep things apart. One list of gaps gives both their violations and their margins."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from ..geometry import Body, distance
from ..precision import SLACK_MM
from .rule import Margin, Rule, Violation

if TYPE_CHECKING:
    from ..placed import Placed
    from ..problem import Problem


@dataclass(frozen=True)
class Gap:
    names: tuple[str, ...]  # of the components
    other: str  # what the first of them must keep from, in words
    size: float
    need: float
    title: str = ""  # its row among the margins, if the rule has several
    fault: str = ""  # what to say if it is too small, where the usual words do not fit

    @property
    def holds(self) -> bool:
        return self.size >= self.need - SLACK_MM

    @property
    def text(self) -> str:
        if self.fault:
            return self.fault
        if self.size < 0:
            return f"{self.names[0]} overlaps {self.other} by {-self.size:.3f} mm."
        return f"{self.names[0]} is {self.size:.3f} mm from {self.other}, and needs {self.need:g} mm of clearance."


class Bodies:
    """Bodies to keep from, and the boxes that rule most of them out."""

    def __init__(self, bodies: Sequence[Body]) -> None:
        self.bodies = bodies
        self._low, self._high = np.array([body.bounds for body in bodies]).reshape(-1, 2, 3).transpose(1, 0, 2)

    def least_gaps(self, body: Body) -> np.ndarray:
        return np.maximum(self._low - body.bounds[1], body.bounds[0] - self._high).max(axis=1)


class Survey:
    """Measures the pairs that may be short of room or, for a margin, that may have the least to spare."""

    def __init__(self, for_margin: bool) -> None:
        self._for_margin = for_margin
        self._spare = math.inf if for_margin else -SLACK_MM

    def afresh(self) -> Survey:
        return Survey(self._for_margin)

    def near(
        self, body: Body, others: Bodies, needs: np.ndarray | float, is_exempt: Callable[[int], bool], first: int = 0
    ) -> Iterator[tuple[int, float]]:
        """Positions in `others`, from `first` on, and the distances to them."""
        needs = np.broadcast_to(needs, len(others.bodies))
        spares = others.least_gaps(body) - needs
        close = first + np.flatnonzero(spares[first:] < self._spare)
        for k in (close[spares[close].argsort()] if self._for_margin else close).tolist():
            if spares[k] >= self._spare or is_exempt(k):
                continue
            enough = float(needs[k]) + self._spare
            if (size := distance(body, others.bodies[k], enough)) < enough:
                yield k, size
                if self._for_margin:
                    self._spare = size - float(needs[k])


def tightest(title: str, gaps: Iterable[Gap]) -> Iterator[Margin]:
    rows: dict[str, list[Gap]] = {}
    for gap in gaps:
        rows.setdefault(gap.title or title, []).append(gap)
    for row, found in rows.items():
        gap = min(found, key=lambda gap: gap.size - gap.need)
        if math.isfinite(gap.size):
            yield Margin(row, " – ".join(gap.names), gap.size, f"≥ {gap.need:g}", gap.size - gap.need, gap.holds)


def gap_rule(
    name: str, title: str, gaps: Callable[[Problem, Sequence[Placed], Survey], Iterable[Gap]], **more: Any
) -> Rule:
    def check(problem: Problem, placed: Sequence[Placed]) -> Iterator[Violation]:
        return (Violation(name, gap.names, gap.text) for gap in gaps(problem, placed, Survey(False)) if not gap.holds)

    return Rule(
        name, title, check, lambda problem, placed: tightest(title, gaps(problem, placed, Survey(True))), **more
    )
