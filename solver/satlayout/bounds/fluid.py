from __future__ import annotations

import math
from functools import lru_cache

import numpy as np

from ..model.component import M2_PER_MM2
from ..model.mass import constant_inertia, mass_properties
from ..model.placed import place_locked
from ..model.precision import SLACK_MM
from ..model.problem import Problem
from .melt import Melt
from .panels import least_spread
from .solid import Solids

HEIGHTS_PER_PASS = 9
PASSES = 3
MOST_SOLID_HEIGHTS = 12
SOLID_PRECISION = 2.5e-4  # as a share of the cost
MOST_CHOICES = 50_000  # components times layers, where those are not all decks
ROUNDING = 1e-12


@lru_cache(maxsize=4)
def lower_bound(problem: Problem, *, quick: bool = False) -> float | None:
    """No valid layout has a smaller inertia sum, in kg m². None where that is not the score, or too costly to prove.

    `quick` leaves out the tighter bound about a column, which takes up to a second.
    """
    bus, parts = problem.bus, problem.components
    if not problem.objective.is_inertia_alone:
        return None
    if parts and len(bus.decks) == len(bus.layers) and not any(part.pose for part in parts):
        spread = _on_decks(problem, quick)
    elif not any(part.is_free for part in parts):
        return mass_properties(bus, place_locked(problem)).inertia_sum * (1 - ROUNDING)
    elif len(parts) * len(bus.layers) <= MOST_CHOICES:
        spread = least_spread(problem)
    else:
        return None
    return (constant_inertia(problem) + 2 * max(spread, 0) * M2_PER_MM2) * (1 - ROUNDING)


def _on_decks(problem: Problem, quick: bool) -> float:
    melt = Melt.of(problem, problem.components)
    heights, costs = _over_heights(problem, melt)
    costs += _plan_surcharge(problem, melt)
    fluid = float(_floors_between(heights, costs, problem.total_mass)[0].min())
    shift = _about_axis(problem)
    if quick or math.isinf(shift) or not (solids := Solids.of(problem, melt)):
        return fluid
    height, known = float(heights[costs.argmin()]), {float(heights[end]): costs[end] for end in (0, -1)}
    least = math.inf
    for _ in range(MOST_SOLID_HEIGHTS):
        cost = solids.least_cost(height) + problem.bus.mass * (height - problem.bus.cg[2]) ** 2 + shift
        if cost <= fluid or heights[0] == heights[-1]:
            return max(fluid, cost)
        known[height], least = cost, min(least, cost)
        heights, costs = np.array(sorted(known.items())).T
        floors, places = _floors_between(heights, costs, problem.total_mass)
        height = float(places[floors.argmin()])
        if floors.min() >= (1 - SOLID_PRECISION) * least:
            break
    return max(fluid, float(floors.min()))


def _over_heights(problem: Problem, melt: Melt) -> tuple[np.ndarray, np.ndarray]:
    """Heights over all that the centre of gravity could have, closest where the cost is least, and their costs."""
    bus, total = problem.bus, problem.total_mass
    lowest = np.where(melt.usable, melt.levels, np.inf).min(axis=1)
    highest = np.where(melt.usable, melt.levels, -np.inf).max(axis=1)
    low, high = ((melt.masses @ extreme + bus.mass * bus.cg[2]) / total for extreme in (lowest, highest))
    if window := _window(problem, 2):
        low, high = np.clip(window, low, high)
    heights, costs = np.empty(0), np.empty(0)
    for _ in range(PASSES):
        fresh = np.linspace(low, high, HEIGHTS_PER_PASS)
        heights = np.append(heights, fresh)
        rise = melt.masses[:, None] * (melt.levels - fresh[:, None, None]) ** 2
        costs = np.append(costs, melt.least_cost(rise) + bus.mass * (fresh - bus.cg[2]) ** 2)
        order = np.argsort(heights)
        heights, costs = heights[order], costs[order]
        floors, _ = _floors_between(heights, costs, total)
        doubtful = np.flatnonzero(floors <= costs.min())
        low, high = heights[doubtful[0]], heights[doubtful[-1] + 1]
    return heights, costs


def _floors_between(heights: np.ndarray, costs: np.ndarray, total_mass: float) -> tuple[np.ndarray, np.ndarray]:
    """The least cost in each interval, and where. Cost − M c² is concave in the height c, so is above its chords."""
    sag, rise = total_mass * np.diff(heights) ** 2, np.diff(costs)
    along = np.clip(0.5 - rise / (2 * np.maximum(sag, 1e-30)), 0, 1)
    floors = np.minimum(costs[:-1] + along * rise - sag * along * (1 - along), np.minimum(costs[:-1], costs[1:]))
    return floors, heights[:-1] + along * np.diff(heights)


def _plan_surcharge(problem: Problem, melt: Melt) -> float:
    """What the column and the structure's own place add, in kg mm²: the best of three bounds."""
    bus, total, mass = problem.bus, problem.total_mass, float(melt.masses.sum())
    column, offset = max(bus.column_radius - SLACK_MM, 0), math.hypot(*bus.cg[:2])
    windows = [_window(problem, axis) or (-math.inf, math.inf) for axis in (0, 1)]
    if melt.covering_mass < mass * (1 - ROUNDING):
        column = 0.0  # a centre of gravity outside its envelope could lie anywhere
    # The centre of gravity may leave the axis, to ease the ring around the column, but it drags the structure along.
    around_column = mass * bus.mass / total * max(column - offset, 0) ** 2
    # The components' own centroid must lie beyond the window, to pull the whole into it.
    shortfall = sum(max(low - at, at - high, 0) ** 2 for (low, high), at in zip(windows, bus.cg, strict=False))
    counterweight = bus.mass * total / mass * shortfall
    return max(around_column, counterweight, mass * column**2 + _about_axis(problem))


def _about_axis(problem: Problem) -> float:
    """What the structure adds about the axis itself, less the most that moving to the centre of gravity can save."""
    windows = [_window(problem, axis) or (-math.inf, math.inf) for axis in (0, 1)]
    farthest = sum(max(low * low, high * high) for low, high in windows)
    return problem.bus.mass * math.hypot(*problem.bus.cg[:2]) ** 2 - problem.total_mass * farthest


def _window(problem: Problem, axis: int) -> tuple[float, float] | None:
    if axis not in problem.limits.cg_windows:
        return None
    target, tolerance = problem.limits.cg_windows[axis]
    return target - tolerance - SLACK_MM, target + tolerance + SLACK_MM
