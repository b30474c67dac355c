"""Thermal circles on one layer may not overlap."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from .. import fields
from ..precision import SLACK_MM
from ..shapes import Circle
from .gaps import Gap, Survey, gap_rule
from .leeway import Dial
from .rule import Column, Mark

if TYPE_CHECKING:
    from ..component import Component
    from ..placed import Placed
    from ..problem import Problem


def spacing_radius(part: Component) -> float:
    """Two components on one layer that both have one keep their centres the sum of the two apart."""
    return part.thermal_radius


def with_more_spacing(part: Component, reach: float) -> Component:
    return replace(part, thermal_radius=part.thermal_radius and part.thermal_radius + reach)


def _gaps(problem: Problem, placed: Sequence[Placed], _: Survey) -> Iterator[Gap]:
    """On each layer, the pairs that overlap and the tightest."""
    layers: dict[str, list[Placed]] = {}
    for item in (item for item in placed if item.part.thermal_radius and not item.is_held):
        layers.setdefault(item.layer.name, []).append(item)
    for warm in (warm for warm in layers.values() if len(warm) > 1):
        x, y, radii = np.array([(item.at.x, item.at.y, item.part.thermal_radius) for item in warm]).T
        first, second = np.triu_indices(len(warm), 1)
        apart, needs = np.hypot(x[first] - x[second], y[first] - y[second]), radii[first] + radii[second]
        depths = needs - apart
        for k in np.flatnonzero(depths >= min(SLACK_MM, depths.max())):
            a, b = warm[first[k]].name, warm[second[k]].name
            fault = f"The thermal circles of {a} and {b} overlap by {depths[k]:.3f} mm."
            yield Gap((a, b), b, float(apart[k]), float(needs[k]), fault=fault)


def _dials(problem: Problem) -> Iterator[Dial]:
    for part in problem.components:
        path = ("components", part.name, "thermal_radius")
        yield Dial(f"the thermal radius of {part.name}", path, part.thermal_radius, 0.0, "mm", (part.name,))


def _wording(part: Component) -> Iterator[str]:
    if part.thermal_radius:
        yield f"thermal radius {part.thermal_radius:g}"


def _marks(item: Placed) -> Iterator[Mark]:
    if item.part.thermal_radius and not item.is_held:
        yield Mark(
            "thermal circle",
            "#d9772b",
            item.layer.body(Circle(max(item.part.thermal_radius, fields.SMALLEST_SIZE_MM)), 0, item.at.x, item.at.y, 0),
        )


_WORDS = "heat radius, thermisch Radius, thermischer Radius, rayon thermique"
RULES = (
    gap_rule(
        "thermal",
        "Spacing of thermal circles",
        _gaps,
        remedy="Reduce the thermal radii of {names}, or allow them on more layers.",
        wording=_wording,
        marks=_marks,
        leeway=_dials,
        columns=(Column("thermal_radius", "Thermal radius", "length", _WORDS),),
    ),
)
