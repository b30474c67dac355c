import json
import os
import signal
import subprocess
import sys
from contextlib import suppress

import pytest

from satlayout import read_layout, write_layout, write_problem
from tests.support.shared import ROOT
from tests.support.small_problems import can, layout_at, small_problem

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


def run_with_no_reader(folder, arguments, *python_options):
    reader, writer = os.pipe()
    os.close(reader)
    command = [sys.executable, *python_options, "-m", "satlayout", *arguments.split()]
    environment = {**os.environ, "PYTHONPATH": str(ROOT / "solver")}
    with os.fdopen(writer) as closed:
        return subprocess.call(command, cwd=folder, env=environment, stdout=closed, stderr=closed)


@pytest.fixture
def files(tmp_path):
    write_problem(small_problem(can("A"), can("B")), tmp_path / "problem.json")
    write_layout(layout_at(A=(-100, 0), B=(100, 0)), tmp_path / "good.json")
    write_layout(layout_at(A=(0, 0), B=(10, 0)), tmp_path / "bad.json")
    (tmp_path / "list.csv").write_text("Name,Length (mm),Width (mm),Height (mm),Mass (kg)\nRadio,90,60,40,1\n")
    return tmp_path


@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        ("optimize problem.json -o out --iterations 200 --progress json", 0),
        ("shrink problem.json -o out --problem-out small.json --iterations 200", 0),
        ("report problem.json good.json -o out", 0),
        ("convert list.csv -o out", 0),
        ("study tolerance problem.json good.json -o out --mass-sigma 3 --samples 100 --threads 1", 0),
        ("compare problem.json good.json good.json", 0),
        ("check problem.json bad.json", 1),
        ("check problem.json missing.json", 2),
        ("--help", 0),
    ],
)
def test_a_closed_pipe_changes_neither_the_work_nor_the_status(files, arguments, status):
    assert run_with_no_reader(files, arguments, "-u") == status
    assert (files / "out").exists() == ("-o out" in arguments)


def test_a_closed_pipe_that_shows_only_at_the_last_flush_changes_nothing(files):
    assert run_with_no_reader(files, "check problem.json good.json") == 0


@pytest.mark.parametrize(("redirection", "said"), [(">&- 2>&-", ""), (">/dev/full", "could not be printed")])
def test_output_that_cannot_be_printed_changes_no_status(files, redirection, said):
    command = ["sh", "-c", f'"$0" -m satlayout check "$1/problem.json" "$1/good.json" {redirection}']
    done = subprocess.run([*command, sys.executable, files], cwd=ROOT / "solver", capture_output=True, text=True)
    assert done.returncode == 0 and said in done.stderr
