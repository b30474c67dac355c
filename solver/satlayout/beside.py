"""Work that goes on beside the search, which never waits for it unless a count of iterations must be repeatable."""

from __future__ import annotations

import threading
from collections.abc import Callable
from concurrent.futures import Future, wait
from typing import TypeVar

from .monitor import Monitor

POLL_SECONDS = 0.02

Result = TypeVar("Result")


def begin(task: Callable[[], Result]) -> Future[Result]:
    """In a thread that does not keep the process alive."""
    future: Future[Result] = Future()

    def work() -> None:
        try:
            future.set_result(task())
        except Exception as error:
            future.set_exception(error)

    threading.Thread(target=work, name="beside", daemon=True).start()
    return future


def has_ended(future: Future[Result], monitor: Monitor, *, patiently: bool) -> bool:
    while patiently and not monitor.budget.is_interrupted and wait([future], POLL_SECONDS).not_done:
        monitor.tick()
    return future.done()
