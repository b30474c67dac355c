"""What is shifted and what is hidden, for an exploded view or for one layer alone."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

import FreeCAD
import numpy as np

from satlayout.model.errors import InputError
from satlayout.model.shapes import outer_radius

from ...document.rules.keep_outs import read_keep_out
from ...document.shapes.matrices import compose
from ...document.storage import roles
from .overrides import Look
from .survey import Item, Survey
from .view_options import ViewOptions

# Fully exploded, each gap between plates has grown by this many radii of the outline.
WIDEST_GAP = 1.2


class Arrangement:
    def __init__(self, survey: Survey, options: ViewOptions) -> None:
        self._survey = survey
        bus = survey.bus
        self._layers = bus.layers if bus else ()
        self._alone = next((layer for layer in self._layers if layer.name == options.layer), None)
        gap = options.explosion * WIDEST_GAP * outer_radius(bus.outline) if bus else 0.0
        self._lifts = {plate.name: k * gap for k, plate in enumerate(bus.plates_downwards[::-1] if bus else ())}
        self.taken_apart = bool(gap or self._alone)

    def shows(self, item: Item) -> bool:
        return self._alone is None or item.layer == self._alone

    def pose(self, item: Item) -> np.ndarray:
        """Where the item's envelope is seen."""
        pose = item.unit.pose.copy()
        pose[:3, 3] += self._shift(item.layer.plate if item.layer else "")
        return pose

    def lift_at(self, z: float) -> float:
        """For a point that is on no plate."""
        plates = self._survey.bus.plates_downwards[::-1] if self._survey.bus else []
        return float(np.interp(z, [plate.z for plate in plates], list(self._lifts.values()))) if plates else 0.0

    def looks(self, doc: FreeCAD.Document, colours: list[str]) -> Iterator[tuple[FreeCAD.DocumentObject, Look]]:
        for item, colour in zip(self._survey.items, colours, strict=True):
            if self.taken_apart or colour:
                plate = item.layer.plate if item.layer else ""
                yield item.unit.obj, Look(self._motion(plate), not self.shows(item), colour)
        if not self.taken_apart:
            # FreeCAD lets an object that cannot be selected swallow the clicks on what lies behind it.
            yield from ((obj, Look(pickable=False)) for obj in roles.with_role(doc, "Shell"))
            return
        for obj in roles.with_role(doc, "Plate"):
            hidden = self._alone is not None and self._alone.plate != obj.Label
            yield obj, Look(self._motion(obj.Label), hidden)
        for role in ("Shell", "Column", "Structure", "Distance"):
            for obj in roles.with_role(doc, role):
                yield obj, Look(hidden=True)
        for obj in roles.with_role(doc, "KeepOut"):
            with suppress(InputError):
                yield obj, self._keep_out_look(obj)

    def _keep_out_look(self, obj: FreeCAD.DocumentObject) -> Look:
        """It goes with the nearest of the layers whose room it takes."""
        low, high = read_keep_out(obj, self._survey.frame).z
        spans = {layer: layer.span(layer.headroom) for layer in self._layers}
        touched = [layer for layer, (bottom, top) in spans.items() if bottom < high and low < top]
        home = self._alone or min(touched or self._layers, key=lambda layer: abs(layer.z - (low + high) / 2))
        return Look(self._motion(home.plate), self._alone is not None and home not in touched)

    def _shift(self, plate: str) -> np.ndarray:
        return self._survey.frame[:3, 2] * self._lifts.get(plate, 0.0)

    def _motion(self, plate: str) -> np.ndarray:
        return compose(np.eye(3), self._shift(plate))
