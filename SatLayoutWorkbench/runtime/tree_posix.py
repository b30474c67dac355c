"""A process and all that it starts, on Linux and macOS: a process group."""

from __future__ import annotations

import os
import signal
import subprocess
import threading
import time
from typing import Any

GRACE_SECONDS = 0.2


class ProcessTree:
    def __init__(self) -> None:
        # The system closes our end however FreeCAD ends. The launcher watches the other, and then kills the group.
        self.lifeline, self._held = os.pipe()
        self._group: int | None = None
        self._lock = threading.Lock()

    def start(self, command: list[Any], **options: Any) -> subprocess.Popen[bytes]:
        process = subprocess.Popen(command, start_new_session=True, pass_fds=[self.lifeline], **options)
        self._group = process.pid
        return process

    def kill(self) -> None:
        """Kill the first process. Whoever waits for it then calls `close`, which ends the rest."""
        with self._lock:
            if self._group is not None:
                _send(os.kill, self._group, signal.SIGKILL)

    def close(self) -> None:
        with self._lock:
            group, self._group = self._group, None
        # SIGTERM first, which multiprocessing's tracker survives for long enough to free its semaphores.
        if group is not None and _send(os.killpg, group, signal.SIGTERM):
            time.sleep(GRACE_SECONDS)
            _send(os.killpg, group, signal.SIGKILL)
        os.close(self.lifeline)
        os.close(self._held)


def _send(kill: Any, target: int, number: int) -> bool:
    """Whether any process was there to get the signal."""
    try:
        kill(target, number)
    except (ProcessLookupError, PermissionError):  # the second is macOS's answer for a group of zombies
        return False
    return True
