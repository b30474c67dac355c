"""The structure as shapes in the satellite's axes. They touch, and do not overlap."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

import numpy as np
import Part
from FreeCAD import Placement, Rotation, Vector

from satlayout.model.shapes import Circle, Outline, half_planes
from satlayout.model.structure import Cutout, Frame

from ..shapes.matrices import compose, placement_of
from .hulls import hull_shape
from .part_reading import Drawn, Skin
from .walls import sides_of

# Anything thinner is drawn as a surface.
THINNEST_MM = 1e-4
UNIT_MM = 113.5  # rails are joined by a band about once in each CubeSat unit


@dataclass(frozen=True)
class Structure:
    named: dict[str, Part.Shape]  # the plates, panels and obstacles
    others: dict[str, Part.Shape]  # by role: the column, the shell and the rails, where there are any


@lru_cache(maxsize=16)
def build_structure(drawn: Drawn, skin: Skin) -> Structure:
    """The shell stands outside the outline, and the column's wall inside its radius."""
    deck, wall, others = face_of(drawn.outline), skin.thickness, {}
    bottom, top = _span(drawn)
    if drawn.column_radius > THINNEST_MM:
        disc, bore = face_of(Circle(drawn.column_radius)), drawn.column_radius - wall
        deck = deck.cut(disc)
        if wall > THINNEST_MM and bore > THINNEST_MM:
            disc = disc.cut(face_of(Circle(bore)))
        others["Column"] = extruded(disc if wall > THINNEST_MM else disc.OuterWire, bottom, top - bottom)
    named = {at.name: extruded(_holed(deck, at.cutouts), at.z, at.thickness) for at in drawn.plates}
    for panel in drawn.panels:
        slab = extruded(_holed(face_of(panel.outline), panel.cutouts), -panel.thickness, panel.thickness)
        named[panel.name] = without(placed(slab, panel.frame), [*named.values(), *others.values()])
    sheets = [*named.values(), *others.values()]
    named |= {obstacle.name: without(_hull(obstacle.points), sheets) for obstacle in drawn.obstacles}
    if wall > THINNEST_MM and (drawn.plates or drawn.stacks) and (skin.rails or skin.has_shell):
        ring = face_of(drawn.outline, wall).cut(face_of(drawn.outline))
        shape = _rails(ring, drawn, wall, *skin.rails) if skin.rails else extruded(ring, bottom, top - bottom)
        crossing = [named[name] for name in list(named)[len(drawn.plates) :]]
        others["Rails" if skin.rails else "Shell"] = without(shape, crossing)
    return Structure(named, others)


def face_of(outline: Outline, margin: float = 0.0) -> Part.Face:
    if isinstance(outline, Circle):
        return Part.Face(Part.Wire(Part.makeCircle(outline.radius + margin)))
    normals = half_planes(outline.corners)[0]
    before = np.roll(normals, 1, axis=0)
    mitres = (normals + before) / (1 + (normals * before).sum(axis=1))[:, None]
    corners = [Vector(x, y) for x, y in (outline.corners + margin * mitres).tolist()]
    return Part.Face(Part.makePolygon([*corners, corners[0]]))


def extruded(profile: Part.Shape, z: float, height: float) -> Part.Shape:
    raised = profile.translated(Vector(0, 0, z))
    shape = raised.extrude(Vector(0, 0, height)) if height > THINNEST_MM and profile.Edges else raised
    # In a compound, or the object's own Placement would replace the shape's.
    return Part.makeCompound(shape.Solids or [shape])


def placed(shape: Part.Shape, frame: Frame) -> Part.Shape:
    moved = Part.makeCompound([shape])
    moved.Placement = placement_of(compose(frame.axes, frame.origin))
    return Part.makeCompound(moved.Solids or [moved])


def without(shape: Part.Shape, tools: Iterable[Part.Shape]) -> Part.Shape:
    """A shape that the tools only touch is returned as it is."""
    for tool in tools:
        if shape.Solids and tool.Solids and _may_overlap(shape, tool):
            rest = shape.cut(tool)
            if rest.Volume < shape.Volume * (1 - 1e-9):
                shape = Part.makeCompound(rest.Solids)
    return shape


def _may_overlap(first: Part.Shape, second: Part.Shape) -> bool:
    # A little larger, since the box of a curved shape is too small once it has been displayed.
    one, other = first.BoundBox, second.BoundBox
    one.enlarge(0.01 * max(one.DiagonalLength, other.DiagonalLength))
    return bool(one.intersect(other))


@lru_cache(maxsize=1024)
def _hull(points: tuple[tuple[float, float, float], ...]) -> Part.Shape:
    return Part.makeCompound([hull_shape(points)])


def _span(drawn: Drawn) -> tuple[float, float]:
    """From the bottom of the structure to its top."""
    heights = [z for plate in drawn.plates for z in (plate.z, plate.top)]
    rest = [stack.body for stack in drawn.stacks] or [panel.body for panel in drawn.panels]
    if len(drawn.plates) < 2:
        heights += [z for body in rest for z in body.bounds[:, 2].tolist()]
    return min(heights, default=0.0), max(heights, default=0.0)


def _holed(face: Part.Shape, cutouts: tuple[Cutout, ...]) -> Part.Shape:
    holes = [face_of(cutout.footprint) for cutout in cutouts]
    for hole, cutout in zip(holes, cutouts, strict=True):
        hole.Placement = Placement(Vector(cutout.x, cutout.y), Rotation(cutout.angle, 0, 0))
    return face.cut(holes) if holes and face.Faces else face


def _rails(ring: Part.Shape, drawn: Drawn, wall: float, width: float, feet: float) -> Part.Shape:
    """A shell of which only the corners and a few bands are left."""
    bottom, top = _span(drawn)
    bands = np.linspace(bottom + width / 4, top - width / 4, max(round((top - bottom) / UNIT_MM), 1) + 1).tolist()
    between = [(low + width / 4, high - width / 4) for low, high in pairwise(bands)]
    spans = [(bottom - feet - 1, bottom), *between, (top, top + feet + 1)]
    windows = []
    for side in sides_of(drawn.outline):
        if (length := side.length - 2 * (width - wall)) > THINNEST_MM:
            x, y = side.outwards.tolist()
            frame = Frame((side.middle[0], side.middle[1], 0), (0, 0, 1), (x, y, 0))
            windows += [
                placed(Part.makeBox(3 * wall, length, high - low, Vector(-wall, -length / 2, low)), frame)
                for low, high in spans
                if high - low > THINNEST_MM
            ]
    shell = extruded(ring, bottom - feet, top - bottom + 2 * feet)
    return Part.makeCompound(shell.cut(windows).Solids) if windows else shell
