from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass

from .mass import MassProperties
from .problem import SLACK_MM, SLACK_RAD
from .rules import AXES, AXIS_PAIRS, Limits


@dataclass(frozen=True)
class Reading:
    """One balance quantity against its limit. `tolerance` is None where it is not limited."""

    rule: str  # "cg" or "angle"
    axes: str  # "x", or a pair such as "xy"
    value: float
    target: float
    tolerance: float | None

    @property
    def label(self) -> str:
        return f"{'Centre of gravity' if self.rule == 'cg' else 'Inertia angle'} {self.axes}"

    @property
    def unit(self) -> str:
        return "mm" if self.rule == "cg" else "rad"

    @property
    def margin(self) -> float | None:
        return None if self.tolerance is None else self.tolerance - abs(self.value - self.target)

    @property
    def holds(self) -> bool:
        return self.margin is None or self.margin >= -(SLACK_MM if self.rule == "cg" else SLACK_RAD)


def balance_readings(limits: Limits, whole: MassProperties) -> list[Reading]:
    """The centre of gravity in x, y and z, then the inertia angles xy, xz and yz."""
    windows = limits.cg_windows
    centre = [Reading("cg", AXES[k], float(whole.cg[k]), *windows.get(k, (0.0, None))) for k in range(3)]
    tilts = zip(AXIS_PAIRS, whole.angles, _angle_limits(limits, whole), strict=True)
    return centre + [Reading("angle", AXES[i] + AXES[j], angle, 0.0, most) for (i, j), angle, most in tilts]


def _angle_limits(limits: Limits, whole: MassProperties) -> Iterator[float | None]:
    for (i, j), most, reserve in zip(AXIS_PAIRS, limits.angle_tolerance, limits.product_reserve, strict=True):
        difference = abs(whole.inertia[i, i] - whole.inertia[j, j])
        yield math.atan2(math.tan(2 * most) * difference - 2 * reserve, difference) / 2 if most and reserve else most
