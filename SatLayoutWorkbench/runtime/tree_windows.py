"""A process and all that it starts, on Windows: a job object, which the system ends when its handle closes."""

from __future__ import annotations

import ctypes
import subprocess
import sys
import time
from ctypes import wintypes
from typing import Any

assert sys.platform == "win32"  # so mypy checks this file only with --platform win32

JOB_OBJECT_BASIC_ACCOUNTING_INFORMATION = 1
JOB_OBJECT_EXTENDED_LIMIT_INFORMATION = 9
JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE = 0x2000
PROCESS_TERMINATE = 0x0001
PROCESS_SET_QUOTA = 0x0100
DYING_SECONDS = 5

kernel32 = ctypes.WinDLL("kernel32")
kernel32.CreateJobObjectW.restype = kernel32.OpenProcess.restype = wintypes.HANDLE


class ExtendedLimits(ctypes.Structure):
    """JOBOBJECT_EXTENDED_LIMIT_INFORMATION, with its nested structures laid out flat."""

    _fields_ = (
        ("user_time_limits", ctypes.c_int64 * 2),
        ("limit_flags", ctypes.c_uint32),
        ("working_set_sizes", ctypes.c_size_t * 2),
        ("active_process_limit", ctypes.c_uint32),
        ("affinity", ctypes.c_size_t),
        ("priority_and_scheduling_classes", ctypes.c_uint32 * 2),
        ("io_counters", ctypes.c_uint64 * 6),
        ("memory_limits_and_peaks", ctypes.c_size_t * 4),
    )


class Accounting(ctypes.Structure):
    """JOBOBJECT_BASIC_ACCOUNTING_INFORMATION."""

    _fields_ = (
        ("times", ctypes.c_int64 * 4),
        ("page_faults_and_total_processes", ctypes.c_uint32 * 2),
        ("active_processes", ctypes.c_uint32),
        ("terminated_processes", ctypes.c_uint32),
    )


class ProcessTree:
    def __init__(self) -> None:
        self._job = wintypes.HANDLE(kernel32.CreateJobObjectW(None, None))
        limits = ExtendedLimits(limit_flags=JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE)
        kernel32.SetInformationJobObject(
            self._job, JOB_OBJECT_EXTENDED_LIMIT_INFORMATION, ctypes.byref(limits), ctypes.sizeof(limits)
        )

    def start(self, command: list[Any], **options: Any) -> subprocess.Popen[bytes]:
        self._process = subprocess.Popen(command, **options)
        handle = wintypes.HANDLE(kernel32.OpenProcess(PROCESS_TERMINATE | PROCESS_SET_QUOTA, False, self._process.pid))
        kernel32.AssignProcessToJobObject(self._job, handle)
        kernel32.CloseHandle(handle)
        return self._process

    def kill(self) -> None:
        """Kill the first process. Whoever waits for it then calls `close`, which ends the rest."""
        self._process.kill()

    def close(self) -> None:
        """End what is left, and wait until it has let go of its files, which cannot be deleted before."""
        kernel32.TerminateJobObject(self._job, 1)
        deadline = time.monotonic() + DYING_SECONDS
        while self._active_processes() and time.monotonic() < deadline:
            time.sleep(0.01)
        kernel32.CloseHandle(self._job)

    def _active_processes(self) -> int:
        counts = Accounting()
        kernel32.QueryInformationJobObject(
            self._job, JOB_OBJECT_BASIC_ACCOUNTING_INFORMATION, ctypes.byref(counts), ctypes.sizeof(counts), None
        )
        return int(counts.active_processes)
