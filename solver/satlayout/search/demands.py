"""What the rules ask of a layout, in the few forms that kernels know. Lengths are in mm, and parts go by number."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import IntFlag, auto
from typing import NamedTuple

from ..model.geometry import Body
from ..model.shapes import Footprint, Outline
from ..model.structure import Frame


class Role(IntFlag):
    """What a solid is, so that others can say whether they must keep off it."""

    BODY = auto()
    ROOM = auto()  # kept free beside a part, and inside the bus
    SIGHT = auto()  # kept free too, wherever it reaches
    HALO = auto()
    STRUCTURE = auto()
    ZONE = auto()
    HOLE = auto()


class Reserve(NamedTuple):
    """Space that goes with a part, in its own axes."""

    part: int
    body: Body
    role: Role
    avoids: Role


class Post(NamedTuple):
    """An upright obstacle."""

    footprint: Footprint
    x: float
    y: float
    angle: float
    span: tuple[float, float]
    role: Role


class Fixture(NamedTuple):
    """Any other obstacle. One with a layer stands in the way on that layer alone."""

    body: Body
    role: Role
    name: str = ""
    layer: str = ""


class Fence(NamedTuple):
    """Solids of these roles on a layer stay inside an endless prism."""

    layer: str
    outline: Outline
    frame: Frame
    roles: Role
    spaced: bool  # by their clearance


class Tie(NamedTuple):
    """A straight distance between two centres, or one along the axes between two ports."""

    a: int
    b: int
    least: float = 0.0
    most: float = math.inf
    ports: bool = False
    weight: float = 0.0


class Sum(NamedTuple):
    """The amounts of the parts on some layers stay within a limit."""

    amounts: Sequence[float]
    layers: Sequence[str]
    limit: float


class Centre(NamedTuple):
    axis: int
    target: float
    tolerance: float


class Tilt(NamedTuple):
    """Twice a product of inertia, plus `spare`, stays under `slope` times the difference of its moments."""

    pair: int  # xy, xz or yz
    slope: float
    spare: float  # kg m²


@dataclass
class Demands:
    clearances: Sequence[float] = ()
    halos: Sequence[float] = ()  # radii of circles that may not overlap on one layer
    reserves: list[Reserve] = field(default_factory=list)
    posts: list[Post] = field(default_factory=list)
    fixtures: list[Fixture] = field(default_factory=list)
    passes: dict[int, frozenset[str]] = field(default_factory=dict)  # the fixtures that a body may go through
    fences: list[Fence] = field(default_factory=list)
    ties: list[Tie] = field(default_factory=list)
    sums: list[Sum] = field(default_factory=list)
    centres: list[Centre] = field(default_factory=list)
    tilts: list[Tilt] = field(default_factory=list)
    lean_masses: Sequence[float] = ()  # a second state in which the balance must hold
    pitches: dict[str, float] = field(default_factory=dict)  # by layer
    needs_space: bool = False  # whether something here is beyond the plan kernels
