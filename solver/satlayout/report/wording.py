"""Figures and rules as the page words them."""

from __future__ import annotations

import math
import shlex

from ..model.component import Component
from ..model.layout import Run
from ..model.rules.angles import RIGHT_ANGLES
from ..model.shapes import Circle, Outline, Rectangle

PROBLEM_FILE, LAYOUT_FILE = "problem.json", "layout.json"


def fixed(value: float, places: int = 2) -> str:
    """With a true minus sign, and none before a zero."""
    return f"{round(value, places) + 0.0:.{places}f}".replace("-", "−")


def short(value: float) -> str:
    return f"{round(value, 6) + 0.0:g}".replace("-", "−")


def places_for(largest: float, digits: int = 5) -> int:
    """Decimal places that suit a CubeSat as well as a large satellite."""
    return min(max(digits - 1 - math.floor(math.log10(largest)), 1), 12) if largest > 0 else 2


def size_text(shape: Outline, height: float | None = None) -> str:
    if isinstance(shape, Circle):
        sizes = [f"Ø{2 * shape.radius:g}"]
    elif isinstance(shape, Rectangle):
        sizes = [f"{shape.length:g}", f"{shape.width:g}"]
    else:
        sizes = ["polygon " + " ".join(f"({x:g}, {y:g})" for x, y in shape.points)]
    return " × ".join(sizes + ([] if height is None else [f"{height:g}"]))


def rules_text(part: Component) -> str:
    rules = [
        part.fixed and "locked",
        part.layers and f"only {', '.join(part.layers)}",
        part.angles != RIGHT_ANGLES and not part.fixed and _angles_text(part.angles),
        part.clearance and f"clearance {part.clearance:g}",
        part.hot and "hot",
        part.thermal_radius and f"thermal radius {part.thermal_radius:g}",
    ]
    return "; ".join(rule for rule in rules if isinstance(rule, str))


def _angles_text(angles: tuple[float, ...]) -> str:
    return f"{len(angles)} angles" if len(angles) > 6 else "at " + ", ".join(f"{angle:g}°" for angle in angles)


def repeat_command(run: Run) -> str:
    options = {
        "iterations": run.iterations,
        "seconds": None if run.iterations else run.seconds,
        "seed": run.seed,
        "threads": None if run.iterations else run.threads or None,
        "method": run.method or None,
        "gamma": run.gamma,
        "alpha": run.alpha,
        "confidence": run.confidence,
    }
    words = [
        f"--{key} {shlex.quote(str(value).removesuffix('.0'))}" for key, value in options.items() if value is not None
    ]
    return " ".join([f"satlayout optimize {PROBLEM_FILE} -o again.json", *words])
