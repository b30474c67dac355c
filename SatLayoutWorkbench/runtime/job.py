"""Work on a background thread, which the main thread polls, stops or cancels."""

from __future__ import annotations

import tempfile
import threading
from collections import deque
from collections.abc import Callable
from concurrent.futures import Future, wait
from pathlib import Path
from typing import Generic, TypeVar

from satlayout.model.progress import Listener, Progress

from .errors import Cancelled, SolverError
from .process import Child, Exit, Launch

Result = TypeVar("Result")
POLL_SECONDS = 0.1


class Worker:
    """A job as its own thread sees it. It runs one child process at a time."""

    def __init__(self) -> None:
        self.progress: deque[Progress] = deque()
        self.child: Child | None = None
        self._stopped = self._cancelled = False
        self._lock = threading.Lock()

    def run(self, launch: Launch, scratch: Path, on_line: Callable[[str], None] = lambda _: None) -> Exit:
        with self._lock:
            self.require_wanted()
            self.child = Child(launch, scratch)
            if self._stopped:
                self.child.send("stop")
        ending = self.child.wait(on_line)
        self.require_wanted()
        return ending

    def require_wanted(self) -> None:
        if self._cancelled:
            raise Cancelled

    def stop(self) -> None:
        with self._lock:
            if self.child and not self._stopped:
                self.child.send("stop")
            self._stopped = True

    def cancel(self) -> None:
        with self._lock:
            self._cancelled = True
            if self.child:
                self.child.kill()


class Job(Generic[Result]):
    """Starts at once. `work` gets the worker and a scratch folder, and must not touch a document."""

    def __init__(self, work: Callable[[Worker, Path], Result]) -> None:
        self._worker = Worker()
        self._outcome: Future[Result] = Future()
        threading.Thread(target=self._run, args=(work,), name="SatLayout job", daemon=True).start()

    @property
    def done(self) -> bool:
        return self._outcome.done()

    @property
    def pid(self) -> int | None:
        return self._worker.child.pid if self._worker.child else None

    def take_progress(self) -> list[Progress]:
        """The reports that have come since the last call, oldest first."""
        return [self._worker.progress.popleft() for _ in range(len(self._worker.progress))]

    def stop(self) -> None:
        """Ask the solver to finish now, with the best that it has."""
        self._worker.stop()

    def cancel(self) -> None:
        self._worker.cancel()

    def result(self, on_progress: Listener | None = None) -> Result:
        """Wait for the end, calling `on_progress` on this thread. An interrupted wait cancels the job."""
        try:
            finished = False
            while not finished:
                finished = bool(wait([self._outcome], POLL_SECONDS).done)
                if on_progress:
                    for progress in self.take_progress():
                        on_progress(progress)
        except BaseException:
            self.cancel()
            raise
        return self._outcome.result()

    def _run(self, work: Callable[[Worker, Path], Result]) -> None:
        try:
            with tempfile.TemporaryDirectory(prefix="satlayout-", ignore_cleanup_errors=True) as scratch:
                result = work(self._worker, Path(scratch))
            self._worker.require_wanted()
        except OSError as error:
            place = f" ({error.filename})" if error.filename else ""
            self._outcome.set_exception(
                SolverError(
                    f"The system refused the solver: {error.strerror or error}{place}. Mend that and try again."
                )
            )
        except Exception as error:
            self._outcome.set_exception(error)
        else:
            self._outcome.set_result(result)
