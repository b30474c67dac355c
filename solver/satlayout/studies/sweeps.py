"""The settings that a trade curve can sweep. Light, because the workbench offers them too."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ..model import fields
from ..model.errors import InputError, listed, suggest
from ..model.held import cut_by_resizing, least_factor
from ..model.problem import Problem
from ..model.rules import PerAxis
from ..model.shapes import Circle, Rectangle, outer_radius

SETTINGS = ("outline", "plate", "clearance", "cg-tolerance", "angle-tolerance")
POINTS = 6
MOST_POINTS = 1000


@dataclass(frozen=True)
class Sweep:
    """One setting of one problem."""

    setting: str
    label: str
    unit: str
    span: tuple[float, float]  # a range worth looking at
    problem_at: Callable[[float], Problem]
    plate: str | None = None

    @property
    def changes_structure(self) -> bool:
        return self.setting in ("outline", "plate")

    def values(self, first: float | None = None, last: float | None = None, points: int = POINTS) -> list[float]:
        ends = self.span[0] if first is None else first, self.span[1] if last is None else last
        steps, gap = np.linspace(fields.number(ends[0], "from"), fields.number(ends[1], "to"), points, retstep=True)
        # A point may become the design, so the values are round. The ends are kept if they were given.
        decimals = 1 - math.floor(math.log10(abs(gap))) if gap else 6
        values = [round(float(value), decimals) or 0.0 for value in steps]
        return [values[0] if first is None else first, *values[1:-1], values[-1] if last is None else last]


def sweep_of(problem: Problem, setting: str, plate: str | None = None) -> Sweep:
    if setting == "plate" and not problem.bus.plates:
        raise InputError("The bus has no plate whose height could be swept. Choose another setting.")
    if (setting == "plate") != (plate is not None):
        names = listed(plate.name for plate in problem.bus.plates) or "none"
        raise InputError(f'The setting "plate", and no other, needs the name of a plate. This bus has {names}.')
    if plate is not None:
        return _plate(problem, plate)
    makers = {"outline": _outline, "clearance": _clearance, "cg-tolerance": _cg, "angle-tolerance": _angles}
    if setting not in makers:
        raise InputError(f'There is no setting "{setting}" to sweep. {suggest(setting, SETTINGS)}')
    return makers[setting](problem)


def _outline(problem: Problem) -> Sweep:
    outline = problem.bus.outline
    if isinstance(outline, Rectangle):
        label, size = "Outline length", outline.length
    else:
        label, size = f"Outline {'radius' if isinstance(outline, Circle) else 'corner radius'}", outer_radius(outline)

    def problem_at(value: float) -> Problem:
        if value <= 0:
            raise InputError("It must be greater than 0.")
        if cut := cut_by_resizing(problem, value / size):
            raise InputError(f"The bus would cut through {listed(cut)}, held in place. Stay nearer to {size:g} mm.")
        return problem.with_outline(value / size)

    least, most = max(0.85, min(least_factor(problem) + 0.01, 1)), 1 if cut_by_resizing(problem, 1.11) else 1.1
    return Sweep("outline", label, "mm", (least * size, most * size), problem_at)


def _plate(problem: Problem, name: str) -> Sweep:
    plates = problem.bus.plates
    moved = next((plate for plate in plates if plate.name == name), None)
    if moved is None:
        raise InputError(f'The bus has no plate "{name}". {suggest(name, (plate.name for plate in plates))}')
    # Passing another plate would rename the layers.
    lowest = max((plate.top for plate in plates if plate.z < moved.z), default=-np.inf)
    highest = min((plate.z for plate in plates if plate.z > moved.z), default=np.inf) - moved.thickness

    def problem_at(z: float) -> Problem:
        if not lowest <= z <= highest:
            raise InputError(f"The plate would meet another. Keep it from {lowest:g} to {highest:g} mm.")
        shifted = tuple(replace(plate, z=z) if plate is moved else plate for plate in plates)
        return replace(problem, bus=replace(problem.bus, plates=shifted))

    size = outer_radius(problem.bus.outline)
    down, up = min(moved.z - lowest, size) / 4, min(highest - moved.z, size) / 4
    return Sweep("plate", f"Height of {name}", "mm", (moved.z - down, moved.z + up), problem_at, name)


def _with_limit(problem: Problem, key: str, expand: Callable[[float], object], value: float) -> Problem:
    return replace(problem, limits=replace(problem.limits, **{key: expand(value)}))  # type: ignore[arg-type]


def _clearance(problem: Problem) -> Sweep:
    most = 2 * problem.limits.clearance or outer_radius(problem.bus.outline) / 25
    return Sweep("clearance", "Clearance", "mm", (0, most), partial(_with_limit, problem, "clearance", float))


def _cg(problem: Problem) -> Sweep:
    """On the axes that are limited, or else on those that have a target."""
    limits = problem.limits
    axes = list(limits.cg_windows) or [axis for axis in range(3) if limits.cg_target[axis] is not None]
    if not axes:
        raise InputError('The centre of gravity has no target, so its tolerance has no effect. Set "cg_target".')
    now = max(limits.cg_tolerance[axis] or 0 for axis in axes) or outer_radius(problem.bus.outline) / 100
    problem_at = partial(_with_limit, problem, "cg_tolerance", partial(_on_axes, axes))
    return Sweep("cg-tolerance", "Centre of gravity tolerance", "mm", (now / 6, 8 * now / 3), problem_at)


def _angles(problem: Problem) -> Sweep:
    """On the pairs that are limited, or else on all."""
    tolerances = problem.limits.angle_tolerance
    pairs = [pair for pair in range(3) if tolerances[pair] is not None] or [0, 1, 2]
    now = max(tolerance or 0 for tolerance in tolerances) or 0.03
    problem_at = partial(_with_limit, problem, "angle_tolerance", partial(_on_axes, pairs))
    return Sweep("angle-tolerance", "Inertia angle tolerance", "rad", (now / 6, 8 * now / 3), problem_at)


def _on_axes(axes: list[int], value: float) -> PerAxis:
    x, y, z = (value if axis in axes else None for axis in range(3))
    return x, y, z
