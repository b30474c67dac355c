"""The plates, the column and the shell as shapes. They touch, and do not overlap."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import Part
from FreeCAD import Vector

from satlayout.model.shapes import Circle, Outline, half_planes
from satlayout.model.structure import Bus

from ..shapes.moments import Moments, of_solids

# Anything thinner is drawn as a surface.
THINNEST_MM = 1e-4


@dataclass(frozen=True)
class Structure:
    plates: tuple[Part.Shape, ...]  # in the order of the bus's
    column: Part.Shape | None
    shell: Part.Shape | None


@lru_cache(maxsize=16)
def build_structure(bus: Bus, wall: float) -> Structure:
    """The shell stands outside the outline, and the column's wall inside its radius."""
    bottom, top = min(plate.z for plate in bus.plates), max(plate.top for plate in bus.plates)
    deck, column, shell = _face(bus.outline), None, None
    if bus.column_radius > THINNEST_MM:
        disc, bore = _face(Circle(bus.column_radius)), bus.column_radius - wall
        deck = deck.cut(disc)
        if wall > THINNEST_MM:
            disc = disc.cut(_face(Circle(bus.column_radius), -wall)) if bore > THINNEST_MM else disc
        column = _extruded(disc if wall > THINNEST_MM else disc.OuterWire, bottom, top - bottom)
    if wall > THINNEST_MM:
        shell = _extruded(_face(bus.outline, wall).cut(_face(bus.outline)), bottom, top - bottom)
    return Structure(tuple(_extruded(deck, plate.z, plate.thickness) for plate in bus.plates), column, shell)


@lru_cache(maxsize=16)
def structure_moments(bus: Bus, wall: float) -> Moments | None:
    built = build_structure(bus, wall)
    shapes = [shape for shape in (*built.plates, built.column, built.shell) if shape is not None]
    return of_solids([solid for shape in shapes for solid in shape.Solids])


def _face(outline: Outline, margin: float = 0.0) -> Part.Face:
    if isinstance(outline, Circle):
        return Part.Face(Part.Wire(Part.makeCircle(outline.radius + margin)))
    normals = half_planes(outline.corners)[0]
    before = np.roll(normals, 1, axis=0)
    mitres = (normals + before) / (1 + (normals * before).sum(axis=1))[:, None]
    corners = [Vector(x, y) for x, y in (outline.corners + margin * mitres).tolist()]
    return Part.Face(Part.makePolygon([*corners, corners[0]]))


def _extruded(profile: Part.Shape, z: float, height: float) -> Part.Shape:
    raised = profile.translated(Vector(0, 0, z))
    shape = raised.extrude(Vector(0, 0, height)) if height > THINNEST_MM and profile.Edges else raised
    # In a compound, or the object's own Placement would replace the shape's.
    return Part.makeCompound(shape.Solids or [shape])
