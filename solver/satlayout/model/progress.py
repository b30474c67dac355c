from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from .layout import Placement


@dataclass(frozen=True)
class Progress:
    """A report from a run that is under way."""

    stage: str
    elapsed: float
    fraction: float  # of the effort asked for, 0 to 1
    best: float | None = None  # the best valid score so far
    lower_bound: float | None = None
    placements: tuple[Placement, ...] = ()  # only when there is a new layout to show


Listener = Callable[[Progress], None]
