"""One run in a process of its own, timed from outside and judged afresh."""

from __future__ import annotations

import json
import os
import subprocess
import sys
import tempfile
import time
from dataclasses import asdict, dataclass
from pathlib import Path

from satlayout import Layout, Problem, check, read_layout, read_problem, write_layout, write_problem

from . import ROOT
from .problems import is_own, problem

BEST = ROOT / "benchmarks" / "best"
INDEPENDENT_CHECKER = ROOT.parent / "shared" / "check_layout.py"
WORKING_STAGES = ("allocation", "rfpm", "search")
COMMANDS = {
    "default": ("satlayout", "optimize", "--progress", "json"),
    "earlier": ("satlayout", "optimize", "--progress", "json"),
    "one thread": ("satlayout", "optimize", "--progress", "json", "--threads", "1"),
    "two threads": ("satlayout", "optimize", "--progress", "json", "--threads", "2"),
    "rfpm": ("satlayout", "optimize", "--progress", "json", "--method", "rfpm"),
    "SLSQP": ("benchmarks.slsqp",),
    "shrink": ("satlayout", "shrink", "--progress", "json", "--problem-out", "problem.out.json"),
}


@dataclass(frozen=True)
class Outcome:
    valid: bool
    score: float
    lower_bound: float | None
    wall_seconds: float
    start_up_seconds: float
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
    earlier: str = "HEAD"  # the commit whose solver is the method "earlier"

    def of(self, name: str, method: str, seconds: int, fewer: bool = False) -> list[Outcome]:
        return [self.one(name, method, seconds, seed) for seed in range(self.count(fewer))]

    def count(self, fewer: bool) -> int:
        return max(self.seeds // 3, 1) if fewer else self.seeds

    def one(self, name: str, method: str, seconds: int, seed: int) -> Outcome:
        folder = self.folder.resolve() / f"{name}-{method}-{seconds}s-{seed}"
        record = folder / "outcome.json"
        if not record.exists():
            folder.mkdir(parents=True, exist_ok=True)
            solver = self._earlier_solver() if method == "earlier" else ROOT / "solver"
            record.write_text(json.dumps(asdict(_run(folder, solver, name, method, seconds, seed))))
        return Outcome(**json.loads(record.read_text()))

    def _earlier_solver(self) -> Path:
        checkout = self.folder.resolve() / "earlier"
        if not checkout.exists():
            subprocess.run(["git", "clone", "--quiet", "--no-checkout", str(ROOT), str(checkout)], check=True)
            subprocess.run(["git", "checkout", "--quiet", self.earlier], cwd=checkout, check=True)
            subprocess.run([sys.executable, "-m", "satlayout", "compile"], cwd=checkout / "solver", check=True)
        return checkout / "solver"


def is_valid(problem: Problem, layout: Layout) -> bool:
    """By verification, and by the independent checker if it is there."""
    with tempfile.TemporaryDirectory() as folder:
        write_problem(problem, problem_file := Path(folder, "problem.json"))
        write_layout(layout, layout_file := Path(folder, "layout.json"))
        return check(problem, layout).valid and _independently_valid(problem_file, layout_file)


def _run(folder: Path, solver: Path, name: str, method: str, seconds: int, seed: int) -> Outcome:
    write_problem(problem(name), folder / "problem.json")
    options = ["problem.json", "-o", "layout.json", "--seconds", str(seconds), "--seed", str(seed)]
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join([str(ROOT), str(solver)])}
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
    valid, figure = layout.valid and _independently_valid(problem_file, folder / "layout.json"), layout.score or 0
    if valid and is_own(name):
        _keep_if_best(name, layout)
    trace = [(at, report["best"]) for at, report in reports if report["best"]] + [(wall_seconds, figure)] * valid
    searching = [at for at, report in reports if report.get("stage") == "search"] or [0]
    return Outcome(
        valid=valid,
        score=figure,
        lower_bound=layout.lower_bound,
        wall_seconds=wall_seconds,
        start_up_seconds=next((at for at, report in reports if report.get("stage") in WORKING_STAGES), 0),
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
    if not path.exists() or (layout.score or 0) < (read_layout(path).score or 0):
        write_layout(layout, path)
