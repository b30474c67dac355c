"""The Monte Carlo study: the chance that each limit holds, the spread of the centre of gravity, and what drives it."""

from __future__ import annotations

import math
import threading
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ..model import fields
from ..model.errors import InputError, listed
from ..model.layout import Layout
from ..model.placed import place_all
from ..model.problem import Problem
from ..model.rules import AXES
from ..model.rules.balance import Reading
from ..model.verify import check, placement_violations
from ..uncertainty.sampling import (
    ASSUMED_MASS_SIGMA,
    UncertainLayout,
    chance_range,
    has_tolerances,
    limits_in_words,
    mass_sigma_of,
    position_tolerance_of,
)
from ..uncertainty.worst_positions import at_worst_positions
from .folder import StudyFolder, short_label
from .runner import Job, Result, Runner
from .summary import Cell, Summary, fingerprint

SAMPLES = 50_000
MOST_SAMPLES = 10**7
SAMPLES_PER_JOB = 5_000
DOTS_PER_JOB = 200
DRIVERS_PLOTTED = 12


def study_tolerance(
    runner: Runner,
    problem: Problem,
    layout: Layout,
    *,
    mass_sigma: float | None = None,
    position_tolerance: float | None = None,
    samples: int = SAMPLES,
    seed: int = 0,
) -> Summary:
    """The tolerances given here replace the problem's defaults. A component's own still come first."""
    fields.whole(100, MOST_SAMPLES)(samples, "samples")
    if not problem.components:
        raise InputError("The problem has no components, so nothing in it is uncertain. Add some.")
    subject = fingerprint(problem, layout)
    assumed = mass_sigma is None and position_tolerance is None and not has_tolerances(problem)
    given = {"mass_sigma": ASSUMED_MASS_SIGMA if assumed else mass_sigma, "position_tolerance": position_tolerance}
    tolerances = replace(problem.tolerances, **{key: value for key, value in given.items() if value is not None})
    problem, layout = replace(problem, tolerances=tolerances), Layout(layout.placements)
    uncertain = UncertainLayout(problem, layout)

    firsts = range(0, samples, SAMPLES_PER_JOB)
    runs = runner.run([Job(draw, (problem, layout, min(SAMPLES_PER_JOB, samples - k), (seed, k))) for k in firsts])
    mean, mean_square, held, all_held = (
        np.sum([run[key] for run in runs], axis=0) / samples for key in ("sum", "sum_of_squares", "held", "all_held")
    )
    spread = np.sqrt(np.maximum(mean_square - mean**2, 0))

    _add_limits(runner.folder, uncertain.readings, spread, held)
    _plot_scatter(runner.folder, uncertain.readings, np.vstack([run["dots"] for run in runs[:10]]))
    drivers = _add_drivers(runner.folder, problem, uncertain)
    clashes = placement_violations(worst := at_worst_positions(problem), place_all(worst, layout.placements))
    findings = [
        *_caveats(problem, layout, assumed),
        _chance_finding(uncertain.readings, float(all_held), held, samples),
        "The centre of gravity varies by {:.3g} mm in x, {:.3g} mm in y and {:.3g} mm in z (1 σ).".format(*spread[:3]),
    ]
    if dry := [sigma for r, sigma in zip(uncertain.readings, spread, strict=True) if r.dry and r.rule == "cg"]:
        findings.append("Dry, it varies by {:.3g} mm in x, {:.3g} mm in y and {:.3g} mm in z.".format(*dry))
    if drivers:
        findings.append(f"Its spread{' when full' * bool(dry)} comes most from {listed(drivers[:3])}.")
    if any(position_tolerance_of(problem, part) for part in problem.components):
        first = f" The first: {clashes[0].text}" if clashes else ""
        findings.append(f"Rules that may break with the parts at their worst positions: {len(clashes)}.{first}")
    return runner.folder.finish(
        "Tolerance study",
        problem,
        findings,
        [subject],
        samples=samples,
        seed=seed,
        cg_sigma=spread[:3].tolist(),
        cg_sigma_closed_form=np.sqrt(uncertain.cg_variances().sum(axis=0)).tolist(),
        chance=float(all_held),
        chances={
            f"{r.rule}_{r.axes}" + "_dry" * r.dry: p
            for r, p in zip(uncertain.readings, held, strict=True)
            if r.tolerance is not None
        },
        drivers=drivers,
        worst_position_violations=[clash.text for clash in clashes],
    )


def draw(problem: Problem, layout: Layout, count: int, seed: tuple[int, int], stop: threading.Event | None) -> Result:
    uncertain = UncertainLayout(problem, layout)
    sample = uncertain.sample(count, np.random.default_rng(seed))
    # Sums of small deviations keep their digits.
    deviations = sample.values - [reading.value for reading in uncertain.readings]
    return {
        "sum": deviations.sum(axis=0).tolist(),
        "sum_of_squares": (deviations**2).sum(axis=0).tolist(),
        "held": sample.holds.sum(axis=0).tolist(),
        "all_held": int(sample.holds.all(axis=1).sum()),
        "dots": sample.values[:DOTS_PER_JOB, :2].tolist(),
    }


def _caveats(problem: Problem, layout: Layout, assumed: bool) -> Iterator[str]:
    if assumed:
        yield f"The problem states no tolerances, so each mass is taken as uncertain by {ASSUMED_MASS_SIGMA:g} % (1 σ)."
    else:
        mass, position = problem.tolerances.mass_sigma, problem.tolerances.position_tolerance
        yield f"Unless a component states its own, mass varies by {mass:g} % (1 σ) and position by {position:g} mm."
    if violations := check(problem, layout).violations:
        yield f"The layout is not valid even with exact masses and positions. {violations[0]}"


def _chance_finding(readings: list[Reading], chance: float, held: np.ndarray, samples: int) -> str:
    if all(reading.tolerance is None for reading in readings):
        return "The problem has no balance limits to break."
    low, high = chance_range(chance, samples)
    text = f"All {limits_in_words(readings)} hold in {100 * chance:.2f} % of {samples:,} samples"
    label = readings[held.argmin()].label
    weakest = label[0].lower() + label[1:]
    tail = f" The weakest is the {weakest}, at {100 * held.min():.2f} %." if chance < 1 else ""
    return f"{text} (true chance {100 * low:.2f} to {100 * high:.2f} %).{tail}"


def _add_limits(folder: StudyFolder, readings: list[Reading], spread: np.ndarray, held: np.ndarray) -> None:
    rows: list[tuple[Cell, ...]] = []
    for r, sigma, chance in zip(readings, spread, held, strict=True):
        percent, target = (None, None) if r.tolerance is None else (100 * chance, r.target)
        rows.append((r.label, percent, r.value, sigma, r.unit, target, r.tolerance))
    columns = "Quantity", "Holds, %", "Nominal", "σ", "Unit", "Target", "Tolerance"
    folder.add_table("limits", "The chance that each limit holds", columns, rows)


def _plot_scatter(folder: StudyFolder, readings: list[Reading], dots: np.ndarray) -> None:
    with folder.plot("cg", "Where the centre of gravity falls", "x, mm", "y, mm") as axes:
        axes.plot(*dots.T, ".", markersize=3, alpha=0.4, label=f"{len(dots):,} of the samples")
        axes.plot(readings[0].value, readings[1].value, "k+", markersize=12, label="Nominal")
        label = "Limits"
        for reading, line in zip(readings[:2], (axes.axvline, axes.axhline), strict=True):
            for side in () if reading.tolerance is None else (-reading.tolerance, reading.tolerance):
                line(reading.target + side, color="C3", linewidth=1, label=label)
                label = ""
        axes.set_aspect("equal", adjustable="datalim")


def _add_drivers(folder: StudyFolder, problem: Problem, uncertain: UncertainLayout) -> list[str]:
    """The components by their share of the variance on the limited axes, or on all if none is limited."""
    variances, limited = uncertain.cg_variances(), list(problem.limits.cg_windows) or [0, 1, 2]
    shares = 100 * variances[:, limited] / (variances[:, limited].sum() or math.inf)
    order = np.argsort(-shares.sum(axis=1), kind="stable")
    parts = [problem.components[k] for k in order]
    rows = [
        (
            p.name,
            shares[k].sum(),
            p.mass,
            mass_sigma_of(problem, p),
            position_tolerance_of(problem, p),
            *np.sqrt(variances[k]),
        )
        for k, p in zip(order, parts, strict=True)
    ]
    share = f"Share of the variance in {listed(AXES[axis] for axis in limited)}, %"
    columns = "Component", share, "Mass, kg", "Mass σ, %", "Position, mm", "σx, mm", "σy, mm", "σz, mm"
    folder.add_table("drivers", "What drives the centre of gravity", columns, rows)
    with folder.plot("drivers", "What drives the centre of gravity", share, "") as axes:
        top = shares[order[:DRIVERS_PLOTTED]]
        for column, axis in enumerate(limited):
            axes.barh(range(len(top)), top[:, column], left=top[:, :column].sum(axis=1), label=AXES[axis])
        axes.set_yticks(range(len(top)), [short_label(part.name) for part in parts[: len(top)]])
        axes.invert_yaxis()
    return [part.name for k, part in zip(order, parts, strict=True) if shares[k].any()]
