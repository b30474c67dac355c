"""The fixed α beyond which the circles no longer fit."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import asdict, replace

from ...model.problem import Problem
from ...rfpm import RfpmSettings
from ..runner import Runner
from ..summary import Summary
from .soft_run import COLUMNS, INERTIA, Effort, assignments_of, run_all, series

ALPHAS = tuple(step / 20 for step in range(21))


def study_alpha(
    runner: Runner, problem: Problem, settings: RfpmSettings, effort: Effort, alphas: Sequence[float] = ALPHAS
) -> Summary:
    """On the most promising state."""
    alphas, state = sorted(set(alphas)), assignments_of(problem)[0]
    runs = run_all(runner, problem, [(state, replace(settings, alpha=alpha)) for alpha in alphas], effort)
    by_alpha = dict(zip(alphas, runs, strict=True))
    largest = max((alpha for alpha, run in by_alpha.items() if run.soft is not None), default=None)

    title = "The flexible model at each fixed α"
    runner.folder.add_table("figures", title, ("α", *COLUMNS), [(alpha, *run.cells) for alpha, run in by_alpha.items()])
    with runner.folder.plot("figures", title, "α", INERTIA) as axes:
        axes.plot(alphas, series(runs, "soft"), "o--", fillstyle="none", label="Soft circles (boxes overlap)")
        axes.plot(alphas, series(runs, "valid"), "o-", label="Made valid")
        if largest != alphas[-1]:
            axes.axvspan(largest or alphas[0], alphas[-1], color="C3", alpha=0.12, label="No solution found")

    if largest is None:
        findings = [f"No solution was found at any α from {alphas[0]:g} to {alphas[-1]:g}."]
    elif largest == alphas[-1]:
        findings = [f"There is a solution even at α = {largest:g}, the largest tried."]
    else:
        findings = [f"No solution was found beyond α = {largest:g}, where {by_alpha[largest].overlaps} pairs overlap."]
    if largest != alphas[-1]:
        findings.append("The solver is local, so this proves nothing: more starts may find a solution at a larger α.")
    records = [{"alpha": alpha, **asdict(run)} for alpha, run in by_alpha.items()]
    return runner.folder.finish("The limit of α", problem, findings, largest_alpha=largest, runs=records)
