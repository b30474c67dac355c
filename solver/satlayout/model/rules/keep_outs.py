"""Spaces that every component keeps its clearance from, through plates and panels too."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from .. import fields
from ..errors import InputError
from ..geometry import Prism
from ..relaxation import Change
from ..shapes import Circle, Footprint, Rectangle
from ..structure.obstacle import NamedHull
from .gaps import Bodies, Gap, Survey, gap_rule
from .leeway import Switch

if TYPE_CHECKING:
    from ..placed import Placed
    from ..problem import Problem


@dataclass(frozen=True)
class KeepOut:
    name: str
    footprint: Footprint
    x: float
    y: float
    z: tuple[float, float]
    angle: float = 0.0

    def __post_init__(self) -> None:
        fields.settle(
            self,
            name=fields.name,
            footprint=fields.instance(Circle, Rectangle),
            x=fields.coordinate,
            y=fields.coordinate,
            z=fields.several(fields.number, 2, 2),
            angle=fields.number,
        )
        if self.z[0] >= self.z[1]:
            raise InputError(f'"z" is [bottom, top], but {self.z[0]:g} is not below {self.z[1]:g}.')

    @cached_property
    def body(self) -> Prism:
        return Prism.of(self.footprint, self.x, self.y, self.angle, self.z)


@dataclass(frozen=True)
class HullKeepOut(NamedHull):
    """For a space that no upright box or cylinder fits, such as a plume."""


Zone = KeepOut | HullKeepOut


def label(zone: Zone) -> str:
    return f'the keep-out "{zone.name}"'


def _gaps(problem: Problem, placed: Sequence[Placed], survey: Survey) -> Iterator[Gap]:
    bodies = Bodies([item.body for item in placed] if problem.keep_outs else [])
    needs = np.array([problem.clearance(item.part) for item in placed])
    for zone in problem.keep_outs:
        for k, size in survey.afresh().near(zone.body, bodies, needs, lambda _: False):
            yield Gap((placed[k].name,), label(zone), size, float(needs[k]), f"Gap to the keep-out “{zone.name}”")


def _switches(problem: Problem) -> Iterator[Switch]:
    return (Switch(Change(f"Remove {label(zone)}.", ("keep_outs", zone.name)), weight=2) for zone in problem.keep_outs)


RULES = (
    gap_rule(
        "keep_out",
        "Gap to a keep-out",
        _gaps,
        remedy="Make the keep-outs near {names} smaller, or enlarge the bus.",
        leeway=_switches,
    ),
)
