from __future__ import annotations

import itertools
import math
import re
from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from .. import fields
from ..errors import InputError, listed, suggest
from ..geometry import Body, Prism
from ..shapes import Circle, Outline, Polygon, Rectangle
from .carriers import Carrier, Panel, Plate, Sheet, Stack
from .frame import Frame
from .layer import Deck, Layer, StackLayer
from .obstacle import Obstacle

MOST_PLATES = 64
MOST_PANELS = 256
MOST_STACKS = 64
MOST_OBSTACLES = 5000
DECK_NAME = re.compile(r"L\d+")


class Solid(NamedTuple):
    """A piece of the structure."""

    kind: str  # "plate", "panel", "obstacle" or "column"
    name: str  # the column has none
    body: Body

    @property
    def label(self) -> str:
        return f'the {self.kind} "{self.name}"' if self.name else f"the {self.kind}"


@dataclass(frozen=True)
class Bus:
    """The empty structure. `inertia` is about its own `cg`."""

    outline: Outline
    plates: tuple[Plate, ...]
    mass: float
    cg: fields.Vector
    inertia: fields.Tensor
    column_radius: float = 0.0
    panels: tuple[Panel, ...] = ()
    stacks: tuple[Stack, ...] = ()
    obstacles: tuple[Obstacle, ...] = ()

    def __post_init__(self) -> None:
        fields.settle(
            self,
            outline=fields.instance(Circle, Rectangle, Polygon),
            plates=fields.several(fields.instance(Plate), most=MOST_PLATES),
            mass=fields.non_negative,
            cg=fields.point,
            inertia=fields.tensor,
            column_radius=fields.distance,
            panels=fields.several(fields.instance(Panel), most=MOST_PANELS),
            stacks=fields.several(fields.instance(Stack), most=MOST_STACKS),
            obstacles=fields.several(fields.instance(Obstacle), most=MOST_OBSTACLES),
        )
        fields.require_unique((plate.name for plate in self.plates), "plate")
        names = [carrier.name for carrier in self.carriers] + [obstacle.name for obstacle in self.obstacles]
        fields.require_unique(names, "plate, panel, stack or obstacle")
        for upper, lower in itertools.pairwise(self.plates_downwards):
            if lower.top > upper.z + 1e-9 or lower.z == upper.z:
                raise InputError(f'The plates "{upper.name}" and "{lower.name}" overlap. Move one, or make it thinner.')
        for stack in self.stacks:
            if DECK_NAME.fullmatch(stack.name):
                raise InputError(f'A stack cannot be named "{stack.name}", which means a plate\'s face. Rename it.')
        fields.require_unique((layer.name for layer in self.layers), "layer")
        if not self.layers and not self.panels:
            raise InputError('No plate takes components. Put "top" or "bottom" in the "mount" of at least one.')
        if not self.layers:
            raise InputError('No plate or panel takes components. Put a face in the "mount" of at least one.')

    @property
    def plates_downwards(self) -> list[Plate]:
        return sorted(self.plates, key=lambda plate: -plate.z)

    @property
    def sheets(self) -> tuple[Sheet, ...]:
        return (*self.plates_downwards, *self.panels)

    @property
    def carriers(self) -> tuple[Carrier, ...]:
        return (*self.sheets, *self.stacks)

    def outline_of(self, carrier: Carrier) -> Outline:
        return self.outline if isinstance(carrier, Plate) else carrier.outline

    @cached_property
    def decks(self) -> tuple[Deck, ...]:
        """L1, L2, … from the top down."""
        plates = self.plates_downwards
        ceilings = [math.inf] + [plate.z for plate in plates]
        floors = [plate.top for plate in plates] + [-math.inf]
        found: list[Deck] = []
        for index, plate in enumerate(plates):
            for face, z, up, bay in (("top", plate.top, 1, index), ("bottom", plate.z, -1, index + 1)):
                if face in plate.mount:
                    frame, headroom = Frame((0, 0, z), (0, 0, 1), (1, 0, 0)), ceilings[bay] - floors[bay]
                    found.append(Deck(f"L{len(found) + 1}", plate, face, frame, self.outline, up, headroom, bay))
        return tuple(found)

    @cached_property
    def layers(self) -> tuple[Layer, ...]:
        """The decks, then the panels' faces, then the stacks."""
        found: list[Layer] = [*self.decks]
        for panel in self.panels:
            for face, depth, up in (("front", 0.0, 1), ("back", panel.thickness, -1)):
                if face in panel.mount:
                    origin = fields.as_vector(panel.frame.to_satellite([0, 0, -depth]))
                    frame = Frame(origin, panel.normal, panel.x_axis)
                    found.append(Layer(f"{panel.name}/{face}", panel, face, frame, panel.outline, up))
        found += [StackLayer(each.name, each, "", each.frame, each.outline, 1, each.length) for each in self.stacks]
        return tuple(found)

    @cached_property
    def _layers_by_name(self) -> dict[str, Layer]:
        return {layer.name: layer for layer in self.layers}

    def layer(self, name: str) -> Layer:
        if name not in self._layers_by_name:
            raise InputError(f'The bus has no layer "{name}", only {", ".join(self._layers_by_name)}.')
        return self._layers_by_name[name]

    def layers_named(self, name: str) -> list[Layer]:
        """A layer by its own name, or all those of a plate or panel by that one's."""
        if DECK_NAME.fullmatch(name):
            return [self.layer(name)]
        if found := [layer for layer in self.layers if name in (layer.name, layer.carrier_name)]:
            return found
        for sheet in self.sheets:
            if sheet.name == name:
                raise InputError(f'The {sheet.KIND} "{name}" takes no components. Put a face in its "mount".')
        known = [*self._layers_by_name, *(layer.carrier_name for layer in self.layers)]
        raise InputError(f'The bus has no layer "{name}". {suggest(name, known)}')

    def plate_ahead(self, deck: Deck, pierced: Collection[str] = ()) -> tuple[Plate | None, float]:
        """The first plate that would stop a component on the deck, and how far away it is."""
        plates = self.plates_downwards
        for plate in plates[: deck.bay][::-1] if deck.up > 0 else plates[deck.bay :]:
            if plate.name not in pierced:
                return plate, plate.z - deck.z if deck.up > 0 else deck.z - plate.top
        return None, math.inf

    @cached_property
    def solids(self) -> tuple[Solid, ...]:
        found = [Solid("plate", at.name, Prism.of(self.outline, 0, 0, 0, (at.z, at.top))) for at in self.plates]
        found += [Solid("panel", panel.name, panel.body) for panel in self.panels]
        found += [Solid("obstacle", obstacle.name, obstacle.body) for obstacle in self.obstacles]
        if self.column_radius:
            found.append(Solid("column", "", Prism(np.zeros((1, 2)), self.column_radius, -math.inf, math.inf)))
        return tuple(found)

    @cached_property
    def bounds(self) -> np.ndarray:
        """Lowest and highest corner of the box around the outline, the structure and the stacks."""
        bodies = [solid.body for solid in self.solids if solid.name] + [stack.body for stack in self.stacks]
        corners = np.vstack([body.bounds for body in bodies])
        corners = np.vstack([corners, Prism.of(self.outline, 0, 0, 0, (corners[0, 2], corners[0, 2])).bounds])
        return np.array([corners.min(axis=0), corners.max(axis=0)])

    def require_pierceable(self, name: str) -> None:
        known = [solid.name for solid in self.solids if solid.name]
        if name not in known:
            choices = suggest(name, known) or f"It has only {listed(stack.name for stack in self.stacks)}."
            raise InputError(f'"pierces" names "{name}", which is no plate, panel or obstacle of the bus. {choices}')
