"""How a layout's balance varies when masses and positions are uncertain.

Each mass is normal about its stated value, and its inertia scales with it. Each position is uniform on a disc in
plan. All are independent, and the structure is exact.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..model.component import M2_PER_MM2, Component
from ..model.layout import Layout
from ..model.mass import NEGLIGIBLE_PRODUCT, mass_properties
from ..model.placed import place_all
from ..model.precision import SLACK_MM, SLACK_RAD
from ..model.problem import Problem
from ..model.rules import AXIS_PAIRS
from ..model.rules.balance import balance_readings

ASSUMED_MASS_SIGMA = 10.0  # percent, for a problem that states no tolerance at all
BLOCK_NUMBERS = 20_000  # samples times components in memory at once
# Standard errors by which a sampled chance must clear a confidence to count as reaching it.
SURE_ERRORS = 3.0


def mass_sigma_of(problem: Problem, part: Component) -> float:
    """One standard deviation, percent."""
    return problem.tolerances.mass_sigma if part.mass_sigma is None else part.mass_sigma


def position_tolerance_of(problem: Problem, part: Component) -> float:
    return problem.tolerances.position_tolerance if part.position_tolerance is None else part.position_tolerance


def has_tolerances(problem: Problem) -> bool:
    return any(mass_sigma_of(problem, part) or position_tolerance_of(problem, part) for part in problem.components)


def chance_range(chance: float, samples: int) -> tuple[float, float]:
    """Wilson's interval for the true chance."""
    pad = SURE_ERRORS**2 / samples
    half = math.sqrt(pad * chance * (1 - chance) + pad**2 / 4)
    return (chance + pad / 2 - half) / (1 + pad), (chance + pad / 2 + half) / (1 + pad)


@dataclass(frozen=True)
class Sample:
    """A row for each satellite drawn, and a column for each of `balance_readings`. Angles have signs here."""

    values: np.ndarray
    holds: np.ndarray
    # What the angles come from, with a column for each pair of axes, in kg m².
    products: np.ndarray
    differences: np.ndarray

    @property
    def chance(self) -> float:
        """That every balance limit holds at once."""
        return float(self.holds.all(axis=1).mean())


class UncertainLayout:
    def __init__(self, problem: Problem, layout: Layout) -> None:
        placed, bus = place_all(problem, layout.placements), problem.bus
        self.nominal = mass_properties(bus, placed)
        self.readings = balance_readings(problem.limits, self.nominal)
        # The structure is the first body. Arms are from the nominal centre of gravity.
        self._mass = np.array([bus.mass, *(item.part.mass for item in placed)])
        self._arm = np.array([bus.cg, *(item.cg for item in placed)]) - self.nominal.cg
        self._arm_squares = (self._arm[:, :, None] * self._arm[:, None, :]).reshape(-1, 9)
        self._own = np.array([bus.inertia, *(item.inertia for item in placed)])
        self._sigma = np.array([0, *(mass_sigma_of(problem, item.part) / 100 for item in placed)])
        self._reach = np.array([0, *(position_tolerance_of(problem, item.part) for item in placed)])

    def cg_variances(self) -> np.ndarray:
        """What each component adds to the variance of the centre of gravity on each axis, to first order, in mm²."""
        own_scatter = np.outer(self._reach**2 / 4, [1, 1, 0])
        weight = (self._mass / (self.nominal.mass or 1))[:, None]
        return (weight**2 * ((self._sigma[:, None] * self._arm) ** 2 + own_scatter))[1:]

    def sample(self, count: int, random: np.random.Generator) -> Sample:
        blocks = [self._draw(size, random) for size in _blocks(count, BLOCK_NUMBERS // len(self._mass))]
        cg, products, differences = np.split(np.vstack(blocks), 3, axis=1)
        tilted = abs(products) > NEGLIGIBLE_PRODUCT * self.nominal.inertia_sum
        values = np.hstack([cg, tilted * np.arctan2(2 * products, abs(differences)) / 2])
        targets = [reading.target for reading in self.readings]
        limits = [
            math.inf if r.tolerance is None else r.tolerance + (SLACK_MM if r.rule == "cg" else SLACK_RAD)
            for r in self.readings
        ]
        return Sample(values, abs(values - targets) <= limits, products, differences)

    def _draw(self, count: int, random: np.random.Generator) -> np.ndarray:
        """The centre of gravity, the products of inertia and the differences of the moments, side by side."""
        shape = count, len(self._mass)
        factor = np.maximum(1 + self._sigma * random.standard_normal(shape), 1e-9)
        mass = factor * self._mass
        first, second = mass @ self._arm, (mass @ self._arm_squares).reshape(-1, 3, 3)
        if self._reach.any():
            self._add_displacements(mass, first, second, random)
        shift = first / np.maximum(mass.sum(axis=1, keepdims=True), 1e-300)
        spread = second - first[:, :, None] * shift[:, None, :]
        spread *= M2_PER_MM2
        trace = np.trace(spread, axis1=1, axis2=2)[:, None, None]
        inertia = (factor @ self._own.reshape(-1, 9)).reshape(-1, 3, 3) + trace * np.eye(3) - spread
        i, j = np.transpose(AXIS_PAIRS)
        return np.hstack([self.nominal.cg + shift, -inertia[:, i, j], inertia[:, i, i] - inertia[:, j, j]])

    def _add_displacements(
        self, mass: np.ndarray, first: np.ndarray, second: np.ndarray, random: np.random.Generator
    ) -> None:
        """What moving each part within its disc adds to the first and second moments of mass."""
        # Single precision makes the sines several times faster.
        area, turns = random.random((2, *mass.shape), np.float32)
        away, angle = self._reach * np.sqrt(area), 2 * math.pi * turns
        moves = away * np.cos(angle), away * np.sin(angle)
        for axis, move in enumerate(moves):
            moved = mass * move
            first[:, axis] += moved.sum(axis=1)
            second[:, axis, :] += (with_arms := moved @ self._arm)
            second[:, :, axis] += with_arms
            for other, other_move in enumerate(moves):
                second[:, axis, other] += np.einsum("sn,sn->s", moved, other_move)


def _blocks(count: int, most: int) -> Iterator[int]:
    return (min(most, count - first) for first in range(0, count, most))
