"""Running a study's jobs on an executor, and keeping each result so that a study can resume."""

from __future__ import annotations

import hashlib
import threading
import time
from collections.abc import Callable, Sequence
from concurrent.futures import FIRST_COMPLETED, CancelledError, Executor, Future, ThreadPoolExecutor, wait
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from ..model.errors import InputError
from ..model.progress import Listener, Progress
from ..version import VERSION
from .folder import StudyFolder

Result = dict[str, Any]  # plain JSON
POLL_SECONDS = 0.2


class Unfinished(Exception):
    """The study ended early. The message says why, and how much is kept."""


@dataclass(frozen=True)
class Job:
    """One independent run: `function(*arguments, stop)`. The arguments must pickle, and their repr must say all."""

    function: Callable[..., Result]
    arguments: tuple[Any, ...]

    @cached_property
    def key(self) -> str:
        """Changes with anything that the result depends on, so a stale run is never taken for this one."""
        return hashlib.sha256(repr((VERSION, self.function.__name__, self.arguments)).encode()).hexdigest()[:20]


@dataclass
class Runner:
    folder: StudyFolder
    executor: Executor
    on_progress: Listener | None = None
    stop: threading.Event = field(default_factory=threading.Event)

    def run(self, jobs: Sequence[Job]) -> list[Result]:
        """The result of each job. Only those that the folder does not hold yet are run."""
        began, unique = time.monotonic(), {job.key: job for job in jobs}
        results = {key: stored for key in unique if (stored := self.folder.stored_run(key)) is not None}
        # An event reaches only threads. On a cluster, a job that has begun runs to its end.
        halt = threading.Event() if isinstance(self.executor, ThreadPoolExecutor) else None
        pending: dict[Future[Result], str] = {}
        try:
            for key, job in unique.items():
                if key not in results:
                    pending[self.executor.submit(job.function, *job.arguments, halt)] = key
            while True:
                done = f"{len(results)} of {len(unique)} runs"
                if self.on_progress:
                    self.on_progress(Progress(done, time.monotonic() - began, len(results) / max(len(unique), 1)))
                if not pending:
                    return [results[job.key] for job in jobs]
                finished = wait(pending, POLL_SECONDS, FIRST_COMPLETED).done
                # Ctrl-C also ends the jobs' solvers, so what finishes now may have been cut short.
                if self.stop.is_set():
                    raise _unfinished("Stopped.", done)
                for future in finished:
                    key = pending.pop(future)
                    results[key] = _result(future, done)
                    self.folder.store_run(key, results[key])
        finally:
            for future in pending:
                future.cancel()
            if halt:
                halt.set()


def _result(future: Future[Result], done: str) -> Result:
    try:
        return future.result()
    except InputError:
        raise
    except CancelledError:
        raise _unfinished("The cluster dropped a run. Is its scheduler still there?", done) from None
    except Exception as error:  # a cluster fails in many ways, such as by a worker without SatLayout
        raise _unfinished(f"A run failed ({type(error).__name__}: {error}).", done) from error


def _unfinished(reason: str, done: str) -> Unfinished:
    return Unfinished(f"{reason} {done} are kept. Start the same study again to resume it.")
