"""What components are mounted on: plates, panels and stacks."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar

from .. import fields
from ..errors import InputError
from ..geometry import Prism
from ..shapes import Circle, Footprint, Outline, Polygon, Rectangle
from .frame import Frame

MOST_CUTOUTS = 1000
USUAL_CONDUCTANCE = 0.15  # W/K
USUAL_COOLING = 5.0  # W/(m² K)

_outline = fields.instance(Circle, Rectangle, Polygon)


@dataclass(frozen=True)
class Cutout:
    """Part of a sheet that nothing can be mounted on. It opens no way through."""

    footprint: Footprint
    x: float
    y: float
    angle: float = 0.0

    def __post_init__(self) -> None:
        shape = fields.instance(Circle, Rectangle)
        fields.settle(self, footprint=shape, x=fields.coordinate, y=fields.coordinate, angle=fields.number)

    @cached_property
    def plan(self) -> Prism:
        """In its sheet's frame."""
        return Prism.of(self.footprint, self.x, self.y, self.angle, (0, 0))


@dataclass(frozen=True, kw_only=True)
class _Loadable:
    max_mass: float | None = None  # of all its components together
    max_power: float | None = None

    def __post_init__(self) -> None:
        most = fields.optional(fields.non_negative)
        fields.settle(self, name=fields.name, max_mass=most, max_power=most)


@dataclass(frozen=True, kw_only=True)
class _TwoFaced(_Loadable):
    FACES: ClassVar[tuple[str, str]]

    external: tuple[str, ...] = ()  # those of its mounting faces that are outside the satellite
    cutouts: tuple[Cutout, ...] = ()
    grid: float | None = None  # the pitch of its inserts
    conductance: float = USUAL_CONDUCTANCE
    cooling: float = USUAL_COOLING

    def _settle_faces(self, mount: object) -> None:
        faces = fields.several(fields.one_of(*self.FACES), most=2)
        fields.settle(self, thickness=fields.distance, mount=faces, external=faces, grid=fields.optional(fields.size))
        fields.settle(self, cutouts=fields.several(fields.instance(Cutout), most=MOST_CUTOUTS))
        fields.settle(self, conductance=fields.positive, cooling=fields.positive)
        for face in set(self.external) - set(faces(mount, "mount")):
            raise InputError(f'"external" has "{face}", which is not in "mount". Add it there, or remove it here.')


@dataclass(frozen=True)
class Plate(_TwoFaced):
    """A horizontal sheet that fills the bus's outline."""

    KIND: ClassVar[str] = "plate"
    FACES: ClassVar[tuple[str, str]] = ("top", "bottom")

    name: str
    z: float  # its underside
    thickness: float
    mount: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        super().__post_init__()
        fields.settle(self, z=fields.coordinate)
        self._settle_faces(self.mount)

    @property
    def top(self) -> float:
        return self.z + self.thickness

    @cached_property
    def frame(self) -> Frame:
        """In its top face."""
        return Frame((0, 0, self.top), (0, 0, 1), (1, 0, 0))


@dataclass(frozen=True)
class Panel(_TwoFaced):
    """A sheet at any angle. Its frame lies in its front face, and the slab behind that."""

    KIND: ClassVar[str] = "panel"
    FACES: ClassVar[tuple[str, str]] = ("front", "back")

    name: str
    origin: fields.Vector
    normal: fields.Vector
    x_axis: fields.Vector
    outline: Outline
    thickness: float
    mount: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        super().__post_init__()
        _settle_frame(self)
        self._settle_faces(self.mount)

    @cached_property
    def frame(self) -> Frame:
        return Frame(self.origin, self.normal, self.x_axis)

    @cached_property
    def body(self) -> Prism:
        return self.frame.prism(self.outline, (-self.thickness, 0))


@dataclass(frozen=True)
class Stack(_Loadable):
    """Room for boards on rods: `outline` swept for `length` along the normal. It is no solid."""

    KIND: ClassVar[str] = "stack"

    name: str
    origin: fields.Vector
    normal: fields.Vector
    x_axis: fields.Vector
    length: float
    outline: Outline

    def __post_init__(self) -> None:
        super().__post_init__()
        _settle_frame(self)
        fields.settle(self, length=fields.size)

    @cached_property
    def frame(self) -> Frame:
        return Frame(self.origin, self.normal, self.x_axis)

    @cached_property
    def body(self) -> Prism:
        return self.frame.prism(self.outline, (0, self.length))


Sheet = Plate | Panel
Carrier = Plate | Panel | Stack


def _settle_frame(carrier: Panel | Stack) -> None:
    frame = carrier.frame
    fields.settle(carrier, origin=lambda *_: frame.origin, normal=lambda *_: frame.normal)
    fields.settle(carrier, x_axis=lambda *_: frame.x_axis, outline=_outline)
