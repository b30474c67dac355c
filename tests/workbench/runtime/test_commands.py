"""The real solver as a child process. A run of an hour that ends within a test was ended by that test."""

import os
import signal

import pytest

from satlayout import InputError, check
from SatLayoutWorkbench.runtime import Cancelled, SolverError, start_command, start_optimize, start_shrink
from tests.support.gui.process import FreeCADProcess
from tests.support.processes import assert_all_end, family, wait_until
from tests.support.small_problems import can, example, mixed_problem, small_problem

HOUR = 3600


@pytest.fixture
def long_run():
    job = start_optimize(example("case3"), seconds=HOUR, threads=1)
    wait_until(lambda: job.done or job.take_progress())
    yield job
    job.cancel()


def test_optimize_gives_progress_and_a_valid_layout():
    problem, reports = mixed_problem(), []
    layout = start_optimize(problem, iterations=2000, seed=3, threads=None).result(reports.append)
    assert check(problem, layout).valid and layout.run.seed == 3
    assert reports and all(0 <= report.fraction <= 1 for report in reports)


def test_shrink_gives_the_smaller_problem_and_its_layout():
    shrunk, layout = start_shrink(small_problem(can("A"), can("B")), iterations=2000).result()
    assert shrunk.bus.outline.radius == pytest.approx(100, rel=0.02)
    assert check(shrunk, layout).valid


def test_no_layout_is_a_result_and_not_an_error():
    layout = start_optimize(small_problem(can("Tank", radius=400))).result()
    assert not layout.valid and "Tank" in layout.violations[0]


def test_bad_input_comes_back_with_the_solvers_own_message(tmp_path):
    with pytest.raises(InputError, match=r"Größe\.json") as raised:
        start_command(["check", tmp_path / "Größe.json", tmp_path / "layout.json"]).result()
    assert not isinstance(raised.value, SolverError)


def test_stop_keeps_the_best_layout_so_far():
    job = start_optimize(example("case3"), seconds=HOUR, threads=1)
    wait_until(lambda: any(report.best for report in job.take_progress()))
    processes = family(job.pid)
    job.stop()
    wait_until(lambda: job.done, 30)
    assert job.result().valid
    assert_all_end(processes)


def test_cancel_gives_no_result(long_run):
    processes = family(long_run.pid)
    long_run.cancel()
    with pytest.raises(Cancelled):
        long_run.result()
    assert_all_end(processes)


def test_a_killed_solver_is_explained(long_run):
    os.kill(long_run.pid, signal.SIGKILL)
    with pytest.raises(SolverError, match=r"killed before it finished \(signal 9\).*Nothing was changed"):
        long_run.result()


def test_a_users_own_package_folder_that_does_not_load_is_named(tmp_path, monkeypatch):
    monkeypatch.setenv("SATLAYOUT_PACKAGES", str(tmp_path))
    with pytest.raises(SolverError, match=f"No module named 'numpy'.*SATLAYOUT_PACKAGES is set to {tmp_path}"):
        start_optimize(mixed_problem()).result()


@pytest.mark.parametrize("ending", ["quits", "is killed"])
def test_no_solver_is_left_when_freecad(tmp_path, ending):
    with FreeCADProcess(tmp_path) as freecad:
        pid = freecad.run(
            "import satlayout, satlayout.examples, SatLayoutWorkbench.runtime as runtime\n"
            "problem = satlayout.read_problem(satlayout.examples.example_path('case3'))\n"
            f"job = runtime.start_optimize(problem, seconds={HOUR}, threads=1)\n"
            "gui.wait_until(job.take_progress)\n"
            "result = job.pid"
        )
        processes = family(pid)
        if ending == "quits":
            freecad.send("gui.window.close()")
            assert freecad.process.wait(60) == 0
        else:
            freecad.process.kill()
        assert_all_end(processes)
