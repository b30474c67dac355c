"""How far compiling has got, as the share of the search's kernels that numba has finished."""

from __future__ import annotations

import importlib
import pkgutil
import time
from contextlib import AbstractContextManager, nullcontext

from numba.core import event
from numba.core.dispatcher import Dispatcher

from ..model.progress import Listener, Progress
from ..search import kernels


class _Counter(event.Listener):
    def __init__(self, listener: Listener) -> None:
        self._listener, self._began = listener, time.monotonic()
        self._waiting = _all_kernels()
        self._total = len(self._waiting)

    def on_start(self, _: event.Event) -> None:
        """Only the ends count."""

    def on_end(self, ended: event.Event) -> None:
        if (kernel := ended.data["dispatcher"]) in self._waiting:
            self._waiting.remove(kernel)
            self._listener(Progress("compiling", time.monotonic() - self._began, 1 - len(self._waiting) / self._total))


def reporting_to(listener: Listener | None) -> AbstractContextManager[object]:
    return event.install_listener("numba:compile", _Counter(listener)) if listener else nullcontext()


def _all_kernels() -> set[Dispatcher]:
    found = pkgutil.walk_packages(kernels.__path__, f"{kernels.__name__}.")
    modules = [importlib.import_module(module.name) for module in found]
    return {value for module in modules for value in vars(module).values() if isinstance(value, Dispatcher)}
