"""The run that the paper's studies share: RFPM on one state, and what its answer is worth on the true shapes."""

from __future__ import annotations

import threading
from dataclasses import asdict, dataclass

from ...allocation import Assignment, ranked_assignments, why_not_expressible
from ...files.layout_json import layout_from_dict, layout_to_dict, write_layout
from ...model.errors import InputError, listed
from ...model.geometry import distance
from ...model.placed import place_all
from ...model.precision import SLACK_MM
from ...model.problem import Problem
from ...model.verify import placement_violations
from ...rfpm import RfpmSettings, SoftLayout, solve_states
from ..runner import Job, Result, Runner
from ..summary import Cell

INERTIA = "Inertia sum, kg m²"
COLUMNS = (
    "Solved",
    "Objective",
    "Soft inertia sum, kg m²",
    "Overlapping pairs",
    "Deepest overlap, mm",
    "Valid inertia sum, kg m²",
)


@dataclass(frozen=True)
class Effort:
    """For each run."""

    starts: int = 2  # of RFPM, of which the best counts
    iterations: int = 4000  # of the search that makes it valid
    seed: int = 0


@dataclass(frozen=True)
class SoftRun:
    """Has no figures if RFPM found no solution, and no `valid` one if that could not be made valid."""

    objective: float | None = None
    soft: float | None = None
    overlaps: int | None = None
    deepest: float | None = None
    valid: float | None = None
    alphas: dict[str, float] | None = None

    @property
    def cells(self) -> tuple[Cell, ...]:
        """Under COLUMNS."""
        return self.soft is not None, self.objective, self.soft, self.overlaps, self.deepest, self.valid


def assignments_of(problem: Problem) -> list[Assignment]:
    """The most promising first. Never empty."""
    if reason := why_not_expressible(problem):
        raise InputError(f"{reason} The tolerance, trade and pareto studies take any problem.")
    if not problem.components:
        raise InputError("The problem has no components to study. Add some.")
    if homeless := [part.name for part in problem.components if not problem.usable_layers(part)]:
        raise InputError(f"No layer can take {listed(homeless)}. Check the heights and the allowed layers.")
    return ranked_assignments(problem)


def run_all(
    runner: Runner, problem: Problem, cases: list[tuple[Assignment, RfpmSettings]], effort: Effort
) -> list[SoftRun]:
    """Also writes the best valid layout to the folder."""
    runs = runner.run([Job(solve_soft, (problem, *case, effort)) for case in cases])
    best_file = runner.folder.file("best.layout.json")
    if layouts := [run["layout"] for run in runs if "layout" in run]:
        write_layout(layout_from_dict(min(layouts, key=lambda layout: layout["inertia_sum"])), best_file)
    else:
        best_file.unlink(missing_ok=True)
    return [SoftRun(**run["figures"]) for run in runs]


def solve_soft(
    problem: Problem, assignment: Assignment, settings: RfpmSettings, effort: Effort, stop: threading.Event | None
) -> Result:
    from ...search import make_valid

    found = solve_states(problem, [assignment] * effort.starts, settings, seed=effort.seed, stop=stop)
    if not found or not found[0].solved or (stop and stop.is_set()):
        return {"figures": asdict(SoftRun())}
    soft, depths = found[0], _overlap_depths(problem, found[0])
    layout = make_valid(problem, soft.placements, iterations=effort.iterations, seed=effort.seed)
    valid = layout.inertia_sum if layout.valid else None
    figures = SoftRun(soft.objective, soft.inertia_sum, len(depths), max(depths, default=0.0), valid, soft.alphas)
    return {"figures": asdict(figures), **({"layout": layout_to_dict(layout)} if layout.valid else {})}


def _overlap_depths(problem: Problem, soft: SoftLayout) -> list[float]:
    """Of each pair of true shapes that overlap, in mm."""
    placed = place_all(problem, soft.placements)
    bodies = {item.name: item.body for item in placed}
    pairs = [found.components for found in placement_violations(problem, placed) if found.rule == "collision"]
    return [depth for a, b in pairs if (depth := -distance(bodies[a], bodies[b])) > SLACK_MM]


def series(runs: list[SoftRun], figure: str) -> list[float]:
    """One figure of each run, for a plot that leaves a gap where there is none."""
    return [float("nan") if getattr(run, figure) is None else getattr(run, figure) for run in runs]
