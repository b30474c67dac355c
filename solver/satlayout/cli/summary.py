from __future__ import annotations

import argparse
import sys

from ..model.layout import Layout
from ..model.mass import mass_properties
from ..model.placed import place_all
from ..model.problem import Problem
from ..model.rules.balance import balance_readings
from .status import NOT_VALID, VALID

MOST_VIOLATIONS = 12


def conclude(args: argparse.Namespace, problem: Problem, layout: Layout, written: str) -> int:
    """Print a run's summary where it disturbs no supervisor, and give its exit status."""
    lines = [*verdict(problem, layout, MOST_VIOLATIONS), *_run(layout), f"Wrote {written}."]
    print("\n".join(lines), file=sys.stderr if args.progress == "json" else sys.stdout)
    return VALID if layout.valid else NOT_VALID


def verdict(problem: Problem, layout: Layout, most_violations: int | None = None) -> list[str]:
    if not layout.placements and not layout.valid:
        lines = ["No layout is possible."]
    else:
        lines = [f"{'Valid' if layout.valid else 'Not valid'}. Inertia sum {figure(layout.inertia_sum)} kg m²."]
        lines += _bound(layout) + _balance(problem, layout)
    shown = layout.violations[:most_violations]
    lines += [f"  - {text}" for text in shown]
    if len(shown) < len(layout.violations):
        lines.append(f"  - and {len(layout.violations) - len(shown)} more, in the file.")
    return [*lines, *layout.advice]


def figure(value: float | None) -> str:
    return "none" if value is None else f"{value:.2f}" if value >= 10 else f"{value:.4g}"


def _bound(layout: Layout) -> list[str]:
    if layout.gap is None or layout.changeable_gap is None:
        return []
    within = f"this one is within {layout.gap:.1%}, or {layout.changeable_gap:.1%} of the part that layout can change"
    return [f"No layout can be below {figure(layout.lower_bound)}; {within}."]


def _balance(problem: Problem, layout: Layout) -> list[str]:
    readings = balance_readings(problem.limits, mass_properties(problem.bus, place_all(problem, layout.placements)))
    centre = ", ".join(f"{round(reading.value, 2) + 0:.2f}" for reading in readings[:3])
    angles = ", ".join(f"{reading.value:.4f}" for reading in readings[3:])
    return [f"Centre of gravity {centre} mm. Inertia angles {angles} rad."]


def _run(layout: Layout) -> list[str]:
    if not layout.run or not layout.run.stages:
        return []
    lines = [f"  {stage.name:<12}{figure(stage.inertia_sum):>10}  {stage.note}".rstrip() for stage in layout.run.stages]
    others = ", ".join(figure(other.inertia_sum) for other in layout.alternatives)
    effort = f"{layout.run.moves:,} moves in {layout.run.elapsed:.1f} s, seed {layout.run.seed}:"
    return [effort, *lines, *([f"Alternatives: {others}."] if others else [])]
