"""A tighter bound about a column: solid footprints cannot fill the ground beside it, as a fluid would.

For any rents that are not negative, the components together pay no more than all the ground is worth. So Σ m r² is at
least the sum of each component's least m r² plus rent, less that worth. The rents are chosen to make this great.
"""

from __future__ import annotations

import math
from collections import Counter
from typing import NamedTuple

import numpy as np

from ..model.precision import SLACK_MM
from ..model.problem import Problem
from ..model.shapes import Circle, Footprint, outer_radius
from .melt import Melt, ground_of
from .products import product
from .rents import DISC_SPOTS, RECTANGLE_SPOTS, RINGS, Ground

MOST_SPOTS = 6000  # with these, about a second's work
MOST_LAYERS = 6
FIRST_BLUR, LAST_BLUR = 0.02, 8e-5  # as shares of a mean component's cost
SHARPENING = 4
SMOOTHING = 0.003  # steep rents would cost more in the proof than they gain
MOST_STEPS = 12  # of Newton's method, at one blur
SHORTEST_STEP = 1e-3


class _Kind(NamedTuple):
    shape: Footprint
    mass: float
    levels: tuple[float, ...]  # infinite on the layers that it may not use


class Solids:
    """Bounds Σ m r² of the components about a point of the axis, in kg mm²."""

    def __init__(self, ground: Ground, counts: Counter[_Kind]) -> None:
        self._ground, self._kinds, self._counts = ground, list(counts), np.array(list(counts.values()))
        self._masses = np.array([kind.mass for kind in counts])
        self._levels = np.array([kind.levels for kind in counts])
        spots = {shape: ground.some_spots(shape) for shape in dict.fromkeys(kind.shape for kind in counts)}
        sizes = [len(spots[kind.shape][0]) for kind in counts]
        self._owner, self._firsts = np.repeat(np.arange(len(counts)), sizes), np.cumsum([0, *sizes[:-1]])
        self._plan_costs = np.concatenate([kind.mass * spots[kind.shape][0] for kind in counts])
        self._shares = np.vstack([spots[kind.shape][1] for kind in counts])
        self._typical = float(np.average(self._masses, weights=self._counts) * np.mean(ground.radii**2))
        self._rent_unit = self._typical / self._shares.sum(axis=1).max()
        steps = np.diff(np.eye(RINGS + 1, RINGS), axis=0)
        self._roughness = SMOOTHING * self._typical / self._rent_unit**2 * steps.T @ steps

    @classmethod
    def of(cls, problem: Problem, melt: Melt) -> Solids | None:
        """None where it does not apply, or would take too long."""
        bus = problem.bus
        column, wall = bus.column_radius - SLACK_MM, outer_radius(bus.outline)
        if not 0 < column < 0.9 * wall or any(layer.external for layer in bus.layers):
            return None
        crowd = math.sqrt(column**2 + 2 * melt.areas.sum() / (math.pi * len(bus.layers)))
        ground, counts = Ground(column, min(max(crowd, 1.1 * column), wall), wall), Counter[_Kind]()
        for part, levels in zip(melt.parts, np.where(melt.usable, melt.levels, np.inf).tolist(), strict=True):
            shape = ground_of(part, problem.clearance(part))
            if shape is None or outer_radius(shape) >= wall or (shape := ground.claim(shape)) is None:
                return None
            counts[_Kind(shape, part.mass, tuple(levels))] += 1
        spots = sum(DISC_SPOTS if isinstance(kind.shape, Circle) else RECTANGLE_SPOTS for kind in counts)
        return cls(ground, counts) if spots <= MOST_SPOTS and len(bus.layers) <= MOST_LAYERS else None

    def least_cost(self, height: float) -> float:
        rise = self._masses[:, None] * (self._levels - height) ** 2
        rents = self._best_rents(rise)
        table, plan = self._ground.table(rents), np.empty(rise.shape)
        for shape in dict.fromkeys(kind.shape for kind in self._kinds):
            rows = [kind.shape == shape for kind in self._kinds]
            masses, which = np.unique(self._masses[rows], return_inverse=True)
            plan[rows] = self._ground.least_costs(shape, masses, rents, table)[which]
        return float(self._counts @ (plan + rise).min(axis=1) - (self._ground.areas @ rents).sum())

    def _best_rents(self, rise: np.ndarray) -> np.ndarray:
        """[ring, layer]. Each component's choice of a place is blurred, less and less. Nothing here needs proof."""
        blur, rents = FIRST_BLUR, np.full((RINGS, rise.shape[1]), self._rent_unit / 4)
        costs = rise[self._owner].T + self._plan_costs
        while blur > 0.9 * LAST_BLUR:
            rents, blur = self._climbed(rents, costs, blur * self._typical), blur / SHARPENING
        return rents

    def _climbed(self, rents: np.ndarray, costs: np.ndarray, blur: float) -> np.ndarray:
        value, weights = self._blurred(rents, costs, blur)
        for _ in range(MOST_STEPS):
            step, gain = self._newton_step(rents, weights, blur)
            if gain < blur:
                break
            length = min(1.0, 0.95 / max((-step / rents).max(), 1e-9))
            while (tried := self._blurred(rents + length * step, costs, blur))[0] < value:
                if (length := length / 3) < SHORTEST_STEP:
                    return rents
            rents, (value, weights) = rents + length * step, tried
        return rents

    def _blurred(self, rents: np.ndarray, costs: np.ndarray, blur: float) -> tuple[float, np.ndarray]:
        """The bound with soft minima and a barrier at a rent of 0, and the weight of each [layer, spot]."""
        total = costs + product(rents.T, self._shares.T)
        least = np.minimum.reduceat(total.min(axis=0), self._firsts)
        weights = np.exp(np.maximum((least[self._owner] - total) / blur, -40))
        sums = np.add.reduceat(weights.sum(axis=0), self._firsts)
        value = self._counts @ (least - blur * np.log(sums)) + blur * np.log(rents).sum()
        value -= (self._ground.areas @ rents).sum() + (rents * (self._roughness @ rents)).sum() / 2
        return float(value), weights / sums[self._owner]

    def _newton_step(self, rents: np.ndarray, weights: np.ndarray, blur: float) -> tuple[np.ndarray, float]:
        size, counts = rents.size, self._counts
        means, curvature = np.zeros((len(counts), *rents.shape)), np.zeros((*rents.shape, *rents.shape))
        for layer, row in enumerate(weights):
            live = np.flatnonzero(row > 1e-7)
            shares, owners = self._shares[live], self._owner[live]
            means[:, :, layer] = product((owners == np.arange(len(counts))[:, None]) * row[live], shares)
            curvature[:, layer, :, layer] = product(shares.T * (row[live] * counts[owners]), shares)
        means = means.reshape(-1, size)
        slope = counts @ means + (blur / rents - self._ground.areas[:, None] - self._roughness @ rents).ravel()
        bend = (curvature.reshape(size, size) - product(means.T * counts, means)) / blur
        bend += np.diag(blur / rents.ravel() ** 2) + np.kron(self._roughness, np.eye(len(weights)))
        step = np.linalg.solve(bend, slope)
        return step.reshape(rents.shape), float(slope @ step)
