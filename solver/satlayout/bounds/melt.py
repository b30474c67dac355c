"""The components as a fluid that may split among layers, and a certified least cost of pouring it."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from ..model.component import Component
from ..model.fields import LARGEST_LENGTH_MM, SMALLEST_SIZE_MM
from ..model.precision import SLACK_MM
from ..model.problem import Problem
from ..model.shapes import Circle, Footprint, Rectangle
from ..model.structure import StackLayer

MOST_ITERATIONS = 120
FEWEST_ITERATIONS = 10
WORK_LIMIT = 1e6  # array elements that one call may go through, which keeps the largest problems quick


@dataclass(frozen=True)
class Melt:
    """Arrays by component, densest first, and by layer. Lengths are mm."""

    parts: list[Component]
    masses: np.ndarray
    areas: np.ndarray
    thicknesses: np.ndarray  # of the length of a stack that it has to itself
    levels: np.ndarray  # [component, layer]: of its centre of gravity, along the normal of the layer's frame
    usable: np.ndarray  # [component, layer]
    own_moments: np.ndarray  # [component, layer]: m r² of its ground about its own centre
    capacities: np.ndarray  # the area of each layer
    stacked: np.ndarray  # which layers are stacks

    @classmethod
    def of(cls, problem: Problem, components: Sequence[Component]) -> Melt:
        layers = problem.bus.layers
        parts = sorted(components, key=lambda part: _ground(part, problem.clearance(part))[0] / part.mass)
        masses = np.array([part.mass for part in parts])
        areas, gyrations = np.array([_ground(part, problem.clearance(part)) for part in parts]).T
        thicknesses = np.array([_thickness(part, problem.clearance(part)) for part in parts])
        faces, ups = np.array([(at.frame.axes[:, 2] @ at.frame.origin, at.up) for at in layers]).T
        levels = faces + np.outer([part.height / 2 + part.cg_offset[2] for part in parts], ups)
        allowed = ({layer.name for layer in problem.usable_layers(part)} for part in parts)
        usable = np.array([[layer.name in names for layer in layers] for names in allowed])
        usable[~usable.any(axis=1)] = True  # no layout is valid, so any bound is true
        stacked = np.array([isinstance(layer, StackLayer) for layer in layers])
        own_moments = masses[:, None] * np.where(stacked, thicknesses[:, None] ** 2 / 12, gyrations[:, None])
        capacities = np.array([layer.outline.area for layer in layers])
        return cls(parts, masses, areas, thicknesses, levels, usable, own_moments, capacities, stacked)

    @property
    def covering_mass(self) -> float:
        """The mass of the components that have ground of their own."""
        return float(self.masses[self.areas > 0].sum())

    def least_cost(self, rise: np.ndarray) -> np.ndarray:
        """For each of some points, a lower bound on Σ m r² about it, over all layouts.

        `rise` is [point, component, layer]: m times the squared distance that being on that layer already sets.
        """
        best = np.where(self.usable, rise, np.inf).min(axis=2).sum(axis=1)
        for intercept, prices in self.tangents(rise):
            best = np.maximum(best, intercept + (prices + rise).min(axis=2).sum(axis=1))
        return best

    def tangents(self, rise: np.ndarray, most: int = MOST_ITERATIONS) -> Iterator[tuple[np.ndarray, np.ndarray]]:
        """Planes under the cost of pouring: an intercept, and a price for each component on each layer.

        That cost is convex in the shares, so its tangent plane at any shares is a bound, about any point. The
        iteration, an accelerated mirror descent, only makes that bound tighter for these points.
        """
        shares = leader = np.broadcast_to(self.usable / self.usable.sum(axis=1, keepdims=True), rise.shape)
        scores = np.where(self.usable, 0.0, -np.inf)
        curvature = self.masses[:, None] * max(self.areas.sum(), 1e-9) / (math.pi * self.usable.shape[1])
        for step in range(int(np.clip(WORK_LIMIT / rise.size, FEWEST_ITERATIONS, most))):
            blend = 2 / (step + 2)
            probe = shares + blend * (leader - shares)
            cost, slopes = self._pouring_cost(probe)
            prices = np.where(self.usable, slopes - self.own_moments, np.inf)
            yield cost - (slopes * probe).sum(axis=(1, 2)), prices
            scores = scores - (prices + rise) / (blend * curvature)
            leader = np.exp(scores - scores.max(axis=2, keepdims=True))
            leader /= leader.sum(axis=2, keepdims=True)
            shares = shares + blend * (leader - shares)

    def _pouring_cost(self, shares: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Σ m r² within the layers, and its derivative by each share."""
        if not self.stacked.any():
            return self._in_rings(shares)
        rings, ring_slopes = self._in_rings(shares * ~self.stacked)
        rows, row_slopes = self._in_rows(shares * self.stacked)
        return rings + rows, np.where(self.stacked, row_slopes, ring_slopes)

    def _in_rings(self, shares: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Each face is poured in rings, densest innermost."""
        masses, areas = self.masses[:, None], self.areas[:, None]
        area, mass = shares * areas, shares * masses
        area_within = area.cumsum(axis=1) - area / 2
        mass_beyond = mass.sum(axis=1, keepdims=True) - mass.cumsum(axis=1) + mass / 2
        # No valid layout overfills a layer, so a price on that keeps the bound true.
        overfill = np.maximum(area.sum(axis=1, keepdims=True) - self.capacities, 0)
        price = self.masses.sum() / max(self.areas.sum(), 1e-9) / math.pi
        cost = (mass * area_within).sum(axis=(1, 2)) / math.pi + price * (overfill**2).sum(axis=(1, 2))
        return cost, (masses * area_within + areas * mass_beyond) / math.pi + 2 * price * overfill * areas

    def _in_rows(self, shares: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Each stack is poured outwards from its middle, densest first. A length T of density 1 costs T³ / 12."""
        densities = self.masses / np.where(self.thicknesses > 0, self.thicknesses, np.inf)
        order = np.argsort(-densities, kind="stable")
        drops, thicknesses = -np.diff(densities[order], append=0)[:, None], self.thicknesses[order, None]
        lengths = (shares[:, order] * thicknesses).cumsum(axis=1)
        slopes = thicknesses * (drops * lengths**2 / 4)[:, ::-1].cumsum(axis=1)[:, ::-1]
        return (drops * lengths**3).sum(axis=(1, 2)) / 12, slopes[:, np.argsort(order)]


def ground_of(part: Component, clearance: float) -> Footprint | None:
    """Ground that the part has to itself, centred on its centre of gravity."""
    x, y, _ = part.cg_offset
    if isinstance(part.footprint, Circle):
        radius = part.footprint.radius + clearance / 2 - math.hypot(x, y) - SLACK_MM
        return Circle(min(radius, LARGEST_LENGTH_MM)) if radius >= SMALLEST_SIZE_MM else None
    growth = clearance / math.sqrt(2) - 2 * SLACK_MM  # so that the corners stay within half the clearance
    sides = part.footprint.length + growth - 2 * abs(x), part.footprint.width + growth - 2 * abs(y)
    return Rectangle(*np.minimum(sides, LARGEST_LENGTH_MM)) if min(sides) >= SMALLEST_SIZE_MM else None


def _ground(part: Component, clearance: float) -> tuple[float, float]:
    """Its area, and its squared radius of gyration."""
    if (shape := ground_of(part, clearance)) is None:
        return 0.0, 0.0
    return shape.area, shape.radius**2 / 2 if isinstance(shape, Circle) else (shape.length**2 + shape.width**2) / 12


def _thickness(part: Component, clearance: float) -> float:
    return max(part.height + clearance - 2 * abs(part.cg_offset[2]) - 2 * SLACK_MM, 0)
