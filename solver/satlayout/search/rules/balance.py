"""The centre of gravity, the inertia angles and the products of inertia."""

from __future__ import annotations

import math

from ...model.problem import Problem
from ..demands import Centre, Demands, Tilt
from .rule import Rule

STEEPEST = 0.75  # radians; at a quarter of π the slope would be endless


def _encode(problem: Problem, demands: Demands) -> None:
    limits = problem.limits
    demands.centres += [Centre(axis, *window) for axis, window in limits.cg_windows.items()]
    for pair, angle in enumerate(limits.angle_tolerance):
        if angle is not None and angle < math.pi / 4:
            demands.tilts.append(Tilt(pair, math.tan(2 * min(angle, STEEPEST)), 2 * limits.product_reserve[pair]))
    for pair, most in enumerate(limits.max_products):
        if most is not None:
            demands.tilts.append(Tilt(pair, 0.0, -2 * most))
    # The plan kernels have one window for each pair of axes.
    demands.needs_space |= len({tilt.pair for tilt in demands.tilts}) < len(demands.tilts)


RULE = Rule(_encode)
