"""What every long command shares: showing progress, and stopping on Ctrl-C or at a supervisor's word."""

from __future__ import annotations

import argparse
import json
import os
import shutil
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from ..files.layout_json import progress_to_dict
from ..model.progress import Listener, Progress
from .status import NOT_VALID

ORPHAN_SECONDS = 0.3  # for the run to end its own children once its supervisor is gone


def add_progress_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--progress", choices=("auto", "none", "json"), default="auto", help="auto: a line, on a terminal only"
    )


def add_progress_options(parser: argparse.ArgumentParser) -> None:
    """For a command that can also be stopped."""
    add_progress_option(parser)
    parser.add_argument(
        "--watch-stdin", action="store_true", help='stop on the line "stop", and quit when the input closes'
    )


@contextmanager
def supervised(args: argparse.Namespace) -> Iterator[tuple[Listener | None, threading.Event]]:
    stop = threading.Event()
    if args.watch_stdin:
        threading.Thread(target=_watch_stdin, args=(stop,), name="stdin", daemon=True).start()
    with showing_progress(args) as listener, _stopping_on_interrupt(stop):
        yield listener, stop


@contextmanager
def showing_progress(args: argparse.Namespace) -> Iterator[Listener | None]:
    on_terminal = args.progress == "auto" and sys.stderr.isatty()
    try:
        yield _print_json if args.progress == "json" else _print_line if on_terminal else None
    finally:
        if on_terminal:
            _overwrite("")


@contextmanager
def _stopping_on_interrupt(stop: threading.Event) -> Iterator[None]:
    """The first Ctrl-C ends the run with its best result, and a second ends it at once."""

    def interrupt(*_: object) -> None:
        if stop.is_set():
            raise KeyboardInterrupt
        stop.set()

    if threading.current_thread() is not threading.main_thread():
        yield
        return
    previous = signal.signal(signal.SIGINT, interrupt)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, previous)


def _watch_stdin(stop: threading.Event) -> None:
    # Unbuffered, since a thread that holds sys.stdin's lock would abort the interpreter's exit.
    with suppress(OSError):
        while received := os.read(sys.stdin.fileno(), 1024):
            if b"stop" in received:
                stop.set()
    stop.set()
    threading.Event().wait(ORPHAN_SECONDS)
    os._exit(NOT_VALID)


def _print_json(progress: Progress) -> None:
    print(json.dumps(progress_to_dict(progress)), flush=True)


def _print_line(progress: Progress) -> None:
    best = "" if progress.best is None else f"  best {progress.best:.6g}"
    _overwrite(f"{progress.fraction:4.0%}  {progress.elapsed:5.1f} s  {progress.stage}{best}")


def _overwrite(line: str) -> None:
    width = shutil.get_terminal_size().columns - 1
    print(f"\r{line[:width]:{width}}", end="\r", file=sys.stderr, flush=True)
