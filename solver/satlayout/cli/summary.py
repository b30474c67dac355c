from __future__ import annotations

import argparse
import sys
from collections.abc import Iterable, Sequence

from ..model.comparison import explained_moves, usable_part
from ..model.layout import Layout, Stage
from ..model.mass import mass_properties
from ..model.objectives import TERMS
from ..model.placed import place_all
from ..model.problem import Problem
from ..model.rules.balance import balance_readings
from .status import NOT_VALID, VALID

MOST_VIOLATIONS = 12


def conclude(args: argparse.Namespace, problem: Problem, layout: Layout, written: str, more: Sequence[str] = ()) -> int:
    """Print a run's summary where it disturbs no supervisor, and give its exit status."""
    lines = [*verdict(problem, layout, MOST_VIOLATIONS), *more, *_run(layout), f"Wrote {written}."]
    print("\n".join(lines), file=sys.stderr if args.progress == "json" else sys.stdout)
    return VALID if layout.valid else NOT_VALID


def verdict(problem: Problem, layout: Layout, most_violations: int | None = None) -> list[str]:
    if not layout.placements and layout.inertia_sum is None:
        lines = ["No layout is possible."]
    else:
        lines = [" ".join(["Valid." if layout.valid else "Not valid.", *_figures(problem, layout)])]
        lines += _score(problem, layout) + _bound(problem, layout) + _mass_properties(problem, layout)
    return [*lines, *bullets(layout.violations, most_violations), *layout.advice, *warnings(layout.warnings)]


def what_moved(problem: Problem, start: Layout, mended: Layout) -> list[str]:
    moved = explained_moves(problem, usable_part(problem, start), mended)
    return ["Moved:" if moved else "Nothing moved.", *bullets([f"{move.text}. {why}" for move, why in moved], None)]


def bullets(texts: Sequence[str], most: int | None) -> list[str]:
    shown = [f"  - {text}" for text in texts[:most]]
    if len(shown) < len(texts):
        shown.append(f"  - and {len(texts) - len(shown)} more, which `satlayout check` lists.")
    return shown


def warnings(texts: Iterable[str]) -> list[str]:
    return [f"Warning: {text}" for text in texts]


def figure(value: float | None) -> str:
    return "none" if value is None else f"{value:.2f}" if value >= 10 else f"{value:.4g}"


def _figures(problem: Problem, layout: Layout) -> list[str]:
    terms = [term for term in TERMS if term.of(layout) or term in problem.objective.terms]
    return [f"{term.title} {figure(term.of(layout))} {term.unit}." for term in terms]


def _score(problem: Problem, layout: Layout) -> list[str]:
    if problem.objective.is_inertia_alone:
        return []
    weights = ", ".join(f"{name} {weight:g}" for name, weight in problem.objective.weights.items())
    return [f"Score {figure(layout.score)}, with the weights {weights}."]


def _bound(problem: Problem, layout: Layout) -> list[str]:
    if layout.gap is None or layout.changeable_gap is None:
        return []
    verb = "be" if problem.objective.is_inertia_alone else "have an inertia sum"
    within = f"this one is within {layout.gap:.1%}, or {layout.changeable_gap:.1%} of the part that layout can change"
    return [f"No layout can {verb} below {figure(layout.lower_bound)}; {within}."]


def _mass_properties(problem: Problem, layout: Layout) -> list[str]:
    placed, lines = place_all(problem, layout.placements), []
    for dry in (False, True) if problem.has_dry_state else (False,):
        whole = mass_properties(problem.bus, placed, dry)
        readings = balance_readings(problem.limits, whole)
        centre = ", ".join(f"{round(reading.value, 2) + 0:.2f}" for reading in readings if reading.rule == "cg")
        angles = ", ".join(f"{reading.value:.4f}" for reading in readings if reading.rule == "angle")
        moments = ", ".join(map(figure, whole.inertia.diagonal()))
        lines.append(f"{'Dry mass' if dry else 'Mass'} {figure(whole.mass)} kg. Ixx, Iyy, Izz {moments} kg m².")
        lines.append(f"{'Dry centre' if dry else 'Centre'} of gravity {centre} mm. Inertia angles {angles} rad.")
    return lines


def _run(layout: Layout) -> list[str]:
    if not layout.run or not layout.run.stages:
        return []
    lines = [f"  {stage.name:<12}{figure(_score_of(stage)):>10}  {stage.note}".rstrip() for stage in layout.run.stages]
    others = ", ".join(figure(_score_of(other)) for other in layout.alternatives)
    effort = f"{layout.run.moves:,} moves in {layout.run.elapsed:.1f} s, seed {layout.run.seed}:"
    return [effort, *lines, *([f"Alternatives: {others}."] if others else [])]


def _score_of(result: Stage | Layout) -> float | None:
    return result.inertia_sum if result.score is None else result.score
