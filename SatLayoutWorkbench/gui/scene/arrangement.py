"""What is moved and what is hidden, for an exploded view or for one layer alone."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

import FreeCAD
import numpy as np

from satlayout.model.errors import InputError
from satlayout.model.geometry import Body, distance
from satlayout.model.shapes import outer_radius
from satlayout.model.structure import Deck, Layer, StackLayer

from ...document.rules.keep_outs import read_keep_out
from ...document.shapes.matrices import IDENTITY, apply, inverse
from ...document.storage import roles
from .overrides import Look
from .survey import Item, Survey
from .unfolding import Slab, Unfolding
from .view_options import ViewOptions

# They would hang in mid-air, or hide what the satellite is opened to show.
HIDDEN_WHEN_APART = ("Shell", "Rails", "Column", "Obstacle", "ExtraMass", "Distance", "Cable")
MODEL_COLOUR = "#dfe4e8"
# The room in front of a panel reaches this many radii of its outline.
ROOM_DEPTH = 0.5


class Arrangement:
    def __init__(self, survey: Survey, options: ViewOptions) -> None:
        self._survey, self._explosion = survey, options.explosion
        self._unfolding = Unfolding(survey.bus) if survey.bus else None
        self._layers = survey.bus.layers if survey.bus else ()
        self.alone = next((layer for layer in self._layers if layer.name == options.layer), None)
        self._inwards = inverse(survey.frame)
        self.taken_apart = bool(self._unfolding and (options.explosion or self.alone))

    def shows(self, item: Item) -> bool:
        return self.alone is None or item.layer == self.alone

    def pose(self, item: Item) -> np.ndarray:
        """Where the item's envelope is seen."""
        return self._motion_of(item) @ item.unit.pose

    def frame_at(self, point: np.ndarray) -> np.ndarray:
        """Where the satellite's axes are seen from a point of it that is on no layer."""
        return self._survey.frame @ (self._unfolding.lift(point, self._explosion) if self._unfolding else IDENTITY)

    def frame_of(self, carrier: str) -> np.ndarray:
        """The same, from a plate, a panel or a stack."""
        return self._survey.frame @ (self._unfolding.motion(carrier, self._explosion) if self._unfolding else IDENTITY)

    def slabs(self) -> list[Slab]:
        """The plates and panels that are shown."""
        slabs = self._unfolding.slabs.values() if self._unfolding else ()
        return [slab for slab in slabs if self._shows_carrier(slab.name)]

    def looks(self, doc: FreeCAD.Document, colours: list[str]) -> Iterator[tuple[FreeCAD.DocumentObject, Look]]:
        for item, colour in zip(self._survey.items, colours, strict=True):
            if self.taken_apart or colour:
                yield item.unit.obj, Look(self._motion_of(item), not self.shows(item), colour)
        if not self.taken_apart or self._survey.bus is None:
            # FreeCAD lets an object that cannot be selected swallow the clicks on what lies behind it.
            yield from ((obj, Look(pickable=False)) for obj in roles.with_role(doc, "Shell"))
            return
        carriers = {carrier.name for carrier in self._survey.bus.carriers}
        for obj in doc.Objects:
            role = roles.role_of(obj)
            if role in roles.CARRIERS and obj.Label in carriers:
                yield obj, Look(self.frame_of(obj.Label) @ self._inwards, not self._shows_carrier(obj.Label))
            elif role == "Structure":
                # One solid cannot be opened. It stays behind as a shadow, and stand-ins for its faces swing out.
                yield obj, Look(hidden=self.alone is not None, colour=MODEL_COLOUR, pickable=False, faint=True)
            elif role in HIDDEN_WHEN_APART:
                yield obj, Look(hidden=True)
            elif role == "KeepOut":
                with suppress(InputError):
                    yield obj, self._keep_out_look(read_keep_out(obj, self._survey.frame).body)

    def _shows_carrier(self, name: str) -> bool:
        return self.alone is None or self.alone.carrier_name == name

    def _motion_of(self, item: Item) -> np.ndarray:
        if self._unfolding is None or not self._explosion:
            return IDENTITY
        pose, height = self._inwards @ item.unit.pose, item.unit.envelope.height
        if item.layer:
            motion = self._unfolding.motion_on(item.layer.carrier_name, pose[:3, 3], self._explosion)
        else:
            motion = self._unfolding.motion_near(apply(pose, np.array([0, 0, -height / 2])), height, self._explosion)
        return self._survey.frame @ motion @ self._inwards

    def _keep_out_look(self, body: Body) -> Look:
        """It goes with the nearest of the layers whose room it takes, and with a deck rather than a wall."""
        if self.alone:
            return Look(self.frame_of(self.alone.carrier_name) @ self._inwards, not _takes_room(body, self.alone))
        centre = body.bounds.mean(axis=0)
        decks = [layer for layer in self._layers if isinstance(layer, Deck)]
        if not (touched := [deck for deck in decks if _takes_room(body, deck)] or decks):
            return Look(self.frame_at(centre) @ self._inwards)
        home = min(touched, key=lambda deck: abs(deck.frame.from_satellite(centre)[2]))
        return Look(self.frame_of(home.carrier_name) @ self._inwards)


def _takes_room(body: Body, layer: Layer) -> bool:
    depth = ROOM_DEPTH * outer_radius(layer.outline)
    if isinstance(layer, StackLayer):
        depth = layer.length
    elif isinstance(layer, Deck) and np.isfinite(layer.headroom):
        depth = layer.headroom
    return distance(body, layer.frame.prism(layer.outline, (0, depth) if layer.up > 0 else (-depth, 0))) < 0
