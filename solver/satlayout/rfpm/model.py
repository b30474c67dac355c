"""RFPM (the paper's section 4.1.2) in Pyomo, with the paper's symbols.

    minimise    Ixx + Iyy + Izz + Σ γ sT (1 − α)
    subject to  fr ≥ r − sT (1 − α) and 0 ≤ α ≤ 1 for each cuboid, fr = r for each cylinder,
                the circles apart and inside, and the balance limits held.

Lengths are in units of the outline's radius, so that a CubeSat solves like a large bus.
"""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from pyomo.core import ConcreteModel, Constraint, ConstraintList, Objective, Var, quicksum

from ..model.component import M2_PER_MM2
from ..model.mass import mass_properties
from ..model.placed import Placed, place_all
from ..model.rules import AXIS_PAIRS
from .circles import Circles, Gaps
from .start import Point


def build_model(circles: Circles, start: Point, gaps: Gaps, reach: float) -> ConcreteModel:
    """The model, less the constraints whose `gaps` are beyond `reach`."""
    model = ConcreteModel("RFPM")
    placed = place_all(circles.problem, start.placements(circles))
    _add_soft_circles(model, circles, start)
    _add_no_overlap(model, circles, gaps, reach)
    _add_containment(model, circles, gaps, reach)
    _add_distances(model, circles, gaps, reach)
    spread = _add_centre_of_gravity(model, circles, placed)
    _add_inertia_angles(model, circles, placed, spread)

    # The bodies' own inertia is left out, since no variable changes it.
    inertia_sum = 2 * (spread(0, 0) + spread(1, 1))
    penalty = quicksum(float(circles.gamma[i] * circles.sT[i]) * (1 - model.alpha[i]) for i in circles.cuboids)
    typical = _inertia_unit(circles) + float(circles.gamma @ circles.sT) / len(placed)
    model.objective = Objective(expr=(inertia_sum * _inertia_unit(circles) + penalty) / typical)
    return model


def read_point(model: ConcreteModel, circles: Circles, start: Point) -> Point:
    xy = np.array([(model.x[i].value, model.y[i].value) for i in model.x]) * circles.size
    alpha = np.ones(len(xy))
    alpha[circles.cuboids] = [model.alpha[i].value for i in circles.cuboids]
    return Point(np.where(circles.locked[:, None], start.xy, xy), alpha.clip(0, 1), start.angles)


def _inertia_unit(circles: Circles) -> float:
    """kg m² in one unit of the model: an average component at the wall."""
    return _mass_unit(circles) * circles.size**2 * M2_PER_MM2


def _mass_unit(circles: Circles) -> float:
    return float(np.mean([part.mass for part in circles.problem.components]))


def _add_soft_circles(model: ConcreteModel, circles: Circles, start: Point) -> None:
    everyone = range(len(circles.r))
    x, y, fr, r, sT = (
        (values / circles.size).tolist() for values in (*start.xy.T, circles.radii(start.alpha), circles.r, circles.sT)
    )
    model.x = Var(everyone, initialize=dict(enumerate(x)))
    model.y = Var(everyone, initialize=dict(enumerate(y)))
    model.fr = Var(everyone, initialize=dict(enumerate(fr)))
    model.alpha = Var(circles.cuboids, bounds=(0, 1), initialize=lambda _, i: float(start.alpha[i]))
    model.flexible = ConstraintList()
    for i in everyone:
        if i in model.alpha and circles.fixed_alpha is None:
            model.flexible.add(model.fr[i] >= r[i] - sT[i] * (1 - model.alpha[i]))
        else:
            model.fr[i].fix()
        if circles.locked[i]:
            model.x[i].fix()
            model.y[i].fix()
    if circles.fixed_alpha is not None:
        model.alpha.fix()


def _near(gaps: np.ndarray, reach: float) -> list[list[int]]:
    return np.argwhere(gaps < reach).tolist()


def _apart_squared(model: ConcreteModel, i: int, j: int) -> Any:
    return (model.x[i] - model.x[j]) ** 2 + (model.y[i] - model.y[j]) ** 2


def _add_no_overlap(model: ConcreteModel, circles: Circles, gaps: Gaps, reach: float) -> None:
    model.no_overlap = ConstraintList()
    for i, j in _near(gaps.pairs, reach):
        clearance = float(circles.pair_clearance[i, j]) / circles.size
        model.no_overlap.add((model.fr[i] + model.fr[j] + clearance) ** 2 <= _apart_squared(model, i, j))
    for i, k in _near(gaps.obstacles, reach):
        x, y = (circles.obstacle_xy[k] / circles.size).tolist()
        radius = float(circles.obstacle_r[k] + circles.clearance[i]) / circles.size
        model.no_overlap.add((model.fr[i] + radius) ** 2 <= (model.x[i] - x) ** 2 + (model.y[i] - y) ** 2)


def _add_containment(model: ConcreteModel, circles: Circles, gaps: Gaps, reach: float) -> None:
    model.inside = ConstraintList()
    for i, side in _near(gaps.walls, reach):
        clearance = float(circles.clearance[i]) / circles.size
        if circles.sides is None:
            # The bound rules out the false root, in which a circle is larger than the outline.
            model.fr[i].setub(max(1 - clearance, model.fr[i].value if model.fr[i].fixed else 0))
            model.inside.add(model.x[i] ** 2 + model.y[i] ** 2 <= (1 - clearance - model.fr[i]) ** 2)
        else:
            (nx, ny), offset = circles.sides[0][side].tolist(), float(circles.sides[1][side]) / circles.size
            model.inside.add(nx * model.x[i] + ny * model.y[i] + model.fr[i] + clearance <= offset)


def _add_distances(model: ConcreteModel, circles: Circles, gaps: Gaps, reach: float) -> None:
    model.distances = ConstraintList()
    for i, j in _near(gaps.spacings, reach):
        model.distances.add(_apart_squared(model, i, j) >= float(circles.spacing[i, j] / circles.size) ** 2)
    for i, j, most in circles.tethers:
        model.distances.add(_apart_squared(model, i, j) <= (most / circles.size) ** 2)


def _add_centre_of_gravity(model: ConcreteModel, circles: Circles, placed: list[Placed]) -> Any:
    """Returns spread(a, b): Σ m (a − cg a) (b − cg b) over the structure and the components, for two axes."""
    problem, size = circles.problem, circles.size
    start_cg = (mass_properties(problem.bus, placed).cg / size).tolist()
    masses = [mass / _mass_unit(circles) for mass in (problem.bus.mass, *(item.part.mass for item in placed))]
    centres = [[value / size for value in problem.bus.cg]]
    for i, item in enumerate(placed):
        dx, dy, z = ((item.cg - [item.at.x, item.at.y, 0]) / size).tolist()
        centres.append([model.x[i] + dx, model.y[i] + dy, z])

    model.cg = Var(range(2), initialize=lambda _, axis: start_cg[axis])
    moments = [quicksum(m * centre[axis] for m, centre in zip(masses, centres, strict=True)) for axis in range(2)]
    model.defines_cg = Constraint(range(2), rule=lambda _, axis: sum(masses) * model.cg[axis] == moments[axis])
    for axis, (target, tolerance) in problem.limits.cg_windows.items():
        if axis in model.cg:  # the assignment alone sets z
            model.cg[axis].bounds = (target - tolerance) / size, (target + tolerance) / size
    cg = [model.cg[0], model.cg[1], start_cg[2]]

    def spread(a: int, b: int) -> Any:
        about_origin = quicksum(m * centre[a] * centre[b] for m, centre in zip(masses, centres, strict=True))
        return about_origin - sum(masses) * cg[a] * cg[b]

    return spread


def _add_inertia_angles(model: ConcreteModel, circles: Circles, placed: list[Placed], spread: Any) -> None:
    """|2 Pab| ≤ tan(2 limit) |Iaa − Ibb|, keeping the larger moment of the start as the larger."""
    problem = circles.problem
    own = ((sum(item.inertia for item in placed) + np.array(problem.bus.inertia)) / _inertia_unit(circles)).tolist()
    at_start = mass_properties(problem.bus, placed).inertia
    model.inertia_angles = ConstraintList()
    for (a, b), limit in zip(AXIS_PAIRS, problem.limits.angle_tolerance, strict=True):
        if limit is not None and limit < math.pi / 4:
            product = spread(a, b) - own[a][b]
            difference = own[a][a] - own[b][b] + spread(b, b) - spread(a, a)
            slope = math.copysign(math.tan(2 * limit), at_start[a, a] - at_start[b, b])
            for sign in (1, -1):
                model.inertia_angles.add(sign * 2 * product <= slope * difference)
