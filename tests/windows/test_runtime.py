"""The runtime as FreeCAD uses it, from an empty profile. The solver's packages really come from the package index."""

import os
import subprocess
import sys
import tempfile

import psutil
import pytest

from satlayout import InputError, check, write_layout, write_problem
from SatLayoutWorkbench import runtime
from SatLayoutWorkbench.runtime import private_folder
from tests.support.processes import assert_all_end, family, wait_until
from tests.support.shared import ROOT
from tests.support.small_problems import example

HOUR = 3600
# Stands in for FreeCAD, in the middle of a run.
PARENT = f"""
import pathlib, sys
from SatLayoutWorkbench import runtime
from tests.support.small_problems import example
runtime.private_folder.solver_home = lambda: pathlib.Path(sys.argv[1])
job = runtime.start_optimize(example("case3"), seconds={HOUR})
job.result(lambda report: report.stage == "search" and print(job.pid, flush=True))
"""


@pytest.fixture(scope="module", autouse=True)
def home(tmp_path_factory):
    home = tmp_path_factory.mktemp("profile") / "Jürgen Groß" / "SatLayout"
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(private_folder, "solver_home", lambda: home)
        assert not runtime.is_installed()
        runtime.install_solver()
        yield home


@pytest.fixture(autouse=True)
def temporary(tmp_path, monkeypatch):
    """Where temporary files go, which every test must leave empty."""
    folder = tmp_path / "Temp für alle"
    folder.mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    for name in ("TMP", "TEMP"):
        monkeypatch.setenv(name, str(folder))
    yield folder
    assert list(folder.iterdir()) == []


@pytest.fixture
def long_run(temporary):
    job = runtime.start_optimize(example("case3"), seconds=HOUR, threads=2)
    wait_until(lambda: job.done or any(report.best for report in job.take_progress()))
    assert not job.done and list(temporary.iterdir())
    yield job
    job.cancel()


def test_the_packages_are_installed_and_the_search_is_compiled(home):
    assert runtime.is_installed()
    assert list(home.glob("python3.11-win32-amd64/packages/numba/*.pyd"))
    assert list(home.glob("python3.11-win32-amd64/kernels/*/*.nbc"))
    assert not list(home.glob("*/tmp"))


def test_an_example_is_solved_and_reported_on(tmp_path):
    problem = example("case3")
    layout = runtime.start_optimize(problem, iterations=5000, threads=2).result()
    assert check(problem, layout).valid and layout.inertia_sum < 450
    given, answer, page = (tmp_path / name for name in ("Größe.json", "layout.json", "Bericht für März.html"))
    write_problem(problem, given)
    write_layout(layout, answer)
    assert page.name in runtime.start_command(["report", given, answer, "-o", page]).result().output
    assert "<svg" in page.read_text("utf-8")


def test_the_papers_pipeline_solves_its_programme():
    layout = runtime.start_optimize(example("case3"), iterations=2000, method="rfpm").result()
    assert next(stage for stage in layout.run.stages if stage.name == "rfpm").inertia_sum < 600


def test_stop_keeps_the_best_layout_so_far(long_run):
    processes = family(long_run.pid)
    long_run.stop()
    assert long_run.result().valid
    assert_all_end(processes)


def test_cancel_gives_no_result(long_run):
    processes = family(long_run.pid)
    long_run.cancel()
    with pytest.raises(runtime.Cancelled):
        long_run.result()
    assert_all_end(processes)


def test_a_killed_solver_is_explained(long_run):
    processes = family(long_run.pid)
    psutil.Process(long_run.pid).kill()
    with pytest.raises(InputError, match=r"killed before it finished.*Nothing was changed"):
        long_run.result()
    assert_all_end(processes)


def test_a_killed_freecad_leaves_no_process_and_no_folder(home, temporary):
    environment = {**os.environ, "PYTHONPATH": str(ROOT / "solver")}
    command = [sys.executable, "-c", PARENT, home]
    with subprocess.Popen(command, cwd=ROOT, env=environment, stdout=subprocess.PIPE) as parent:
        solver = int(parent.stdout.readline())
        processes = family(parent.pid)
        assert solver in [process.pid for process in processes] and list(temporary.iterdir())
        parent.kill()
    assert_all_end(processes)
