"""Only these classes turn a placement into a pose, and back."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..geometry import Body, Prism, rotation_about_z
from ..precision import SLACK_MM
from ..shapes import Footprint, Outline
from .carriers import Carrier, Cutout, Panel, Plate, Sheet
from .frame import Frame


class Seating(NamedTuple):
    """The placement nearest to a pose, and how far the pose is from it."""

    x: float
    y: float
    angle: float  # degrees, from 0 to 360
    gap: float  # mm off the face (negative: sunk into it), or off a stack's axis
    tilt: float  # radians


@dataclass(frozen=True)
class Layer:
    """A face that takes components. Its frame lies in that face, with the axes of its carrier."""

    name: str
    carrier: Carrier | None = field(hash=False)
    face: str  # "top", "bottom", "front" or "back"; empty in a stack
    frame: Frame
    outline: Outline = field(hash=False)
    up: int  # +1: components rise along the frame's normal; -1: against it

    @property
    def carrier_name(self) -> str:
        return self.carrier.name if self.carrier else ""

    @property
    def sheet(self) -> Sheet | None:
        return self.carrier if isinstance(self.carrier, Plate | Panel) else None

    @property
    def external(self) -> bool:
        return self.sheet is not None and self.face in self.sheet.external

    @property
    def cutouts(self) -> tuple[Cutout, ...]:
        return self.sheet.cutouts if self.sheet else ()

    @property
    def keeps_clearance(self) -> bool:
        """Whether its components keep their clearance from the structure. Others may touch it."""
        return self.sheet is not None and not self.external

    @cached_property
    def normal(self) -> np.ndarray:
        """The z axis of every component on it."""
        return self.up * self.frame.axes[:, 2]

    def centre(self, x: float, y: float, height: float) -> np.ndarray:
        """Where the centre of an envelope is in the satellite."""
        return self.frame.to_satellite([x, y, self.up * height / 2])

    def rotation(self, angle: float) -> np.ndarray:
        """From a component's axes to the satellite's. Hanging turns it over about its length axis first."""
        return self.frame.axes @ rotation_about_z(angle, self.up)

    def body(self, footprint: Footprint, height: float, x: float, y: float, angle: float) -> Prism:
        return self.frame.prism(footprint, (0, height) if self.up > 0 else (-height, 0), x, y, angle)

    def plan(self, footprint: Footprint, x: float, y: float, angle: float) -> Prism:
        """A footprint against the layer's outline and cutouts."""
        return Prism.of(footprint, x, y, angle, (0, 0))

    def seating(self, centre: np.ndarray, rotation: np.ndarray, height: float) -> Seating:
        x, y, z = self.frame.from_satellite(centre).tolist()
        turn = self.frame.axes.T @ rotation
        angle = math.degrees(math.atan2(turn[1, 0], turn[0, 0])) % 360
        tilt = math.atan2(math.hypot(turn[0, 2], turn[1, 2]), turn[2, 2] * self.up)
        return Seating(x, y, angle, z * self.up - height / 2, tilt)

    def has_behind(self, body: Body, slack: float = SLACK_MM) -> bool:
        """Whether the body lies wholly behind the plane of a plate's or panel's face."""
        if self.sheet is None:
            return False
        if isinstance(body, Prism) and body.axes is self.frame.axes:
            return (body.top if self.up > 0 else -body.bottom) <= self._level + slack
        if isinstance(body, Prism) and math.isinf(body.top):
            sideways = Prism(body.corners, body.rounding, 0, 0, body.axes)
            return abs(self.normal @ body.axes[:, 2]) < 1e-12 and self.has_behind(sideways, slack)
        return bool(body.reach(self.normal) <= self._level + slack)

    @cached_property
    def _level(self) -> float:
        return float(self.normal @ self.frame.origin)


@dataclass(frozen=True)
class Deck(Layer):
    """A plate's face. The paper's method knows no other kind of layer."""

    headroom: float  # to the next plate; infinite when there is none
    bay: int  # decks in one bay look at each other

    @property
    def z(self) -> float:
        return self.frame.origin[2]

    @property
    def plate(self) -> str:
        return self.carrier_name

    def span(self, height: float) -> tuple[float, float]:
        """Bottom and top of a body of this height that is mounted here."""
        far = self.z + self.up * height
        return min(self.z, far), max(self.z, far)


@dataclass(frozen=True)
class StackLayer(Layer):
    """Components are centred on the axis, and x is how far along it their centre is."""

    length: float

    def centre(self, x: float, y: float, height: float) -> np.ndarray:
        return self.frame.to_satellite([0, 0, x])

    def body(self, footprint: Footprint, height: float, x: float, y: float, angle: float) -> Prism:
        return self.frame.prism(footprint, (x - height / 2, x + height / 2), angle=angle)

    def plan(self, footprint: Footprint, x: float, y: float, angle: float) -> Prism:
        return super().plan(footprint, 0, 0, angle)

    def seating(self, centre: np.ndarray, rotation: np.ndarray, height: float) -> Seating:
        flat = super().seating(centre, rotation, 0)
        return Seating(flat.gap, 0.0, flat.angle, math.hypot(flat.x, flat.y), flat.tilt)


@dataclass(frozen=True)
class Hold(Layer):
    """Stands in for the layer of a component that is held at a pose. It is none of the bus's layers."""

    @classmethod
    def at(cls, pose: Frame, footprint: Footprint) -> Hold:
        return cls("", None, "", pose, footprint, 1)
