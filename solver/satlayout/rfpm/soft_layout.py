from __future__ import annotations

from dataclasses import dataclass

from ..model.layout import Placement


@dataclass(frozen=True)
class SoftLayout:
    """A solution on soft circles. The real boxes overlap, so it is a start and never a result."""

    placements: tuple[Placement, ...]
    inertia_sum: float
    objective: float  # the inertia sum plus the penalty for shrunken circles
    alphas: dict[str, float]  # by cuboid
    solved: bool  # if not, the circles did not fit or the solver gave up, and this is where it ended

    @property
    def rank(self) -> tuple[bool, float]:
        return not self.solved, self.objective
