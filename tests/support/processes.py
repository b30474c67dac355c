"""Watching other processes, for tests of what is left running."""

import contextlib
import time

import psutil

PATIENCE_SECONDS = 180  # the first run of all also compiles the search


def wait_until(condition, seconds=PATIENCE_SECONDS):
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < deadline, f"Still waiting after {seconds} s"
        time.sleep(0.01)
    return found


def family(pid):
    head = psutil.Process(pid)
    return [head, *head.children(recursive=True)]


def assert_all_end(processes):
    assert processes
    wait_until(lambda: not any(map(_running, processes)), 10)


def _running(process):
    with contextlib.suppress(psutil.NoSuchProcess):
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    return False
