"""How far inside each balance limit a layout must stay, for all of them to hold under its tolerances."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from statistics import NormalDist

import numpy as np

from ..model.fields import Vector, as_vector
from ..model.rules import Limits, PerAxis
from .sampling import Sample

# A window is never narrowed below this share of itself: the search needs some width to aim at.
NARROWEST = 0.03
# The margins that are tried, in standard deviations.
MARGINS = [step / 20 for step in range(101)]
_NORMAL = NormalDist()


@dataclass(frozen=True)
class _GuardedLimits(Limits):
    product_reserve: Vector = (0.0, 0.0, 0.0)


def with_margins(limits: Limits, sample: Sample, risk: float, share: float = 1.0) -> Limits:
    """Limits that leave at most this risk to any layout that keeps them and varies like the sample, if any do.

    The centre of gravity gets a narrower window. A narrower angle would not help, since an angle between two nearly
    equal moments swings however small it is. So its product of inertia gets a reserve, which parts the moments.
    `share` scales every margin, for when the whole has proved too much to ask.
    """
    cg_sigmas = sample.values[:, :3].std(axis=0)
    product_sigmas = _product_sigmas(limits, sample)

    def window(axis: int, margin: float) -> float:
        tolerance = limits.cg_windows[axis][1]
        return max(tolerance - margin * cg_sigmas[axis], NARROWEST * tolerance)

    def worst_risk(margin: float) -> float:
        off_centre = (_outside(window(k, margin), most, cg_sigmas[k]) for k, (_, most) in limits.cg_windows.items())
        tilted = [2 * _NORMAL.cdf(-margin)] * np.count_nonzero(product_sigmas)
        return 1 - math.prod(1 - chance for chance in (*off_centre, *tilted))

    # Where the centre of gravity alone is too uncertain, come near the least risk that it leaves.
    least = worst_risk(MARGINS[-1])
    aim = max(risk, least + risk / 10) if least < risk else least + risk
    margin = share * next(margin for margin in MARGINS if worst_risk(margin) <= aim)
    x, y, z = (window(axis, margin) if axis in limits.cg_windows else None for axis in range(3))
    narrowed: PerAxis = x, y, z
    return replace(
        _GuardedLimits(**vars(limits)), cg_tolerance=narrowed, product_reserve=as_vector(margin * product_sigmas)
    )


def _product_sigmas(limits: Limits, sample: Sample) -> np.ndarray:
    """The spread of |Pij| − tan(2 limit) |Iii − Ijj| / 2, which must stay below 0. 0 for an angle that is free."""
    bounded = np.array([most is not None and most < math.pi / 4 for most in limits.angle_tolerance])
    slopes = np.tan(2 * np.array([most or 0.0 for most in limits.angle_tolerance]))
    return bounded * np.hypot(sample.products.std(axis=0), slopes * sample.differences.std(axis=0) / 2)


def _outside(offset: float, tolerance: float, sigma: float) -> float:
    """The chance that a normal value about `offset` is beyond ± `tolerance`."""
    return _NORMAL.cdf((offset - tolerance) / sigma) + _NORMAL.cdf((-offset - tolerance) / sigma) if sigma else 0.0
