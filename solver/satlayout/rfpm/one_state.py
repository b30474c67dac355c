"""Solving RFPM for one assignment."""

from __future__ import annotations

import io
import threading

import numpy as np
from pyomo.repn.plugins.nl_writer import NLWriter

from ..model.mass import mass_properties
from ..model.placed import place_all
from ..model.precision import SLACK_MM
from .circles import Circles, Gaps
from .model import build_model, read_point
from .nlp import Ending, NlpSolver
from .soft_layout import SoftLayout
from .start import Point, starting_point

# A constraint is in the model once it has had less than this many mean radii to spare.
REACH = 2.0
MOST_ROUNDS = 6
MOST_RESTARTS = 2  # of a solver that ran out of iterations, from where it ended
# Pyomo's writer keeps global state. Threads would only take turns at it anyway.
_PYOMO = threading.Lock()


def solve_state(circles: Circles, solver: NlpSolver, random: np.random.Generator) -> SoftLayout:
    """Solve with the constraints between neighbours only, and again with more if the result breaks another."""
    point = starting_point(circles, random)
    reach = REACH * float(circles.r.mean())
    least_gaps = circles.gaps(point.xy, circles.radii(point.alpha))
    restarts = 0
    for _ in range(MOST_ROUNDS):
        point, ending = _solve_once(circles, point, least_gaps, reach, solver)
        gaps = circles.gaps(point.xy, circles.radii(point.alpha))
        if ending is Ending.OUT_OF_ITERATIONS and restarts < MOST_RESTARTS:
            restarts += 1
        elif ending is not Ending.SOLVED or not gaps.broken_only_here(least_gaps, reach, SLACK_MM):
            break
        least_gaps = least_gaps.least(gaps)
    return _soft_layout(circles, point, ending is Ending.SOLVED and gaps.smallest >= -SLACK_MM)


def _solve_once(circles: Circles, start: Point, gaps: Gaps, reach: float, solver: NlpSolver) -> tuple[Point, Ending]:
    text = io.StringIO()
    with _PYOMO:
        solver.require_open()
        model = build_model(circles, start, gaps, reach)
        solver.require_open()
        variables = NLWriter().write(model, text, linear_presolve=False, skip_trivial_constraints=False).variables
    values, ending = solver.solve(text.getvalue(), len(variables))
    if len(values) != len(variables) or not (np.abs(values) < 100).all():
        return start, Ending.FAILED
    for variable, value in zip(variables, values, strict=True):
        variable.set_value(value, skip_validation=True)
    return read_point(model, circles, start), ending


def _soft_layout(circles: Circles, point: Point, solved: bool) -> SoftLayout:
    problem, placements = circles.problem, point.placements(circles)
    inertia_sum = mass_properties(problem.bus, place_all(problem, placements)).inertia_sum
    penalty = float(circles.gamma * circles.sT @ (1 - point.alpha))
    alphas = {problem.components[i].name: float(point.alpha[i]) for i in circles.cuboids}
    return SoftLayout(placements, inertia_sum, inertia_sum + penalty, alphas, solved)
