"""Figures and rules as the page words them."""

from __future__ import annotations

import math
import shlex
from collections.abc import Iterable

import numpy as np

from ..model.component import Component
from ..model.fields import as_vector
from ..model.layout import Run
from ..model.placed import Placed
from ..model.rules import RULES
from ..model.rules.pointing import direction_in_words
from ..model.shapes import Circle, Outline, Rectangle
from ..model.structure import Deck, Layer, StackLayer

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


def point_text(point: Iterable[float]) -> str:
    return ", ".join(map(short, point))


def direction_text(direction: np.ndarray) -> str:
    return direction_in_words(as_vector(direction)).replace("-", "−")


def layer_text(layer: Layer) -> str:
    if isinstance(layer, StackLayer):
        return "a stack"
    if isinstance(layer, Deck):
        side = f"{'standing on' if layer.up > 0 else 'hanging under'} {layer.carrier_name}"
    else:
        side = f"facing {direction_text(layer.normal)}"
    return side + ", outside" * layer.external


def frame_text(layer: Layer) -> str:
    """How its plan lies in the satellite."""
    if isinstance(layer, Deck):
        return f"z = {short(layer.z)} mm"
    x, y, z = map(direction_text, layer.frame.axes.T)
    if isinstance(layer, StackLayer):
        return f"from the side, with {x} to the right and {z} upwards"
    return f"its x is the satellite’s {x}, and its y is {y}"


def seat_text(item: Placed) -> str:
    """Its placement, where that is not simply its x and y in the satellite."""
    if item.is_held or isinstance(item.layer, Deck):
        return ""
    return ", ".join(
        fixed(value, 3) for value in (item.at.x, item.at.y)[: 1 if isinstance(item.layer, StackLayer) else 2]
    )


def rules_text(part: Component) -> str:
    return "; ".join(phrase for rule in RULES for phrase in rule.wording(part))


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
    words += [f"--weight {name}={weight:.15g}" for name, weight in (run.weights.weights if run.weights else {}).items()]
    return " ".join([f"satlayout optimize {PROBLEM_FILE} -o again.json", *words])
