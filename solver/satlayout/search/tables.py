"""The numbers of a problem that every set of kernels takes in the same form."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from ..model.precision import SLACK_MM
from ..model.problem import Problem
from .demands import Demands
from .kernels.moments import FIRST_ANGLE
from .kernels.records import Z
from .scaling import Scaling

# The search aims this far inside every rule, so that parts end apart and not merely within the slack.
MARGIN_MM = SLACK_MM / 10
MOST_MARGIN = 1e-6  # part sizes


class Tables:
    def __init__(self, problem: Problem, demands: Demands) -> None:
        self.problem, self.demands = problem, demands
        self.scaling = Scaling.of(problem)
        self.margin = min(MARGIN_MM / self.scaling.length, MOST_MARGIN)
        by_area = np.argsort(
            [part.footprint.area / self.scaling.length**2 for part in problem.components], kind="stable"
        )
        self.movable = np.array([k for k in by_area if problem.components[k].is_free], np.uint32)

    def sum_tables(self, layer_count: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Amounts, layers and limits, each sum in units of its typical amount."""
        sums, names = self.demands.sums, [layer.name for layer in self.problem.bus.layers]
        amounts = np.array([each.amounts for each in sums], float).reshape(len(sums), len(self.problem.components))
        units = amounts.sum(axis=1) / (amounts > 0).sum(axis=1)
        covers = np.zeros((len(sums), layer_count))
        for row, each in zip(covers, sums, strict=True):
            row[[names.index(name) for name in each.layers]] = 1
        return amounts / units[:, None], covers, np.array([each.limit for each in sums]) / units

    def window_rows(self, total_mass: float, pressure: float, loose_axis: int = -1) -> Iterator[tuple[float, ...]]:
        """The quantity, low, high and scale of each balance limit."""
        scaling = self.scaling
        lever = float(np.linalg.norm([part.mass / scaling.mass for part in self.problem.components]))
        for axis, target, tolerance in self.demands.centres:
            middle = scaling.height(target) if axis == Z else target / scaling.length
            half = (tolerance + (SLACK_MM / 2 if axis == loose_axis else -min(tolerance, MARGIN_MM))) / scaling.length
            yield axis, middle - half, middle + half, total_mass / scaling.mass / lever
        for pair, slope, spare in self.demands.tilts:
            scale = 1 / (2 * lever * math.sqrt(pressure) * math.hypot(1, slope))
            margin = 2 * self.margin / scale
            margin = margin * min(1, 1e3 * slope) if slope else min(margin, abs(spare) / scaling.inertia / 2)
            yield FIRST_ANGLE + pair, margin + spare / scaling.inertia, slope, scale

    def structure_moments(self) -> np.ndarray:
        bus, scaling = self.problem.bus, self.scaling
        x, y, z = bus.cg[0] / scaling.length, bus.cg[1] / scaling.length, scaling.height(bus.cg[2])
        point = np.array([x, y, z, x * x, y * y, z * z, x * y, x * z, y * z]) * bus.mass / scaling.mass
        return point + np.array([0, 0, 0, *scaling.second_moments(np.array([bus.inertia]))[0]])
