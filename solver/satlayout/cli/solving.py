"""What `optimize` and `shrink` share."""

from __future__ import annotations

import argparse
import threading
import time
from pathlib import Path

from ..examples import EXAMPLES, example_path
from ..files.problem_json import read_problem
from ..files.text import require_writable
from ..model.errors import InputError
from ..model.problem import Problem
from ..model.progress import Listener
from ..monitor import Monitor
from ..settings import Settings
from .running import add_progress_options

PROBLEM_HELP = f"a problem file, or an example: {', '.join(EXAMPLES)}"
LONGEST_START_SECONDS = 0.6
EXIT_SECONDS = 0.25  # for the last polish, verification, writing and Python's own exit


def add_run_options(parser: argparse.ArgumentParser, default_seconds: float) -> None:
    parser.add_argument("problem", metavar="PROBLEM", help=PROBLEM_HELP)
    parser.add_argument("-o", "--output", metavar="LAYOUT", required=True, help="the layout file to write")
    effort = parser.add_mutually_exclusive_group()
    effort.add_argument("--seconds", type=float, metavar="S", help=f"for the whole run (default {default_seconds:g})")
    effort.add_argument("--iterations", type=int, metavar="N", help="moves to make; a seed then fixes the result")
    parser.add_argument("--seed", type=int, default=0, metavar="N", help="default 0")
    parser.add_argument("--threads", type=int, metavar="N", help="default: one for each core")
    add_progress_options(parser)


def load_problem(name: str) -> Problem:
    """A file of that name comes before an example."""
    return read_problem(example_path(name) if name in EXAMPLES and not Path(name).exists() else name)


def require_outputs(outputs: list[str], inputs: list[str]) -> None:
    for number, path in enumerate(outputs):
        require_writable(path)
        if any(Path(path).resolve() == Path(other).resolve() for other in [*inputs, *outputs[:number]]):
            raise InputError(f"Writing {path} would overwrite another file of this command. Choose another name.")


def process_monitor(
    settings: Settings, default_seconds: float, listener: Listener | None, stop: threading.Event
) -> Monitor:
    """Its clock began when the process did. Starting is all computation, so processor time measures it."""
    seconds, used = settings.seconds_or(default_seconds), min(time.process_time(), LONGEST_START_SECONDS)
    monitor = Monitor.of(
        seconds and max(seconds - used - EXIT_SECONDS, seconds / 2), settings.iterations, listener, stop
    )
    monitor.started -= used
    return monitor
