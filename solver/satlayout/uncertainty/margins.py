"""How far inside each limit of balance or mass a layout must stay, for all of them to hold under its tolerances."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from statistics import NormalDist
from typing import NamedTuple

import numpy as np

from ..model.fields import Vector, as_vector
from ..model.problem import Problem
from ..model.relaxation import Change, Path, relaxed
from ..model.rules import AXES, Limits
from ..model.rules.balance import PAIRS
from .sampling import Sample

# A window is never narrowed below this share of itself: the search needs some width to aim at.
NARROWEST = 0.03
# The margins that are tried, in standard deviations.
MARGINS = [step / 20 for step in range(101)]
_NORMAL = NormalDist()


@dataclass(frozen=True)
class _GuardedLimits(Limits):
    product_reserve: Vector = (0.0, 0.0, 0.0)


def with_margins(problem: Problem, sample: Sample, risk: float, share: float = 1.0) -> Problem:
    """Limits that leave at most this risk to any layout that keeps them and varies like the sample, if any do.

    The centre of gravity, the products and the masses carried get narrower limits. A narrower angle would not help,
    since an angle between two nearly equal moments swings however small it is. So its product of inertia gets a
    reserve, which parts the moments. `share` scales every margin, for when the whole has proved too much to ask.
    """
    windows = _windows(sample)
    product_sigmas = _product_sigmas(problem.limits, sample)

    def worst_risk(margin: float) -> float:
        outside = (_outside(window.narrowed(margin), window.most, window.sigma) for window in windows.values())
        tilted = [2 * _NORMAL.cdf(-margin)] * np.count_nonzero(product_sigmas)
        return 1 - math.prod(1 - chance for chance in (*outside, *tilted))

    # Where a window alone is too uncertain, come near the least risk that it leaves.
    least = worst_risk(MARGINS[-1])
    aim = max(risk, least + risk / 10) if least < risk else least + risk
    margin = share * next(margin for margin in MARGINS if worst_risk(margin) <= aim)
    paths = _paths(problem)
    narrowed = relaxed(problem, (Change("", paths[key], window.narrowed(margin)) for key, window in windows.items()))
    limits = replace(_GuardedLimits(**vars(narrowed.limits)), product_reserve=as_vector(margin * product_sigmas))
    return replace(narrowed, limits=limits)


class _Window(NamedTuple):
    most: float
    sigma: float

    def narrowed(self, margin: float) -> float:
        return max(self.most - margin * self.sigma, NARROWEST * self.most)


def _windows(sample: Sample) -> dict[tuple[str, str], _Window]:
    """By rule and axes. One limit serves the full and the dry satellite, so it is set by the wider spread."""
    found: dict[tuple[str, str], _Window] = {}
    for reading, sigma in zip(sample.readings, sample.values.std(axis=0).tolist(), strict=True):
        if reading.tolerance is not None and reading.rule != "angle":
            key, window = (reading.rule, reading.axes), _Window(reading.tolerance, sigma)
            found[key] = max(found.get(key, window), window)
    return found


def _paths(problem: Problem) -> dict[tuple[str, str], Path]:
    paths: dict[tuple[str, str], Path] = {}
    for k in range(3):
        paths["cg", AXES[k]], paths["product", PAIRS[k]] = ("limits", "cg_tolerance", k), ("limits", "max_products", k)
    return paths | {("max_mass", at.name): ("bus", f"{at.KIND}s", at.name, "max_mass") for at in problem.bus.carriers}


def _product_sigmas(limits: Limits, sample: Sample) -> np.ndarray:
    """The spread of |Pij| − tan(2 limit) |Iii − Ijj| / 2, which must stay below 0. 0 for an angle that is free."""
    bounded = np.array([most is not None and most < math.pi / 4 for most in limits.angle_tolerance])
    slopes = np.tan(2 * np.array([most or 0.0 for most in limits.angle_tolerance]))
    return bounded * np.hypot(sample.products.std(axis=0), slopes * sample.differences.std(axis=0) / 2).max(axis=0)


def _outside(offset: float, tolerance: float, sigma: float) -> float:
    """The chance that a normal value about `offset` is beyond ± `tolerance`."""
    return _NORMAL.cdf((offset - tolerance) / sigma) + _NORMAL.cdf((-offset - tolerance) / sigma) if sigma else 0.0
