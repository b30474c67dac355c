from __future__ import annotations

import itertools
import math
from dataclasses import dataclass
from functools import cached_property

from . import fields
from .errors import InputError
from .layer import Layer
from .shapes import Circle, Outline, Polygon, Rectangle

MOST_PLATES = 64


@dataclass(frozen=True)
class Plate:
    name: str
    z: float  # its underside
    thickness: float
    mount: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        faces = fields.several(fields.one_of("top", "bottom"), most=2)
        fields.settle(self, name=fields.name, z=fields.coordinate, thickness=fields.distance, mount=faces)

    @property
    def top(self) -> float:
        return self.z + self.thickness


@dataclass(frozen=True)
class Bus:
    """The empty structure. `inertia` is about its own `cg`."""

    outline: Outline
    plates: tuple[Plate, ...]
    mass: float
    cg: fields.Vector
    inertia: fields.Tensor
    column_radius: float = 0.0

    def __post_init__(self) -> None:
        fields.settle(
            self,
            outline=fields.instance(Circle, Rectangle, Polygon),
            plates=fields.several(fields.instance(Plate), 1, MOST_PLATES),
            mass=fields.non_negative,
            cg=fields.triple(fields.coordinate),
            inertia=fields.tensor,
            column_radius=fields.distance,
        )
        fields.require_unique((plate.name for plate in self.plates), "plate")
        for upper, lower in itertools.pairwise(self.plates_downwards):
            if lower.top > upper.z + 1e-9 or lower.z == upper.z:
                raise InputError(f'The plates "{upper.name}" and "{lower.name}" overlap. Move one, or make it thinner.')
        if not self.layers:
            raise InputError('No plate takes components. Put "top" or "bottom" in the "mount" of at least one.')

    @property
    def plates_downwards(self) -> list[Plate]:
        return sorted(self.plates, key=lambda plate: -plate.z)

    @cached_property
    def layers(self) -> tuple[Layer, ...]:
        """L1, L2, … from the top down."""
        plates = self.plates_downwards
        ceilings = [math.inf] + [plate.z for plate in plates]
        floors = [plate.top for plate in plates] + [-math.inf]
        found: list[Layer] = []
        for index, plate in enumerate(plates):
            for face, z, up, bay in (("top", plate.top, 1, index), ("bottom", plate.z, -1, index + 1)):
                if face in plate.mount:
                    found.append(Layer(f"L{len(found) + 1}", plate.name, z, up, ceilings[bay] - floors[bay], bay))
        return tuple(found)

    def layer(self, name: str) -> Layer:
        for layer in self.layers:
            if layer.name == name:
                return layer
        names = [layer.name for layer in self.layers]
        raise InputError(f'The bus has no layer "{name}", only {", ".join(names)}.')
