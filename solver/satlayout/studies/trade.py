"""Trade curves: the best score against one swept setting."""

from __future__ import annotations

import threading
from collections.abc import Sequence
from dataclasses import asdict, replace

from ..files.layout_json import layout_from_dict, layout_to_dict, write_layout
from ..files.problem_json import write_problem
from ..model.errors import concerning, listed
from ..model.layout import Layout
from ..model.objectives import TERMS
from ..model.problem import Problem
from ..model.verify import check
from ..optimize import optimize
from ..search import compile_kernels
from .folder import StudyFolder, short_label
from .runner import Job, Result, Runner
from .summary import Summary, fingerprint
from .sweeps import Sweep
from .trade_point import TradePoint

ITERATIONS = 60_000
FIGURES = (*(term.figure for term in TERMS), "score")


def study_trade(
    runner: Runner,
    problem: Problem,
    sweep: Sweep,
    values: Sequence[float],
    *,
    seconds: float | None = None,
    iterations: int | None = None,
    seed: int = 0,
) -> Summary:
    """The effort is for each point, on one thread."""
    if seconds is None and iterations is None:
        iterations = ITERATIONS
    designs = {}
    for value in sorted(values):
        with concerning(f"{sweep.label} {value:g} {sweep.unit}"):
            designs[value] = sweep.problem_at(value)
    runs = runner.run([Job(solve_point, (design, seconds, iterations, seed)) for design in designs.values()])

    folder, shown, points, rows = runner.folder, _shown_figures(problem), [], []
    layouts = _shared_with_neighbours(list(designs.values()), [layout_from_dict(run) for run in runs])
    for number, ((value, design), layout) in enumerate(zip(designs.items(), layouts, strict=True), 1):
        problem_file, layout_file = (folder.file(f"{number}.{kind}.json").name for kind in ("problem", "layout"))
        reached = {key: getattr(layout, key) if layout.valid else None for key in FIGURES}
        point = TradePoint(value, problem_file, layout_file, **reached)
        write_problem(design, folder.path / point.problem)
        write_layout(layout, folder.path / point.layout)
        points.append(point)
        cells = (getattr(layout, key) if layout.valid or key == "lower_bound" else None for key in shown)
        rows.append((value, layout.valid, *cells, next(iter(layout.violations), "")))
    columns = f"{sweep.label}, {sweep.unit}", "Valid", *shown.values(), "Why not"
    folder.add_table("curve", "The best layout found at each value", columns, rows)
    score_label = next(iter(shown.values()))
    _plot(folder, sweep, points, score_label)
    figures = {"setting": sweep.setting, "plate": sweep.plate, "label": sweep.label, "unit": sweep.unit}
    return folder.finish(
        f"Trade curve: {sweep.label}",
        problem,
        _findings(problem, sweep, points),
        map(fingerprint, (problem, *designs.values())),
        **figures,
        score_label=score_label,
        points=[asdict(point) for point in points],
    )


def _shown_figures(problem: Problem) -> dict[str, str]:
    """The titles of the table's figures, by a layout's field. The first is the score, or the one term that it is."""
    terms = {term.figure: f"{term.title}, {term.unit}" for term in problem.objective.terms}
    if problem.objective.is_inertia_alone:
        return terms | {"lower_bound": "Lower bound, kg m²"}
    return terms if len(terms) == 1 else {"score": "Score"} | terms


def solve_point(
    problem: Problem, seconds: float | None, iterations: int | None, seed: int, stop: threading.Event | None
) -> Result:
    compile_kernels()  # before the clock starts, or the first points would get less effort than the rest
    return layout_to_dict(optimize(problem, seconds=seconds, iterations=iterations, seed=seed, threads=1, stop=stop))


def _shared_with_neighbours(designs: list[Problem], layouts: list[Layout]) -> list[Layout]:
    """Each point takes its neighbour's layout if that is valid there and better, so a looser rule never looks worse."""
    best, steps = list(layouts), [(k, k + 1) for k in range(len(layouts) - 1)]
    for giver, taker in steps + [(right, left) for left, right in reversed(steps)]:
        if best[giver].valid:
            own, offered = best[taker], check(designs[taker], best[giver])
            if offered.valid and (not own.valid or (offered.score or 0) < (own.score or 0)):
                best[taker] = replace(offered, lower_bound=own.lower_bound)
    return best


def _findings(problem: Problem, sweep: Sweep, points: list[TradePoint]) -> list[str]:
    term, *others = problem.objective.terms
    name, unit = ("score", "") if others else (term.title.lower(), f" {term.unit}")
    found = sorted((point.score, point.value) for point in points if point.score is not None)
    extremes = found[:1] + [last for last in found[-1:] if last[0] > found[0][0]]
    findings = [
        f"The {word} {name} is {figure:.6g}{unit}, at {value:g} {sweep.unit}."
        for word, (figure, value) in zip(("least", "greatest"), extremes, strict=False)
    ]
    if missed := [f"{point.value:g}" for point in points if point.score is None]:
        findings.append(f"No valid layout was found at {listed(missed)} {sweep.unit}.")
    if sweep.changes_structure:
        findings.append("The structure keeps its mass, centre of gravity and inertia at every point.")
    if sweep.setting == "plate" and (problem.bus.panels or problem.bus.obstacles):
        findings.append("Only the plate moves: the panels and obstacles stay as they are.")
    return [*findings, "Each point is a short search, so small differences between points may be chance."]


def _plot(folder: StudyFolder, sweep: Sweep, points: list[TradePoint], score_label: str) -> None:
    x_label = f"{short_label(sweep.label, 60)}, {sweep.unit}"
    with folder.plot("curve", "Trade curve", x_label, score_label) as axes:
        found = [(point.value, point.score) for point in points if point.score is not None]
        axes.plot(*zip(*found, strict=True), "o-", label="Best valid layout")
        if missed := [point.value for point in points if point.score is None]:
            at_top = axes.get_xaxis_transform()
            axes.plot(missed, [0.97] * len(missed), "C3x", transform=at_top, label="None found")
