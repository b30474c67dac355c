"""A process and all that it starts, on Linux and macOS: a process group."""

from __future__ import annotations

import os
import signal
import subprocess
import sys
import threading
from contextlib import suppress
from typing import Any

assert sys.platform != "win32"  # so mypy skips this file with --platform win32


class ProcessTree:
    def __init__(self) -> None:
        self._group: int | None = None
        self._lock = threading.Lock()

    def start(self, command: list[Any], **options: Any) -> subprocess.Popen[bytes]:
        process = subprocess.Popen(command, start_new_session=True, **options)
        self._group = process.pid
        return process

    def kill(self) -> None:
        # PermissionError is macOS's answer for a group of zombies.
        with self._lock, suppress(ProcessLookupError, PermissionError):
            if self._group is not None:
                os.killpg(self._group, signal.SIGKILL)

    def close(self) -> None:
        """End what is left, and forget the group's number, which the system may use again."""
        self.kill()
        with self._lock:
            self._group = None
