from __future__ import annotations

import math
import threading
import time
from dataclasses import dataclass, field

from .budget import Budget
from .model.layout import Layout, Placement, Stage
from .model.progress import Listener, Progress

TICK_SECONDS = 0.2
LAYOUT_SECONDS = 0.3  # a layout is far more to send and to draw than a figure


@dataclass
class Monitor:
    """A run's budget and its record. It tells the listener how the run is going, at a rate that it can take."""

    budget: Budget
    listener: Listener | None = None
    lower_bound: float | None = None
    stages: list[Stage] = field(default_factory=list)
    started: float = field(default_factory=time.monotonic)
    _stage: str = "starting"
    _best: float | None = None
    _ticked: float = -math.inf
    _shown: float = -math.inf

    @classmethod
    def of(
        cls,
        seconds: float | None = None,
        iterations: int | None = None,
        listener: Listener | None = None,
        stop: threading.Event | None = None,
    ) -> Monitor:
        return cls(Budget(seconds, iterations, stop or threading.Event()), listener)

    @property
    def elapsed(self) -> float:
        return time.monotonic() - self.started

    @property
    def wants_layout(self) -> bool:
        return self.listener is not None and self.elapsed - self._shown > LAYOUT_SECONDS

    def quiet(self) -> Monitor:
        """For a side search, whose figures are not those of the run."""
        return Monitor(self.budget, lambda _: self.tick())

    def forget(self) -> None:
        """Begin the record again, for another problem."""
        self.stages, self._best = [], None

    def begin(self, stage: str) -> None:
        self._stage = stage
        self._tell()

    def record(self, stage: str, layout: Layout, note: str = "") -> None:
        score = None if layout.score == layout.inertia_sum else layout.score
        self.stages.append(Stage(stage, layout.inertia_sum, layout.valid, note, score))

    def tick(self) -> None:
        if self.elapsed - self._ticked > TICK_SECONDS:
            self._tell()

    def show(self, placements: tuple[Placement, ...], score: float | None) -> None:
        if self._best is None or score is None or score <= self._best:
            self._best, self._shown = score, self.elapsed
            self._tell(placements)

    def _tell(self, placements: tuple[Placement, ...] = ()) -> None:
        self._ticked = self.elapsed
        if self.listener:
            fraction = self.budget.fraction
            self.listener(Progress(self._stage, self._ticked, fraction, self._best, self.lower_bound, placements))
