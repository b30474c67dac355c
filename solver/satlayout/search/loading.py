"""Loading kernels. Compiling happens once, so it is announced and not counted in a run's time."""

from __future__ import annotations

import threading
import time
from collections.abc import Callable
from typing import Any

from ..budget import Budget
from ..monitor import Monitor

LOADING_SECONDS = 2.5  # loading that takes longer is compiling
COUNTED_SECONDS = 1.5  # of loading, at most, so that a slow disk does not use up the search's time


def load(entry: Any, exercise: Callable[[], None], monitor: Monitor, budget: Budget, since: float | None) -> None:
    """`exercise` calls the kernel `entry`, and all that go with it."""
    started = since or time.monotonic()
    if entry.signatures:
        return
    notice = threading.Timer(LOADING_SECONDS, monitor.begin, ["compiling (first run only)"])
    notice.start()
    try:
        exercise()
    finally:
        notice.cancel()
    budget.postpone(max(time.monotonic() - started - (0 if entry.stats.cache_misses else COUNTED_SECONDS), 0))
