"""How a layout's balance varies when masses and positions are uncertain.

Each mass is normal about its stated value, and its inertia scales with it. Each position is uniform on a disc in
the plane of its mounting face. All are independent, and the structure is exact. A dry mass is off by the same share as
the full one.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from ..model.component import M2_PER_MM2, Component
from ..model.layout import Layout
from ..model.mass import NEGLIGIBLE_PRODUCT, mass_properties
from ..model.placed import place_all
from ..model.problem import Problem
from ..model.rules import AXIS_PAIRS
from ..model.rules.balance import Reading, full_and_dry_readings
from ..model.rules.limits import UNLIMITED
from ..model.rules.loads import ROUNDING, loads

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


class LoadReading(Reading):
    """The mass on a plate, panel or stack that has a limit. `axes` is its name."""

    @property
    def label(self) -> str:
        return f'Mass carried by "{self.axes}"'

    @property
    def unit(self) -> str:
        return "kg"


def limits_in_words(readings: Sequence[Reading]) -> str:
    return "balance and mass limits" if any(isinstance(at, LoadReading) for at in readings) else "balance limits"


@dataclass(frozen=True)
class Sample:
    """A row for each satellite drawn, and a column for each of the readings. Angles have signs here."""

    readings: list[Reading]
    values: np.ndarray
    holds: np.ndarray
    # What the angles come from, as [satellite, full or dry, pair of axes], in kg m².
    products: np.ndarray
    differences: np.ndarray

    @property
    def chance(self) -> float:
        """That every limit holds at once."""
        return float(self.holds.all(axis=1).mean())


class UncertainLayout:
    """`readings` are those of balance, full and then dry, and then the masses that have limits."""

    def __init__(self, problem: Problem, layout: Layout) -> None:
        placed, bus = place_all(problem, layout.placements), problem.bus
        self.nominal = mass_properties(bus, placed)
        limited = [load for load in loads(problem, placed, "mass") if load.most is not None]
        self.readings = full_and_dry_readings(problem, placed)
        self.readings += [LoadReading("max_mass", at.carrier.name, at.total, 0, at.most, ROUNDING) for at in limited]
        self._reads_products = problem.limits.max_products != UNLIMITED
        # The structure is the first body. Arms are from the nominal centre of gravity.
        self._mass = np.array([bus.mass, *(item.part.mass for item in placed)])
        dry_share = np.array([1, *(item.part.mass_when_dry / item.part.mass for item in placed)])
        self._states = [np.ones(len(self._mass)), dry_share][: 1 + problem.has_dry_state]
        carried = [[0, *(item.name in load.components for item in placed)] for load in limited]
        self._carried = np.reshape(carried, (len(limited), len(self._mass))) * self._mass
        self._arm = np.array([bus.cg, *(item.cg for item in placed)]) - self.nominal.cg
        self._arm_squares = (self._arm[:, :, None] * self._arm[:, None, :]).reshape(-1, 9)
        self._own = np.array([bus.inertia, *(item.inertia for item in placed)])
        self._sigma = np.array([0, *(mass_sigma_of(problem, item.part) / 100 for item in placed)])
        reach = np.array([0, *(position_tolerance_of(problem, item.part) for item in placed)])
        # [body, satellite's axis, two radii of its disc]
        self._discs = reach[:, None, None] * np.array([np.eye(3), *(at.layer.frame.axes for at in placed)])[:, :, :2]

    def cg_variances(self) -> np.ndarray:
        """What each component adds to the variance of the centre of gravity on each axis, to first order, in mm²."""
        own_scatter = (self._discs**2).sum(axis=2) / 4
        weight = (self._mass / (self.nominal.mass or 1))[:, None]
        return (weight**2 * ((self._sigma[:, None] * self._arm) ** 2 + own_scatter))[1:]

    def sample(self, count: int, random: np.random.Generator) -> Sample:
        blocks = [self._draw(size, random) for size in _blocks(count, BLOCK_NUMBERS // len(self._mass))]
        states, carried = (np.concatenate(part) for part in zip(*blocks, strict=True))
        cg, products, differences = np.split(states, 3, axis=2)
        tilted = abs(products) > NEGLIGIBLE_PRODUCT * self.nominal.inertia_sum
        columns = [cg, tilted * np.arctan2(2 * products, abs(differences)) / 2, *[products] * self._reads_products]
        values = np.hstack([np.concatenate(columns, axis=2).reshape(count, -1), carried])
        targets = [reading.target for reading in self.readings]
        limits = [math.inf if r.tolerance is None else r.tolerance + r.slack for r in self.readings]
        return Sample(self.readings, values, abs(values - targets) <= limits, products, differences)

    def _draw(self, count: int, random: np.random.Generator) -> tuple[np.ndarray, np.ndarray]:
        """The balance of each state, and the mass on each carrier that has a limit."""
        factor = np.maximum(1 + self._sigma * random.standard_normal((count, len(self._mass))), 1e-9)
        moves = self._displacements(count, random) if self._discs.any() else {}
        states = [self._balance(factor * share, moves) for share in self._states]
        return np.stack(states, axis=1), factor @ self._carried.T

    def _displacements(self, count: int, random: np.random.Generator) -> dict[int, np.ndarray]:
        """Of each part within its disc, along each axis on which any has one."""
        # Single precision makes the sines several times faster.
        area, turns = random.random((2, count, len(self._mass)), np.float32)
        away, angle = np.sqrt(area), 2 * math.pi * turns
        first, second = away * np.cos(angle), away * np.sin(angle)
        radii = enumerate(self._discs.transpose(1, 2, 0))
        return {axis: first * along[0] + second * along[1] for axis, along in radii if along.any()}

    def _balance(self, factor: np.ndarray, moves: dict[int, np.ndarray]) -> np.ndarray:
        """The centre of gravity, the products of inertia and the differences of the moments, side by side."""
        mass = factor * self._mass
        first, second = mass @ self._arm, (mass @ self._arm_squares).reshape(-1, 3, 3)
        for axis, move in moves.items():
            moved = mass * move
            first[:, axis] += moved.sum(axis=1)
            second[:, axis, :] += (with_arms := moved @ self._arm)
            second[:, :, axis] += with_arms
            for other, other_move in moves.items():
                second[:, axis, other] += np.einsum("sn,sn->s", moved, other_move)
        shift = first / np.maximum(mass.sum(axis=1, keepdims=True), 1e-300)
        spread = second - first[:, :, None] * shift[:, None, :]
        spread *= M2_PER_MM2
        trace = np.trace(spread, axis1=1, axis2=2)[:, None, None]
        inertia = (factor @ self._own.reshape(-1, 9)).reshape(-1, 3, 3) + trace * np.eye(3) - spread
        i, j = np.transpose(AXIS_PAIRS)
        return np.hstack([self.nominal.cg + shift, -inertia[:, i, j], inertia[:, i, i] - inertia[:, j, j]])


def _blocks(count: int, most: int) -> Iterator[int]:
    return (min(most, count - first) for first in range(0, count, most))
