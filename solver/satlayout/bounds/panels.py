"""The fluid bound on any structure. Each face is poured in rings about the foot of the centre of gravity."""

from __future__ import annotations

import itertools
import math

import numpy as np

from ..model.placed import place_locked
from ..model.precision import SLACK_MM
from ..model.problem import Problem
from ..model.shapes import outer_radius
from .melt import Melt

MOST_PASSES = 32
FEWEST_PASSES = 6
ITERATIONS = 25
MOST_BOXES = 32  # halved in one pass
WORK_LIMIT = 1.5e5  # array elements for each pass and each set of prices
PRECISION = 2e-3  # as a share of the cost
CORNERS = np.array(list(itertools.product((-1, 1), repeat=3)))


class _Cost:
    """Under the least Σ m r² about a point that any layout has, in kg mm²."""

    def __init__(self, problem: Problem) -> None:
        bus, held = problem.bus, place_locked(problem)
        self.still_masses = np.array([bus.mass, *(item.part.mass for item in held)])
        self.still_places = np.array([bus.cg, *(item.cg for item in held)])
        self.melt = Melt.of(problem, [part for part in problem.components if part.is_free])
        self._normals = np.array([layer.frame.axes[:, 2] for layer in bus.layers])
        self._origins = np.array([layer.frame.origin for layer in bus.layers])
        self._off_axis = np.array([math.hypot(*part.cg_offset[:2]) for part in self.melt.parts])
        self._tangents = [(0.0, np.where(self.melt.usable, 0.0, np.inf))]

    def about(self, points: np.ndarray) -> np.ndarray:
        rise = self._rise(points)
        poured = [intercept + (rise + prices).min(axis=2).sum(axis=1) for intercept, prices in self._tangents]
        return np.max(poured, axis=0) + ((points[:, None] - self.still_places) ** 2).sum(axis=2) @ self.still_masses

    def tighten_at(self, point: np.ndarray) -> None:
        rise = self._rise(point[None])
        found = ((float(intercept[0]), prices[0]) for intercept, prices in self.melt.tangents(rise, ITERATIONS))
        self._tangents.append(max(found, key=lambda plane: plane[0] + (plane[1] + rise[0]).min(axis=1).sum()))

    def _rise(self, points: np.ndarray) -> np.ndarray:
        """A face sets the distance along its normal, and a stack the distance from its axis."""
        melt = self.melt
        apart = melt.levels - (points @ self._normals.T)[:, None]
        if melt.stacked.any():
            arms = points[:, None] - self._origins[melt.stacked]
            to_axis = np.linalg.norm(np.cross(arms, self._normals[melt.stacked]), axis=2)
            apart[:, :, melt.stacked] = np.maximum(to_axis[:, None] - self._off_axis[:, None], 0)
        return melt.masses[:, None] * apart**2


def least_spread(problem: Problem) -> float:
    """The least Σ m r² over every place that the centre of gravity could have, by halving the lowest boxes.

    The true cost − M |c|² is concave in the point c. So in a box it is no less than at the lowest corner, less M times
    the square of half the diagonal.
    """
    cost = _Cost(problem)
    low, high = _box_of_the_centre(problem, cost)
    middles, halves, floors = ((low + high) / 2)[None], ((high - low) / 2)[None], np.zeros(1)
    count = int(np.clip(WORK_LIMIT / (2 * len(CORNERS) * cost.melt.usable.size), 1, MOST_BOXES))
    lowest = np.clip(problem.bus.cg, low, high)
    for number in range(MOST_PASSES):
        cost.tighten_at(lowest)
        chosen, waiting = np.split(np.argsort(floors, kind="stable"), [count])
        step = np.eye(3)[halves[chosen].argmax(axis=1)] * halves[chosen] / 2
        middle = np.vstack([middles[chosen] - step, middles[chosen] + step])
        half = np.tile(halves[chosen] - step, (2, 1))
        corners = (middle[:, None] + CORNERS * half[:, None]).reshape(-1, 3)
        points, which = np.unique(corners.round(9), axis=0, return_inverse=True)
        costs = cost.about(points)
        floor = costs[which].reshape(len(middle), -1).min(axis=1) - problem.total_mass * (half**2).sum(axis=1)
        middles, halves = np.vstack([middles[waiting], middle]), np.vstack([halves[waiting], half])
        floors, lowest = np.append(floors[waiting], floor), points[costs.argmin()]
        if number >= FEWEST_PASSES and floors.min() >= (1 - PRECISION) * costs.min():
            break
    return float(floors.min())


def _box_of_the_centre(problem: Problem, cost: _Cost) -> np.ndarray:
    reaches = [outer_radius(part.footprint) + part.height + math.hypot(*part.cg_offset) for part in cost.melt.parts]
    free = cost.melt.masses.sum() * problem.bus.bounds + np.array([[-1], [1]]) * (cost.melt.masses @ reaches)
    box = (cost.still_masses @ cost.still_places + free) / problem.total_mass
    for axis, (target, tolerance) in problem.limits.cg_windows.items():
        box[:, axis] = np.clip([target - tolerance - SLACK_MM, target + tolerance + SLACK_MM], *box[:, axis])
    return box
