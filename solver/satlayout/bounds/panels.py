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

PASSES = 8
PRICED_PASSES = 5
ITERATIONS = 30
MOST_BOXES = 64
WORK_LIMIT = 4e5  # array elements for each pass and each set of prices
CORNERS = np.array(list(itertools.product((-1, 1), repeat=3)))
LATTICE = np.array(list(itertools.product((-1, 0, 1), repeat=3)))
# For each eighth of a box, which points of the box's lattice are its corners.
EIGHTHS = np.array([np.flatnonzero((LATTICE * corner >= 0).all(axis=1)) for corner in CORNERS])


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
    """The least Σ m r² over every place that the centre of gravity could have, by halving boxes.

    The true cost − M |c|² is concave in the point c. So in a box it is no less than at the lowest corner, less M times
    the square of half the diagonal.
    """
    cost = _Cost(problem)
    low, high = _box_of_the_centre(problem, cost)
    middles, half, dropped = ((low + high) / 2)[None], (high - low) / 2, math.inf
    most_boxes = int(np.clip(WORK_LIMIT / (len(LATTICE) * cost.melt.usable.size), 1, MOST_BOXES))
    lowest = np.clip(problem.bus.cg, low, high)
    for number in range(PASSES):
        if number < PRICED_PASSES:
            cost.tighten_at(lowest)
        points = (middles[:, None] + LATTICE * half).reshape(-1, 3)
        costs, half = cost.about(points), half / 2
        floors = costs.reshape(len(middles), -1)[:, EIGHTHS].min(axis=2).ravel() - problem.total_mass * half @ half
        order, lowest = np.argsort(floors, kind="stable"), points[costs.argmin()]
        middles = (middles[:, None] + CORNERS * half).reshape(-1, 3)[order[:most_boxes]]
        dropped = floors[order[most_boxes:]].min(initial=dropped)
    return float(min(dropped, floors.min()))


def _box_of_the_centre(problem: Problem, cost: _Cost) -> np.ndarray:
    reaches = [outer_radius(part.footprint) + part.height + math.hypot(*part.cg_offset) for part in cost.melt.parts]
    free = cost.melt.masses.sum() * problem.bus.bounds + np.array([[-1], [1]]) * (cost.melt.masses @ reaches)
    box = (cost.still_masses @ cost.still_places + free) / problem.total_mass
    for axis, (target, tolerance) in problem.limits.cg_windows.items():
        box[:, axis] = np.clip([target - tolerance - SLACK_MM, target + tolerance + SLACK_MM], *box[:, axis])
    return box
