from __future__ import annotations

import math
from dataclasses import replace
from pathlib import Path

from satlayout import Problem, read_problem
from satlayout.examples import EXAMPLES, example_path
from satlayout.model.component import Component
from satlayout.model.shapes import Circle
from satlayout.model.structure import Bus, Plate

from . import ROOT
from .walled import walled

CASES = ROOT / "benchmarks" / "cases"
# Other people's benchmarks are not part of the project. They are read from beside it, if they are there.
OUTSIDE_CASES = ROOT.parent / "shared" / "cases"

# What the paper reports, in kg m².
PAPER = {"case1": 728.07, "case2": 578.49, "case3": 395.59}
# The least radius known to hold discs of radius 1 to n (Ye, Huang and Lü, arXiv:1306.0694).
DISC_RECORDS = {10: 22.0002, 20: 58.4006, 30: 104.5404}


def problem(name: str) -> Problem:
    """An example, a file of cases, "size<n>", "walled<n>", "heated<n>" or "discs<n>"."""
    if name.startswith("heated"):
        return walled(int(name.removeprefix("heated"))).with_weights({"inertia": 2, "harness": 1, "heat": 1})
    if name.startswith("walled"):
        return walled(int(name.removeprefix("walled")))
    if name.startswith("size"):
        return _resized(problem("scale600"), int(name.removeprefix("size")))
    if name.startswith("discs"):
        return _discs(int(name.removeprefix("discs")))
    return read_problem(file_of(name))


def file_of(name: str) -> Path:
    if name in EXAMPLES:
        return example_path(name)
    own = CASES / f"{name}.json"
    return own if own.exists() else OUTSIDE_CASES / own.name


def is_own(name: str) -> bool:
    return name in EXAMPLES or (CASES / f"{name}.json").exists()


def _resized(base: Problem, count: int) -> Problem:
    """As crowded as the base, with its components repeated or cut short."""
    parts = tuple(replace(base.components[k % len(base.components)], name=f"P{k}") for k in range(count))
    factor = math.sqrt(sum(p.footprint.area for p in parts) / sum(p.footprint.area for p in base.components))
    bus = replace(base.with_outline(factor).bus, column_radius=base.bus.column_radius * factor)
    return replace(base, bus=bus, components=parts)


def _discs(count: int) -> Problem:
    bus = Bus(Circle(count**2), (Plate("Deck", 0, 1, ("top",)),), 0, (0, 0, 0), ((0, 0, 0),) * 3)
    return Problem("Discs", bus, tuple(Component(f"Disc {k}", Circle(k), 1, 1) for k in range(1, count + 1)))
