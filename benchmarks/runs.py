"""One run in a process of its own, timed from outside and judged afresh."""

from __future__ import annotations

import json
import os
import subprocess
import sys
import time
from dataclasses import asdict, dataclass
from pathlib import Path

from satlayout import Layout, check, read_layout, read_problem, write_layout, write_problem

from . import ROOT
from .problems import problem

BEST = ROOT / "benchmarks" / "best"
INDEPENDENT_CHECKER = ROOT.parent / "shared" / "check_layout.py"
COMMANDS = {
    "default": ("satlayout", "optimize", "--progress", "json"),
    "one thread": ("satlayout", "optimize", "--progress", "json", "--threads", "1"),
    "two threads": ("satlayout", "optimize", "--progress", "json", "--threads", "2"),
    "rfpm": ("satlayout", "optimize", "--progress", "json", "--method", "rfpm"),
    "SLSQP": ("benchmarks.slsqp",),
    "shrink": ("satlayout", "shrink", "--progress", "json", "--problem-out", "problem.out.json"),
}


@dataclass(frozen=True)
class Outcome:
    valid: bool
    inertia_sum: float
    lower_bound: float | None
    wall_seconds: float
    search_seconds: float
    moves: int
    megabytes: float
    radius: float | None
    trace: list[tuple[float, float]]  # each better valid figure, and when it came

    def seconds_to(self, figure: float) -> float:
        return next((seconds for seconds, best in self.trace if best < figure), float("inf"))


@dataclass(frozen=True)
class Runs:
    folder: Path
    seeds: int

    def of(self, name: str, method: str, seconds: int, fewer: bool = False) -> list[Outcome]:
        return [self.one(name, method, seconds, seed) for seed in range(self.count(fewer))]

    def count(self, fewer: bool) -> int:
        return (self.seeds + 1) // 2 if fewer else self.seeds

    def one(self, name: str, method: str, seconds: int, seed: int) -> Outcome:
        folder = self.folder.resolve() / f"{name}-{method}-{seconds}s-{seed}"
        record = folder / "outcome.json"
        if not record.exists():
            folder.mkdir(parents=True, exist_ok=True)
            record.write_text(json.dumps(asdict(_run(folder, name, method, seconds, seed))))
        return Outcome(**json.loads(record.read_text()))


def _run(folder: Path, name: str, method: str, seconds: int, seed: int) -> Outcome:
    write_problem(problem(name), folder / "problem.json")
    options = ["problem.json", "-o", "layout.json", "--seconds", str(seconds), "--seed", str(seed)]
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join([str(ROOT), str(ROOT / "solver")])}
    if method == "SLSQP":
        environment["OPENBLAS_NUM_THREADS"] = "1"  # it has a process on each core already
    command, reports, started = [sys.executable, "-m", *COMMANDS[method], *options], [], time.monotonic()
    with subprocess.Popen(
        command, cwd=folder, env=environment, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL
    ) as run:
        for line in run.stdout or ():
            reports.append((time.monotonic() - started, json.loads(line)))
        megabytes = os.wait4(run.pid, 0)[2].ru_maxrss / 1024
    wall_seconds, claimed = time.monotonic() - started, read_layout(folder / "layout.json")
    problem_file = folder / ("problem.out.json" if method == "shrink" else "problem.json")
    solved = read_problem(problem_file)
    layout = check(solved, claimed)
    valid, figure = layout.valid and _independently_valid(problem_file, folder / "layout.json"), layout.inertia_sum or 0
    if valid and not name.startswith(("size", "discs")):
        _keep_if_best(name, layout)
    trace = [(at, report["best"]) for at, report in reports if report["best"]] + [(wall_seconds, figure)] * valid
    searching = [at for at, report in reports if report.get("stage") == "search"] or [0]
    return Outcome(
        valid=valid,
        inertia_sum=figure,
        lower_bound=layout.lower_bound,
        wall_seconds=wall_seconds,
        search_seconds=searching[-1] - searching[0],
        moves=layout.run.moves if layout.run else 0,
        megabytes=megabytes,
        radius=getattr(solved.bus.outline, "radius", None),
        trace=trace,
    )


def _independently_valid(problem_file: Path, layout_file: Path) -> bool:
    command = [sys.executable, str(INDEPENDENT_CHECKER), str(problem_file), str(layout_file)]
    return not INDEPENDENT_CHECKER.exists() or subprocess.run(command, capture_output=True).returncode == 0


def _keep_if_best(name: str, layout: Layout) -> None:
    path = BEST / f"{name}.json"
    if not path.exists() or (layout.inertia_sum or 0) < (read_layout(path).inertia_sum or 0):
        write_layout(layout, path)
