import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack

import pytest

from satlayout.cli.main import main
from satlayout.model.rules import Cable, Tolerances
from tests.support.shared import ROOT
from tests.support.small_problems import can, layout_at, small_problem
from tests.support.study_runs import run_study, study_arguments

PROBLEM = small_problem(*(can(f"C{k}", radius=5) for k in range(40)), tolerances=Tolerances(10, 1))
LAYOUT = layout_at(**{f"C{k}": (13 * k - 250, 0) for k in range(40)})
SAMPLES = "--samples", 200_000
LOOPBACK = {"host": "127.0.0.1", "protocol": "tcp", "dashboard_address": "127.0.0.1:0"}
ENVIRONMENT = os.environ | {"PYTHONPATH": str(ROOT / "solver")}


@pytest.fixture(scope="module")
def undisturbed(tmp_path_factory):
    return run_study(tmp_path_factory.mktemp("local"), "tolerance", PROBLEM, *SAMPLES, layout=LAYOUT)


def wait_for(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def finished_runs(tmp_path):
    return {path: path.stat().st_mtime_ns for path in tmp_path.glob("out/*-runs/[!.]*.json")}


def test_a_killed_study_resumes_to_the_same_result(tmp_path, undisturbed):
    arguments = study_arguments(tmp_path, "tolerance", PROBLEM, *SAMPLES, "--threads", 1, layout=LAYOUT)
    with subprocess.Popen([sys.executable, "-m", "satlayout", *arguments], env=ENVIRONMENT) as study:
        wait_for(lambda: finished_runs(tmp_path))
        study.kill()
    kept = finished_runs(tmp_path)
    assert len(kept) < 40
    assert run_study(tmp_path, "tolerance", PROBLEM, *SAMPLES, layout=LAYOUT) == undisturbed
    assert kept.items() <= finished_runs(tmp_path).items()


def test_a_dask_cluster_that_loses_a_worker_gives_the_same_result(tmp_path, undisturbed):
    distributed = pytest.importorskip("distributed")
    with ExitStack() as stack:
        cluster = stack.enter_context(distributed.LocalCluster(n_workers=0, processes=False, **LOOPBACK))
        command = [sys.executable, "-m", "distributed.cli.dask_worker", cluster.scheduler_address, "--no-nanny"]
        command += ["--nthreads=1", "--host=127.0.0.1", f"--local-directory={tmp_path}"]
        command += ["--no-dashboard", "--dashboard-address=127.0.0.1:0"]
        workers = [stack.enter_context(subprocess.Popen(command, env=ENVIRONMENT)) for _ in range(2)]
        for worker in workers:
            stack.callback(worker.kill)
        wait_for(lambda: len(cluster.scheduler.workers) == 2)
        # Frozen, it is sure to be holding runs when it is killed.
        workers[0].send_signal(signal.SIGSTOP)
        options = *SAMPLES, "--scheduler", cluster.scheduler_address
        study = stack.enter_context(ThreadPoolExecutor(1)).submit(
            run_study, tmp_path, "tolerance", PROBLEM, *options, layout=LAYOUT
        )
        wait_for(lambda: finished_runs(tmp_path) or study.done())
        assert all(state.processing for state in list(cluster.scheduler.workers.values()))
        workers[0].kill()
        assert study.result(120) == undisturbed


def test_a_cluster_finds_the_same_front(tmp_path):
    parts = (can(f"C{k}", mass=1 + k) for k in range(4))
    wired = small_problem(*parts, cables=(Cable(("C0", "C1")), Cable(("C0", "C3"), 3)))
    (tmp_path / "cluster").mkdir()
    with pytest.importorskip("distributed").LocalCluster(n_workers=1, processes=False, **LOOPBACK) as cluster:
        options = "--iterations", 3000, "--scheduler", cluster.scheduler_address
        front = run_study(tmp_path / "cluster", "pareto", wired, *options)["front"]
    assert len(front) > 1
    assert front == run_study(tmp_path, "pareto", wired, "--iterations", 3000)["front"]


def test_a_lost_scheduler_is_said_in_a_sentence(tmp_path):
    with pytest.importorskip("distributed").LocalCluster(n_workers=0, processes=False, **LOOPBACK) as cluster:
        options = "--scheduler", cluster.scheduler_address
        command = [
            sys.executable,
            "-m",
            "satlayout",
            *study_arguments(tmp_path, "tolerance", PROBLEM, *options, layout=LAYOUT),
        ]
        study = subprocess.Popen(command, env=ENVIRONMENT, stderr=subprocess.PIPE, text=True)
        wait_for(lambda: len(cluster.scheduler.tasks) == 10)
    said = study.communicate(timeout=120)[1]
    assert study.returncode == 1
    assert "0 of 10 runs are kept" in said
    assert "Traceback" not in said


def test_without_dask_the_scheduler_option_names_the_extra(tmp_path, monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "distributed", None)
    assert main(study_arguments(tmp_path, "tolerance", PROBLEM, "--scheduler", "unused", layout=LAYOUT)) == 2
    assert "satlayout[dask]" in capsys.readouterr().err
