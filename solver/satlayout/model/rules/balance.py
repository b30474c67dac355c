"""The centre of gravity, the inertia angles and the products of inertia, both full and dry."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Any

from .. import fields
from ..mass import AXIS_PAIRS, M2_PER_MM2, MassProperties, constant_inertia, mass_properties
from ..precision import NEGLIGIBLE_PRODUCT, SLACK_MM, SLACK_RAD
from .leeway import Dial
from .limits import AXES, UNLIMITED, Limits
from .rule import Column, Margin, Rule, Violation

if TYPE_CHECKING:
    from ..component import Component
    from ..placed import Placed
    from ..problem import Problem

PAIRS = [AXES[i] + AXES[j] for i, j in AXIS_PAIRS]
TITLES = {"cg": "Centre of gravity", "angle": "Inertia angle", "product": "Product of inertia"}
UNITS = {"cg": "mm", "angle": "rad", "product": "kg m²"}


@dataclass(frozen=True)
class Reading:
    """One balance quantity against its limit. `tolerance` is None where it is not limited."""

    rule: str  # "cg", "angle" or "product"
    axes: str  # "x", or a pair such as "xy"
    value: float
    target: float
    tolerance: float | None
    slack: float
    dry: bool = False

    @property
    def label(self) -> str:
        return f"{TITLES[self.rule]} {self.axes}" + ", dry" * self.dry

    @property
    def unit(self) -> str:
        return UNITS[self.rule]

    @property
    def margin(self) -> float | None:
        return None if self.tolerance is None else self.tolerance - abs(self.value - self.target)

    @property
    def holds(self) -> bool:
        return self.margin is None or self.margin >= -self.slack


def balance_readings(limits: Limits, whole: MassProperties, dry: bool = False) -> list[Reading]:
    """The centre of gravity in x, y and z, the inertia angles xy, xz and yz, and the products if any is limited."""
    windows = limits.cg_windows
    aims = zip(AXES, whole.cg.tolist(), (windows.get(k, (0.0, None)) for k in range(3)), strict=True)
    found = [Reading("cg", axis, at, target, most, SLACK_MM, dry) for axis, at, (target, most) in aims]
    tilts = zip(PAIRS, whole.angles, _angle_limits(limits, whole), strict=True)
    found += [Reading("angle", pair, angle, 0.0, most, SLACK_RAD, dry) for pair, angle, most in tilts]
    if limits.max_products != UNLIMITED:
        slack = NEGLIGIBLE_PRODUCT * whole.inertia_sum
        products = zip(PAIRS, whole.products, limits.max_products, strict=True)
        found += [Reading("product", pair, product, 0.0, most, slack, dry) for pair, product, most in products]
    return found


def full_and_dry_readings(problem: Problem, placed: Sequence[Placed]) -> list[Reading]:
    """Those of the full satellite, and then, if anything in it has a dry mass, those of the dry one."""
    states = (False, True) if problem.has_dry_state else (False,)
    return [
        found
        for dry in states
        for found in balance_readings(problem.limits, mass_properties(problem.bus, placed, dry), dry)
    ]


def _angle_limits(limits: Limits, whole: MassProperties) -> Iterator[float | None]:
    for (i, j), most, reserve in zip(AXIS_PAIRS, limits.angle_tolerance, limits.product_reserve, strict=True):
        difference = abs(whole.inertia[i, i] - whole.inertia[j, j])
        yield math.atan2(math.tan(2 * most) * difference - 2 * reserve, difference) / 2 if most and reserve else most


def _check(rule: str, problem: Problem, placed: Sequence[Placed]) -> Iterator[Violation]:
    for reading in full_and_dry_readings(problem, placed):
        if reading.rule == rule and not reading.holds:
            window, value = (
                f"{reading.target:g} ± {reading.tolerance:g} {reading.unit}",
                f"{reading.value:{'.4g' if rule == 'product' else '.4f'}}",
            )
            yield Violation(
                rule, (), f"{reading.label}{',' * reading.dry} is {value} {reading.unit}, outside {window}."
            )


def _margins(rule: str, problem: Problem, placed: Sequence[Placed]) -> Iterator[Margin]:
    for reading in (reading for reading in full_and_dry_readings(problem, placed) if reading.rule == rule):
        most = reading.tolerance
        limit = "none" if most is None else f"≤ {most:g}" if rule == "angle" else f"{reading.target:g} ± {most:g}"
        yield Margin(reading.label, "", reading.value, limit, reading.margin, reading.holds, reading.unit)


def _rule(name: str, remedy: str, **more: Any) -> Rule:
    return Rule(name, TITLES[name], partial(_check, name), partial(_margins, name), remedy, needs_all=True, **more)


def cg_dial(problem: Problem, axis: int) -> Dial:
    target, now = problem.limits.cg_windows[axis]
    widest = min(now + 2 * float(abs(problem.bus.bounds[:, axis] - target).max()) + 1000, fields.LARGEST_LENGTH_MM)
    subject = f"the tolerance of the centre of gravity in {AXES[axis]}"
    return Dial(subject, ("limits", "cg_tolerance", axis), now, widest, "mm")


def product_dial(problem: Problem, pair: int) -> Dial:
    now, size = problem.limits.max_products[pair] or 0.0, math.dist(*problem.bus.bounds)
    greatest = now + problem.total_mass * size**2 * M2_PER_MM2 + constant_inertia(problem)
    subject = f"the greatest product of inertia {PAIRS[pair]}"
    return Dial(subject, ("limits", "max_products", pair), now, min(greatest, fields.LARGEST_NUMBER), "kg m²")


def _cg_dials(problem: Problem) -> Iterator[Dial]:
    return (cg_dial(problem, axis) for axis in problem.limits.cg_windows)


def _angle_dials(problem: Problem) -> Iterator[Dial]:
    for pair, now in enumerate(problem.limits.angle_tolerance):
        if now is not None and now < math.pi / 4:
            subject = f"the tolerance of the inertia angle {PAIRS[pair]}"
            yield Dial(subject, ("limits", "angle_tolerance", pair), now, math.pi / 4, "rad")


def _product_dials(problem: Problem) -> Iterator[Dial]:
    return (product_dial(problem, pair) for pair, most in enumerate(problem.limits.max_products) if most is not None)


def _wording(part: Component) -> Iterator[str]:
    if part.dry_mass is not None:
        yield f"dry {part.dry_mass:g} kg"


_COLUMN = Column("dry_mass", "Dry mass", "mass", "empty mass, Trockenmasse, Leermasse, masse sèche, masse à vide")
RULES = (
    _rule(
        "cg",
        "Widen the tolerance of the centre of gravity, or move its target.",
        wording=_wording,
        columns=(_COLUMN,),
        leeway=_cg_dials,
    ),
    _rule("angle", "Widen the tolerance of the inertia angles.", leeway=_angle_dials),
    _rule("product", "Allow greater products of inertia.", leeway=_product_dials),
)
