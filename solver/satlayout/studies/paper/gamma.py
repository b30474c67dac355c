"""RFPM against the fixed-α models over γ, and α for each cuboid: the paper's figures 5 to 7."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import asdict, replace

from ...model.problem import Problem
from ...rfpm import RfpmSettings
from ...rfpm.circles import yager_value
from ..folder import StudyFolder, short_label
from ..runner import Runner
from ..summary import Cell, Summary
from .soft_run import COLUMNS, INERTIA, Effort, SoftRun, assignments_of, run_all, series

GAMMAS = (0.05, 0.1, 0.2, 0.3, 0.4, 0.5)
FIXED_ALPHAS = (0.0, 0.1, 0.2, 0.3)
MOST_NAMES_PLOTTED = 40
RFPM = "RFPM"


def study_gamma(
    runner: Runner,
    problem: Problem,
    settings: RfpmSettings,
    effort: Effort,
    gammas: Sequence[float] = GAMMAS,
    alphas: Sequence[float] = FIXED_ALPHAS,
) -> Summary:
    """On the most promising state."""
    gammas, alphas, state = sorted(set(gammas)), sorted(set(alphas)), assignments_of(problem)[0]
    # With α fixed the penalty is a constant, so one run serves every γ.
    cases = [replace(settings, gamma=gamma) for gamma in gammas] + [replace(settings, alpha=alpha) for alpha in alphas]
    runs = run_all(runner, problem, [(state, case) for case in cases], effort)
    models = {RFPM: runs[: len(gammas)]}
    for alpha, run in zip(alphas, runs[len(gammas) :], strict=True):
        models[f"α = {alpha:g}"] = [_at_gamma(problem, run, alpha, gamma) for gamma in gammas]

    folder = runner.folder
    listing = [(name, gamma, run) for name, row in models.items() for gamma, run in zip(gammas, row, strict=True)]
    rows = [(name, gamma, *run.cells) for name, gamma, run in listing]
    folder.add_table("models", "RFPM and the fixed-α models", ("Model", "γ", *COLUMNS), rows)
    with folder.plot("objective", "Objective, with its penalty", "γ", "Objective, kg m²") as axes:
        for name, row in models.items():
            axes.plot(gammas, series(row, "objective"), "o-" if name == RFPM else "-", label=name)
    with folder.plot("inertia", "Inertia on soft circles (dashed) and made valid (solid)", "γ", INERTIA) as axes:
        for index, (name, row) in enumerate(models.items()):
            style = f"C{index % 10}" + ("o" if name == RFPM else "")
            axes.plot(gammas, series(row, "soft"), f"{style}--", fillstyle="none")
            axes.plot(gammas, series(row, "valid"), f"{style}-", label=name)
    solved = {gamma: run for gamma, run in zip(gammas, models[RFPM], strict=True) if run.soft is not None}
    _add_alphas(folder, {gamma: run.alphas for gamma, run in solved.items() if run.alphas})
    records = [{"model": name, "gamma": gamma, **asdict(run)} for name, gamma, run in listing]
    return folder.finish("RFPM over γ", problem, _findings(solved, listing), runs=records)


def _at_gamma(problem: Problem, run: SoftRun, alpha: float, gamma: float) -> SoftRun:
    if run.soft is None:
        return run
    penalty = sum((gamma if part.gamma is None else part.gamma) * yager_value(part) for part in problem.components)
    return replace(run, objective=run.soft + penalty * (1 - alpha))


def _add_alphas(folder: StudyFolder, by_gamma: dict[float, dict[str, float]]) -> None:
    if not by_gamma:
        return
    names = list(next(iter(by_gamma.values())))
    rows: list[tuple[Cell, ...]] = [(name, *(round(alphas[name], 3) for alphas in by_gamma.values())) for name in names]
    folder.add_table("alphas", "α of each cuboid", ("Cuboid", *(f"γ = {gamma:g}" for gamma in by_gamma)), rows)
    with folder.plot("alphas", "α of each cuboid", "Cuboid", "α") as axes:
        for gamma, shift in {min(by_gamma): -0.2, max(by_gamma): 0.2}.items():
            axes.bar(
                [k + shift for k in range(len(names))], list(by_gamma[gamma].values()), 0.4, label=f"γ = {gamma:g}"
            )
        if len(names) <= MOST_NAMES_PLOTTED:
            axes.set_xticks(range(len(names)), [short_label(name, 14) for name in names], rotation=90)


def _findings(rfpm: dict[float, SoftRun], listing: list[tuple[str, float, SoftRun]]) -> Iterator[str]:
    if not rfpm:
        yield "RFPM found no solution at any γ: the circles do not fit, or cannot keep the rules."
        return
    objectives = [(gamma, run.objective, name) for name, gamma, run in listing if run.objective is not None]
    wins = sum(min(entry for entry in objectives if entry[0] == gamma)[2] == RFPM for gamma in rfpm)
    yield f"RFPM has the lowest objective at {wins} of the {len(rfpm)} values of γ that it solved."
    for gamma in dict.fromkeys((min(rfpm), max(rfpm))):
        run = rfpm[gamma]
        mean = f", α is {sum(run.alphas.values()) / len(run.alphas):.2f} on average" if run.alphas else ""
        valid = "it could not be made valid" if run.valid is None else f"made valid it is {run.valid:.6g}"
        soft = f"At γ = {gamma:g} its soft figure is {run.soft:.6g} kg m²{mean}"
        yield f"{soft}, {run.overlaps} pairs overlap, and {valid}."
    if not any(run.alphas for run in rfpm.values()):
        yield "The problem has no cuboids, so γ and α have no effect."
