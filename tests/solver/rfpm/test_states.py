import os
import subprocess
import sys
import threading
import time
from pathlib import Path

import pytest

from satlayout import InputError
from satlayout.allocation import ranked_assignments
from satlayout.rfpm import RfpmSettings, find_solver, solve_states
from tests.support.shared import ROOT
from tests.support.small_problems import mixed_problem

needs_proc = pytest.mark.skipif(not Path("/proc/self/task").exists(), reason="reads child processes from /proc")
PROBLEM = mixed_problem()
STARTS = ranked_assignments(PROBLEM)[:1] * 4
LONG_RUN = """
from satlayout.rfpm import RfpmSettings, solve_states
from tests.support.small_problems import *
problem = small_problem(*(box(f"B{k}", 30 + k % 9, 20) for k in range(250)))
solve_states(problem, [("L1",) * 250], RfpmSettings())
"""


def children(pid):
    return [int(word) for path in Path(f"/proc/{pid}/task").glob("*/children") for word in read(path).split()]


def read(path):
    try:
        return Path(path).read_text("utf-8")
    except OSError:
        return ""


def wait_for(condition):
    deadline = time.monotonic() + 60
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return found


def script(tmp_path, body):
    path = tmp_path / "my solver"
    path.write_text(f"#!/bin/sh\n{body}\n")
    path.chmod(0o755)
    return str(path)


def test_the_seed_alone_decides_the_result_and_nothing_is_printed(capfd):
    one, three = (solve_states(PROBLEM, STARTS, RfpmSettings(), seed=1, threads=count) for count in (1, 3))
    assert one == three
    assert [soft.objective for soft in one] == sorted({soft.objective for soft in one})
    assert one != solve_states(PROBLEM, STARTS, RfpmSettings(), seed=2)
    assert capfd.readouterr() == ("", "")


def test_a_named_solver_is_used():
    named = RfpmSettings(nlp_solver=str(find_solver()))
    assert solve_states(PROBLEM, STARTS[:1], named)[0].solved


@needs_proc
def test_a_solver_that_runs_out_of_iterations_is_restarted(tmp_path):
    cut_short_once = f'exec "{find_solver()}" "$@" $([ "$1" = state0.nl ] && echo max_iter=1)'
    assert solve_states(PROBLEM, STARTS[:1], RfpmSettings(nlp_solver=script(tmp_path, cut_short_once)))[0].solved


def test_a_missing_solver_is_named():
    with pytest.raises(InputError, match='no NLP solver "nonesuch"'):
        solve_states(PROBLEM, STARTS, RfpmSettings(nlp_solver="nonesuch"))


@needs_proc
def test_a_program_that_is_no_solver_is_quoted(tmp_path):
    with pytest.raises(InputError, match=r"AMPL-style.*no licence"):
        solve_states(PROBLEM, STARTS, RfpmSettings(nlp_solver=script(tmp_path, "echo no licence")))


@needs_proc
@pytest.mark.parametrize("by", ["stop", "seconds"])
def test_a_solver_that_never_answers_is_ended(tmp_path, by):
    settings, stop = RfpmSettings(nlp_solver=script(tmp_path, "exec sleep 600")), threading.Event()
    before = set(children(os.getpid()))
    if by == "stop":
        threading.Thread(target=lambda: (wait_for(lambda: set(children(os.getpid())) - before), stop.set())).start()
    assert solve_states(PROBLEM, STARTS, settings, threads=2, stop=stop, seconds=0.7 if by == "seconds" else None) == []
    assert set(children(os.getpid())) <= before


@needs_proc
def test_the_solver_ends_when_its_parent_is_killed(tmp_path):
    environment = os.environ | {"PYTHONPATH": str(ROOT / "solver"), "TMPDIR": str(tmp_path)}
    with subprocess.Popen([sys.executable, "-c", LONG_RUN], cwd=ROOT, env=environment) as parent:
        solver = wait_for(lambda: [pid for pid in children(parent.pid) if "-AMPL" in read(f"/proc/{pid}/cmdline")])[0]
        parent.kill()
    wait_for(lambda: not read(f"/proc/{solver}/cmdline"))
    assert list(tmp_path.rglob("*.nl"))
    assert not list(tmp_path.rglob("*.sol"))


def test_deciding_whether_to_run_it_imports_no_pyomo():
    code = "import sys, satlayout.rfpm; sys.exit('pyomo' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], cwd=ROOT / "solver", check=False).returncode == 0
