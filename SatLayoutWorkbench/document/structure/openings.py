"""The holes that components and their views make in the drawn structure, wherever they are now."""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cache

import FreeCAD
import numpy as np
import Part

from satlayout.model.errors import InputError
from satlayout.model.shapes import Footprint
from satlayout.model.structure import Bus, Frame, Layer, Panel

from ..components.component_reading import Unit, read_unit
from ..components.seating import seat_of
from ..shapes.matrices import apply, inverse
from ..storage import roles
from ..storage.properties import PREFIX
from .solids import extruded, face_of, placed, without

# A component with none of these is seldom read.
MAKE_HOLES = tuple(PREFIX + name for name in ("Pierces", "Held", "Views"))


@dataclass(frozen=True)
class Opening:
    """Each also goes through the shell, which is no part of the problem, and so never in a component's way."""

    frame: Frame
    through: tuple[str, ...]  # names of plates, panels and obstacles

    def shape(self) -> Part.Shape:
        raise NotImplementedError


@dataclass(frozen=True)
class Hole(Opening):
    footprint: Footprint
    height: float
    margin: float

    def shape(self) -> Part.Shape:
        return placed(extruded(face_of(self.footprint, self.margin), -self.height / 2, self.height), self.frame)


@dataclass(frozen=True)
class Window(Opening):
    radius: float
    far_radius: float
    length: float

    def shape(self) -> Part.Shape:
        if self.far_radius - self.radius > 1e-4:
            return placed(Part.makeCone(self.radius, self.far_radius, self.length), self.frame)
        return placed(Part.makeCylinder(max(self.far_radius, 1e-2), self.length), self.frame)


class _Observer:
    """FreeCAD calls the `slot` method by name."""

    def slotChangedObject(self, obj: FreeCAD.DocumentObject, name: str) -> None:
        if name in MAKE_HOLES or (name == "Placement" and _may_make_holes(obj)):
            doc = obj.Document
            if not (doc.Restoring or doc.Transacting or doc.Recomputing):
                for bus in roles.buses(doc):
                    bus.touch()


@cache
def follow_hole_makers() -> None:
    """So that a hole moves at the next recompute, when its component is dragged or edited by hand."""
    FreeCAD.addDocumentObserver(_Observer())


def hole_makers(doc: FreeCAD.Document, bus: Bus, has_skin: bool) -> list[FreeCAD.DocumentObject]:
    """The outline does not bound what is on the outside of a panel, so any of that may reach into the shell."""
    if has_skin and any(panel.external for panel in bus.panels):
        return roles.components(doc)
    return [obj for obj in doc.Objects if _may_make_holes(obj) and roles.role_of(obj) == "Component"]


def openings_of(objects: list[FreeCAD.DocumentObject], bus: Bus, frame: np.ndarray, clearance: float) -> list[Opening]:
    """A component that cannot be read, or is not yet in place, makes none."""
    found: list[Opening] = []
    for obj in objects:
        with suppress(InputError):
            unit = read_unit(obj)
            if not (seat := seat_of(unit, bus, frame)).fault:
                pose = inverse(frame) @ unit.pose
                if unit.settings.pierces or seat.pose or _is_outside_a_panel(bus.layer(seat.layer)):
                    found.append(_hole(unit, pose, max(clearance, unit.settings.clearance)))
                found += _windows(unit, pose, bus)
    return found


def opened(shape: Part.Shape, openings: list[Opening]) -> Part.Shape:
    return without(shape, (opening.shape() for opening in openings))


def _may_make_holes(obj: FreeCAD.DocumentObject) -> bool:
    return any(getattr(obj, name, None) for name in MAKE_HOLES)


def _is_outside_a_panel(layer: Layer) -> bool:
    return layer.external and isinstance(layer.carrier, Panel)


def _hole(unit: Unit, pose: np.ndarray, margin: float) -> Hole:
    at = Frame.of(_rounded(pose[:3, 3]), _rounded(pose[:3, :3]))
    return Hole(at, unit.settings.pierces or (), unit.envelope.footprint, unit.envelope.height, margin)


def _windows(unit: Unit, pose: np.ndarray, bus: Bus) -> Iterator[Window]:
    for view in unit.settings.views or ():
        apex, way = apply(pose, np.array(view.apex)), pose[:3, :3] @ view.direction
        length = min(view.range, float(np.linalg.norm(np.abs(bus.bounds - apex).max(axis=0))) * 1.1)
        far_radius = view.radius + length * math.tan(math.radians(view.half_angle))
        at = Frame(_rounded(apex).tolist(), _rounded(way).tolist(), np.eye(3)[np.abs(way).argmin()].tolist())
        through = tuple(solid.name for solid in bus.solids) if view.through_structure else ()
        yield Window(at, through, view.radius, round(far_radius, 6), round(length, 6))


def _rounded(values: np.ndarray) -> np.ndarray:
    """So that rounding does not pass for a move."""
    return values.round(10) + 0.0
