"""The figure for every feasible state of the allocator: the paper's tables 3, 6 and 9."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import asdict

from ...allocation import estimate_inertia, feasible_states
from ...model.problem import Problem
from ...rfpm import RfpmSettings
from ..runner import Runner
from ..summary import Summary
from .soft_run import COLUMNS, INERTIA, Effort, SoftRun, assignments_of, run_all, series

MOST_STATES = 100


def study_states(
    runner: Runner, problem: Problem, settings: RfpmSettings, effort: Effort, most_states: int = MOST_STATES
) -> Summary:
    general, states = assignments_of(problem), feasible_states(problem)
    source = states or general
    numbers = range(1, len(source) + 1, math.ceil(len(source) / most_states))
    assignments = [source[number - 1] for number in numbers]
    runs = run_all(runner, problem, [(assignment, settings) for assignment in assignments], effort)

    layers = [layer.name for layer in problem.bus.layers]
    rows = [
        (number, " / ".join(str(state.count(name)) for name in layers), estimate_inertia(problem, state), *run.cells)
        for number, state, run in zip(numbers, assignments, runs, strict=True)
    ]
    columns = "State", "Components by layer", "Estimate, kg m²", *COLUMNS
    runner.folder.add_table("figures", "RFPM on each state", columns, rows)
    with runner.folder.plot("figures", "RFPM on each state", "State", INERTIA) as axes:
        axes.plot(numbers, series(runs, "soft"), "o", fillstyle="none", label="Soft circles (boxes overlap)")
        axes.plot(numbers, series(runs, "valid"), "o", label="Made valid")
        axes.xaxis.get_major_locator().set_params(integer=True)  # type: ignore[call-arg]

    if not states:
        scope = "The paper's allocator has no feasible state for this problem, so general assignments are shown."
    else:
        scope = f"Feasible states of the paper's allocator: {len(states):,}."
        scope += f" {len(runs)} of them, evenly spread, were solved." if len(runs) < len(states) else ""
    by_number = dict(zip(numbers, runs, strict=True))
    listing = [{"state": number, **asdict(run)} for number, run in by_number.items()]
    findings = [scope, *_findings(by_number)]
    return runner.folder.finish("Allocator states", problem, findings, feasible_states=len(states), runs=listing)


def _findings(runs: dict[int, SoftRun]) -> Iterator[str]:
    soft = [(run.soft, number) for number, run in runs.items() if run.soft is not None]
    valid = [(run.valid, number) for number, run in runs.items() if run.valid is not None]
    if soft:
        figure, number = min(soft)
        overlap = f"{runs[number].overlaps} pairs of true shapes overlap, by up to {runs[number].deepest:.1f} mm"
        yield f"The best soft-circle figure is {figure:.6g} kg m², in state {number}, where {overlap}."
    if valid:
        yield "The best valid figure is {:.6g} kg m², in state {}.".format(*min(valid))
    if len(valid) < len(runs):
        yield f"RFPM solved {len(soft)} of {len(runs)} states, and {len(valid)} could be made valid."
