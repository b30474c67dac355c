from __future__ import annotations

import os
from collections.abc import Mapping
from dataclasses import dataclass

from .budget import Budget
from .model import fields
from .model.errors import InputError
from .model.layout import Run
from .model.objectives import Objective
from .monitor import Monitor
from .rfpm.settings import PAPER_GAMMA, RfpmSettings
from .version import VERSION

METHODS = ("best", "rfpm")
OPTIMIZE_SECONDS = 10.0
SHRINK_SECONDS = 30.0
MOST_THREADS = 256
DEFAULT_MOST_THREADS = 16  # each round waits for its slowest thread, so more of them gain little
MOST_ALTERNATIVES = 50


@dataclass(frozen=True)
class Settings:
    """The options of a run, checked."""

    seconds: float | None = None
    iterations: int | None = None
    seed: int = 0
    threads: int | None = None
    method: str = "best"
    gamma: float = PAPER_GAMMA
    alpha: float | None = None
    nlp_solver: str | None = None
    alternatives: int = 1
    confidence: float | None = None
    weights: Mapping[str, float] | None = None
    least_change: bool = False
    balance_reserve: float = 0.0

    def __post_init__(self) -> None:
        fields.settle(
            self,
            seconds=fields.optional(fields.positive),
            iterations=fields.optional(fields.whole(1)),
            seed=fields.whole(0),
            threads=fields.optional(fields.whole(1, MOST_THREADS)),
            method=fields.one_of(*METHODS),
            alternatives=fields.whole(1, MOST_ALTERNATIVES),
            least_change=fields.flag,
            balance_reserve=fields.between(0, 1),
        )
        if self.seconds is not None and self.iterations is not None:
            raise InputError('Give "seconds" or "iterations", not both.')
        if self.least_change and self.method == "rfpm":
            raise InputError('The method "rfpm" moves every component. Leave it out to change the least.')
        fields.settle(self, gamma=lambda *_: self.rfpm.gamma)

    @property
    def rfpm(self) -> RfpmSettings:
        return RfpmSettings(self.gamma, self.alpha, self.nlp_solver)

    @property
    def thread_count(self) -> int:
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
        return self.threads or min(cores, DEFAULT_MOST_THREADS)

    def seconds_or(self, default: float) -> float | None:
        return None if self.iterations else self.seconds or default

    def record(self, monitor: Monitor, budget: Budget, default_seconds: float) -> Run:
        return Run(
            version=VERSION,
            method=self.method,
            seed=self.seed,
            threads=self.thread_count,
            gamma=self.gamma,
            elapsed=round(monitor.elapsed, 3),
            moves=budget.spent,
            seconds=self.seconds_or(default_seconds),
            iterations=self.iterations,
            alpha=self.alpha,
            confidence=self.confidence,
            weights=None if self.weights is None else Objective.of(self.weights),
            least_change=self.least_change or None,
            balance_reserve=self.balance_reserve or None,
            stages=tuple(monitor.stages),
        )
