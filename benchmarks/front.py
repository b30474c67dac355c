"""The front of microsat, beside that of pymoo's NSGA-II in ten times as long. Each run has one core."""

from __future__ import annotations

import os
import subprocess
import sys
from pathlib import Path

import numpy as np

from satlayout import check, read_layout

from . import ROOT
from .problems import problem
from .runs import Runs, is_valid
from .tables import markdown

CASE = "microsat"
SEEDS = (0, 1)  # side by side
METHODS = {
    "satlayout study pareto": (60, ("satlayout", "study", "pareto", CASE, "--threads", "1")),
    "NSGA-II": (600, ("benchmarks.nsga2", CASE)),
}
REFERENCE = 1.1  # times the worst figure on any front


def table(runs: Runs) -> str:
    from pymoo.indicators.hv import HV  # only this section needs it

    fronts = {
        (method, seed): _figures(folder)
        for method in METHODS
        for seed, folder in zip(SEEDS, _studies(runs, method), strict=True)
    }
    everything = np.vstack(list(fronts.values()))
    least, reference = everything.min(axis=0), REFERENCE * everything.max(axis=0)
    volume = HV(ref_point=np.ones(len(least)))
    rows = [
        (
            method,
            f"{METHODS[method][0]} s",
            seed,
            len(figures),
            f"{volume((figures - least) / (reference - least)):.3f}",
            *(f"{column.min():.2f} to {column.max():.2f}" for column in figures.T),
        )
        for (method, seed), figures in fronts.items()
    ]
    return markdown(("Method", "Effort", "Seed", "Valid points", "Hypervolume", "Inertia, kg m²", "Harness, m"), rows)


def _studies(runs: Runs, method: str) -> list[Path]:
    seconds, command = METHODS[method]
    folders = [runs.folder.resolve() / f"front-{command[0]}-{seed}" for seed in SEEDS]
    environment = {**os.environ, "PYTHONPATH": str(ROOT / "solver"), "OPENBLAS_NUM_THREADS": "1"}
    studies = [
        subprocess.Popen(
            [sys.executable, "-m", *command, "-o", str(folder), "--seconds", str(seconds), "--seed", str(seed)],
            cwd=ROOT,
            env=environment,
            stdout=subprocess.DEVNULL,
        )
        for seed, folder in zip(SEEDS, folders, strict=True)
        if not folder.exists()
    ]
    if any([study.wait() for study in studies]):  # noqa: C419, since each must be waited for
        raise SystemExit(f"{method} failed.")
    return folders


def _figures(folder: Path) -> np.ndarray:
    case = problem(CASE)
    layouts = [check(case, read_layout(path)) for path in folder.glob("*.layout.json")]
    return np.array([[term.of(at) for term in case.objective.terms] for at in layouts if is_valid(case, at)])
