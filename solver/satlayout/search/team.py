from __future__ import annotations

from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor, wait
from typing import TypeVar

import numpy as np

from ..budget import Budget

Item = TypeVar("Item")
Result = TypeVar("Result")

POLL_SECONDS = 0.02


class Team:
    """Threads that run kernels, while the calling thread watches the clock and stays able to take a signal."""

    def __init__(self, threads: int, halt: np.ndarray, heartbeat: Callable[[], None]) -> None:
        self.threads = threads
        self._halt = halt
        self._heartbeat = heartbeat
        self._pool = ThreadPoolExecutor(threads, "search")

    def close(self) -> None:
        self._halt[0] = 1
        self._pool.shutdown(cancel_futures=True)

    def map(self, task: Callable[[Item], Result], items: Iterable[Item], budget: Budget) -> list[Result]:
        """The results in order. The kernels end early if the budget is interrupted."""
        self._halt[0] = 0
        futures = [self._pool.submit(task, item) for item in items]
        while wait(futures, POLL_SECONDS).not_done:
            self._halt[0] = budget.is_interrupted
            self._heartbeat()
        return [future.result() for future in futures]
