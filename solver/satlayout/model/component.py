from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from . import fields
from .errors import InputError
from .mass import M2_PER_MM2
from .rules import Access, Fixed, Pointing, View
from .rules.access import MOST_ACCESS_BOXES
from .rules.angles import MOST_ANGLES, RIGHT_ANGLES
from .rules.pointing import MOST_POINTINGS
from .rules.views import MOST_VIEWS
from .shapes import Circle, Footprint, Rectangle
from .structure import Frame

MOST_PIERCED = 1000


@dataclass(frozen=True)
class Component:
    """A unit as an upright envelope. Its own axes: x along the length, z away from the mounting face."""

    name: str
    footprint: Footprint
    height: float
    mass: float
    cg_offset: fields.Vector = (0.0, 0.0, 0.0)
    inertia: fields.Tensor | None = None  # None: a uniform solid
    angles: tuple[float, ...] = RIGHT_ANGLES
    layers: tuple[str, ...] | None = None  # None: any
    fixed: Fixed | None = None
    clearance: float = 0.0
    thermal_radius: float = 0.0
    hot: bool = False
    mass_sigma: float | None = None  # percent; None: the problem's
    position_tolerance: float | None = None  # mm; None: the problem's
    gamma: float | None = None  # RFPM's penalty; None: the run's
    fuzzy: tuple[float, float] | None = None  # RFPM's sP and sO in mm; None: symmetric
    pose: Frame | None = None  # held there, on no layer; its origin is the centre of the mounting face
    pierces: tuple[str, ...] = ()
    pointing: tuple[Pointing, ...] = ()
    access: tuple[Access, ...] = ()
    views: tuple[View, ...] = ()
    power: float = 0.0  # W given off
    dry_mass: float | None = None
    connector: fields.Vector = (0.0, 0.0, 0.0)
    subsystem: str = ""

    def __post_init__(self) -> None:
        fields.settle(
            self,
            name=fields.name,
            footprint=fields.instance(Circle, Rectangle),
            height=fields.size,
            mass=fields.positive,
            cg_offset=fields.triple(fields.coordinate),
            inertia=fields.optional(fields.tensor),
            angles=fields.several(fields.number, 1, MOST_ANGLES),
            layers=fields.optional(fields.several(fields.name, 1)),
            fixed=fields.optional(fields.instance(Fixed)),
            clearance=fields.distance,
            thermal_radius=fields.distance,
            hot=fields.flag,
            mass_sigma=fields.optional(fields.between(0, 100, "percent")),
            position_tolerance=fields.optional(fields.distance),
            gamma=fields.optional(fields.non_negative),
            fuzzy=fields.optional(fields.several(fields.distance, 2, 2)),
            pose=fields.optional(fields.instance(Frame)),
            pierces=fields.several(fields.name, most=MOST_PIERCED),
            pointing=fields.several(fields.instance(Pointing), most=MOST_POINTINGS),
            access=fields.several(fields.instance(Access), most=MOST_ACCESS_BOXES),
            views=fields.several(fields.instance(View), most=MOST_VIEWS),
            power=fields.non_negative,
            dry_mass=fields.optional(fields.non_negative),
            connector=fields.point,
            subsystem=fields.text,
        )
        if self.pose and self.fixed:
            raise InputError('It has both "pose" and "fixed". Keep one.')
        if self.dry_mass is not None and self.dry_mass > self.mass:
            raise InputError(f'"dry_mass" is {self.dry_mass:g} kg, more than its full mass of {self.mass:g} kg.')
        if self.fuzzy and self.fuzzy[0] > self.fuzzy[1]:
            raise InputError('"fuzzy" is [sP, sO]: put the smaller number first.')

    @property
    def is_free(self) -> bool:
        """Whether the search may move it."""
        return self.fixed is None and self.pose is None

    @property
    def mass_when_dry(self) -> float:
        return self.mass if self.dry_mass is None else self.dry_mass

    @cached_property
    def own_inertia(self) -> np.ndarray:
        """About its centre of gravity, in its own axes, kg m²."""
        tensor = self._uniform_inertia() if self.inertia is None else np.array(self.inertia)
        tensor.flags.writeable = False
        return tensor

    def _uniform_inertia(self) -> np.ndarray:
        if isinstance(self.footprint, Circle):
            along = across = self.footprint.radius**2 / 4
        else:
            along, across = self.footprint.length**2 / 12, self.footprint.width**2 / 12
        upward = self.height**2 / 12
        return np.diag([across + upward, along + upward, along + across]) * self.mass * M2_PER_MM2
