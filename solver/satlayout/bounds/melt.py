"""The components as a fluid that may split among layers, and a certified least cost of pouring it."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..model.component import Component
from ..model.precision import SLACK_MM
from ..model.problem import Problem
from ..model.shapes import Circle

MOST_ITERATIONS = 120
FEWEST_ITERATIONS = 10
WORK_LIMIT = 1e6  # array elements that one call may go through, which keeps the largest problems quick


@dataclass(frozen=True)
class Melt:
    """Arrays by component, densest first. Lengths are mm."""

    masses: np.ndarray
    areas: np.ndarray
    heights: np.ndarray  # [component, layer]: of its centre of gravity
    usable: np.ndarray  # [component, layer]
    own_moment: float  # Σ m r² of each component's ground about its own centre
    capacity: float  # the area of a layer

    @classmethod
    def of(cls, problem: Problem) -> Melt:
        bus, parts = problem.bus, problem.components
        masses = np.array([part.mass for part in parts])
        areas, gyrations = np.array([_ground(part, problem.clearance(part)) for part in parts]).T
        heights = [[at.centre(0, 0, p.height)[2] + at.up * p.cg_offset[2] for at in bus.layers] for p in parts]
        usable = np.array([[layer in own for layer in bus.layers] for own in map(problem.usable_layers, parts)])
        usable[~usable.any(axis=1)] = True  # no layout is valid, so any bound is true
        order = np.argsort(areas / masses, kind="stable")
        own_moment = float(masses @ gyrations)
        return cls(masses[order], areas[order], np.array(heights)[order], usable[order], own_moment, bus.outline.area)

    @property
    def covering_mass(self) -> float:
        """The mass of the components that have ground of their own."""
        return float(self.masses[self.areas > 0].sum())

    def least_cost(self, centres: np.ndarray) -> np.ndarray:
        """For each height, a lower bound on Σ m r² about a point at that height, over all layouts.

        The cost is convex in the shares, so its tangent plane at any shares is a bound. The iteration,
        an accelerated mirror descent, only makes that bound tighter.
        """
        rise = self.masses[:, None] * (self.heights - centres[:, None, None]) ** 2
        best = np.where(self.usable, rise, np.inf).min(axis=2).sum(axis=1)
        shares = leader = np.broadcast_to(self.usable / self.usable.sum(axis=1, keepdims=True), rise.shape)
        scores = np.where(self.usable, 0.0, -np.inf)
        curvature = self.masses[:, None] * max(self.areas.sum(), 1e-9) / (math.pi * self.usable.shape[1])
        for step in range(int(np.clip(WORK_LIMIT / rise.size, FEWEST_ITERATIONS, MOST_ITERATIONS))):
            blend = 2 / (step + 2)
            probe = shares + blend * (leader - shares)
            cost, slopes = self._plan_cost(probe)
            intercept = cost - (slopes * probe).sum(axis=(1, 2)) - self.own_moment
            slopes = np.where(self.usable, slopes + rise, np.inf)
            best = np.maximum(best, intercept + slopes.min(axis=2).sum(axis=1))
            scores = scores - slopes / (blend * curvature)
            leader = np.exp(scores - scores.max(axis=2, keepdims=True))
            leader /= leader.sum(axis=2, keepdims=True)
            shares = shares + blend * (leader - shares)
        return best

    def _plan_cost(self, shares: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Σ m r² with each layer poured in rings, densest innermost, and its derivative by each share."""
        masses, areas = self.masses[:, None], self.areas[:, None]
        area, mass = shares * areas, shares * masses
        area_within = area.cumsum(axis=1) - area / 2
        mass_beyond = mass.sum(axis=1, keepdims=True) - mass.cumsum(axis=1) + mass / 2
        # No valid layout overfills a layer, so a price on that keeps the bound true.
        overfill = np.maximum(area.sum(axis=1, keepdims=True) - self.capacity, 0)
        price = self.masses.sum() / max(self.areas.sum(), 1e-9) / math.pi
        cost = (mass * area_within).sum(axis=(1, 2)) / math.pi + price * (overfill**2).sum(axis=(1, 2))
        return cost, (masses * area_within + areas * mass_beyond) / math.pi + 2 * price * overfill * areas


def _ground(part: Component, clearance: float) -> tuple[float, float]:
    """Area and squared radius of gyration of ground that the part has to itself, centred on its centre of gravity."""
    x, y, _ = part.cg_offset
    if isinstance(part.footprint, Circle):
        radius = max(part.footprint.radius + clearance / 2 - math.hypot(x, y) - SLACK_MM, 0)
        return math.pi * radius**2, radius**2 / 2
    growth = clearance / math.sqrt(2) - 2 * SLACK_MM  # so that the corners stay within half the clearance
    length, width = part.footprint.length + growth - 2 * abs(x), part.footprint.width + growth - 2 * abs(y)
    return (length * width, (length**2 + width**2) / 12) if min(length, width) > 0 else (0.0, 0.0)
