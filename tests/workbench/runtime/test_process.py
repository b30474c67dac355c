"""The child process, with small stand-ins for the solver."""

import json
import os
import signal
import subprocess
import sys
import threading
from pathlib import Path

import pytest

from SatLayoutWorkbench.runtime import Cancelled, Job, SolverError
from SatLayoutWorkbench.runtime.child.launch import CRASHED, IMPORT_FAILED
from SatLayoutWorkbench.runtime.process import Launch
from tests.support.processes import assert_all_end, family, wait_until
from tests.support.shared import ROOT

# Neither it nor its own child would end by itself, or when asked to.
STUBBORN = """
import os, signal, subprocess, sys, time
signal.signal(signal.SIGTERM, signal.SIG_IGN)
subprocess.Popen(["sleep", "600"])
print(os.getpid(), os.environ["TMPDIR"])
time.sleep(600)
"""
# Stands in for FreeCAD, which from 1.0 on does not ignore SIGPIPE as Python does.
PARENT = """
import pathlib, signal, sys, time
from SatLayoutWorkbench.runtime import Job
from SatLayoutWorkbench.runtime.process import Child, Launch
signal.signal(signal.SIGPIPE, signal.SIG_DFL)
folder = pathlib.Path(sys.argv[1])
launch = Launch(sys.executable, [folder], "stand_in")
"""


@pytest.fixture
def start(tmp_path):
    """Runs the source as a job. Gives the job and the list that its lines go into."""

    def start(source, *arguments):
        (tmp_path / "stand_in.py").write_text(source)
        lines, launch = [], Launch(Path(sys.executable), [tmp_path], "stand_in", arguments)
        return Job(lambda worker, scratch: worker.run(launch, scratch, lines.append)), lines

    return start


def start_parent(folder, child_source, own_source):
    (folder / "stand_in.py").write_text(child_source)
    command = [sys.executable, "-u", "-c", PARENT + own_source, folder]
    return subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE, text=True)


def test_cancel_ends_the_child_and_its_children_and_clears_up(start):
    job, lines = start(STUBBORN)
    scratch = Path(wait_until(lambda: lines)[0].split(" ", 1)[1])
    processes = family(job.pid)
    assert len(processes) == 2 and scratch.is_dir()
    job.cancel()
    with pytest.raises(Cancelled):
        job.result()
    assert_all_end(processes)
    assert not scratch.exists()


def test_a_killed_child_takes_its_children_along(start):
    job, lines = start(STUBBORN)
    wait_until(lambda: lines)
    processes = family(job.pid)
    os.kill(job.pid, signal.SIGKILL)
    assert job.result().status == -signal.SIGKILL
    assert_all_end(processes)


def test_nothing_outlives_a_killed_parent(tmp_path):
    work = "Job(lambda worker, scratch: worker.run(launch, scratch, print)).result()"
    with start_parent(tmp_path, STUBBORN, work) as parent:
        pid, scratch = parent.stdout.readline().rstrip("\n").split(" ", 1)
        processes = family(int(pid))
        parent.kill()
    assert_all_end(processes)
    assert not Path(scratch).exists()


def test_a_word_to_a_dead_child_does_not_harm_the_parent(tmp_path):
    work = "child = Child(launch, folder); child._process.wait(); child.send('stop'); print(child.wait(print).status)"
    with start_parent(tmp_path, "", work) as parent:
        assert parent.stdout.read() == "0\n"
    assert parent.returncode == 0


def test_a_stop_that_comes_before_the_child_has_started_reaches_it(tmp_path):
    (tmp_path / "stand_in.py").write_text("print('heard', input())")
    lines, asked = [], threading.Event()
    launch = Launch(Path(sys.executable), [tmp_path], "stand_in")
    job = Job(lambda worker, scratch: asked.wait() and worker.run(launch, scratch, lines.append))
    job.stop()
    asked.set()
    assert (job.result().status, lines) == (0, ["heard stop"])


def test_an_interrupted_wait_cancels_the_job(start):
    def interrupt(_):
        raise KeyboardInterrupt

    job, lines = start(STUBBORN)
    wait_until(lambda: lines)
    processes = family(job.pid)
    job._worker.progress.append("any report")
    with pytest.raises(KeyboardInterrupt):
        job.result(interrupt)
    assert_all_end(processes)


def test_the_child_sees_only_the_standard_library_and_the_given_folders(start, tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    monkeypatch.setenv("PYTHONHOME", str(tmp_path))  # as the AppImage and the macOS app set it
    job, lines = start(
        "from importlib.util import find_spec\nprint([n for n in ('numpy', 'tests', 'json') if find_spec(n)])"
    )
    assert (job.result().status, lines) == (0, ["['json']"])


def test_arguments_and_output_stay_text_in_any_locale(start, monkeypatch):
    monkeypatch.setenv("LC_ALL", "C")
    words = ["Größe 卫星", "$(echo a); b", '"quoted" \\', "-m", ""]
    job, lines = start("import json, sys\nprint(json.dumps(sys.argv[1:], ensure_ascii=False))", *words)
    job.result()
    assert json.loads(lines[0]) == words


@pytest.mark.parametrize(
    ("source", "status", "last_words"),
    [
        ("raise SystemExit(1)", 1, "exit status 1"),
        ("1 / 0", CRASHED, "ZeroDivisionError: division by zero"),
        ("import numpy", IMPORT_FAILED, "ModuleNotFoundError: No module named 'numpy'"),
    ],
)
def test_a_crash_is_told_apart_from_no_layout(start, source, status, last_words):
    ending = start(source)[0].result()
    assert (ending.status, ending.last_words) == (status, last_words)


def test_a_python_that_has_gone_is_named(tmp_path):
    launch = Launch(tmp_path / "python", [], "satlayout")
    with pytest.raises(SolverError, match=f"No such file or directory .*{tmp_path}"):
        Job(lambda worker, scratch: worker.run(launch, scratch)).result()
