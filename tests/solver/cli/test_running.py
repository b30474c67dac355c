import json
import os
import signal
import subprocess
import sys
from contextlib import suppress

import pytest

from satlayout import read_layout
from tests.support.shared import ROOT

PIPES = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}


def start(output, *options, **streams):
    command = [sys.executable, "-m", "satlayout", "optimize", "case3", "-o", output, *options]
    return subprocess.Popen(command, cwd=ROOT / "solver", **streams)


@pytest.fixture
def under_way(tmp_path):
    """An endless run that has found its first valid layout."""
    with start(tmp_path / "layout.json", "--seconds", "1e6", "--progress", "json", "--watch-stdin", **PIPES) as process:
        next(line for line in process.stdout if json.loads(line)["best"])
        yield process
        process.kill()


@pytest.mark.parametrize("way", ["interrupt", "word"])
def test_stopping_writes_the_best_layout_so_far(under_way, way, tmp_path):
    if way == "interrupt":
        under_way.send_signal(signal.SIGINT)
    else:
        print("stop", file=under_way.stdin, flush=True)
    under_way.stdout.read()
    assert under_way.wait() == 0
    assert read_layout(tmp_path / "layout.json").valid


def test_a_run_ends_when_its_supervisor_has_gone(under_way):
    under_way.stdin.close()
    under_way.stdout.read()
    assert under_way.wait() in (0, 1)


def test_a_terminal_shows_progress(tmp_path):
    screen, terminal = os.openpty()
    shown = b""
    with start(tmp_path / "layout.json", "--iterations", "500", stdout=subprocess.DEVNULL, stderr=terminal):
        os.close(terminal)
        with suppress(OSError):  # how Linux reports that the terminal has closed
            while received := os.read(screen, 4096):
                shown += received
    os.close(screen)
    assert b"\r" in shown
    assert b"search" in shown
