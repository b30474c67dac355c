"""Bring the bus's objects in line with its properties."""

from __future__ import annotations

import hashlib
from contextlib import suppress

import FreeCAD
import Part

from satlayout import InputError

from ..rules.catalogue import read_limits
from ..storage import roles
from ..storage.properties import EDITABLE, PREFIX, READ_ONLY, add_fields, hidden, owns
from . import fields
from .model.drawing import draw_layers
from .openings import Opening, hole_makers, opened, openings_of
from .outlines import show_sizes_in_use
from .part_reading import read_drawn, read_skin, values_of
from .parts import MOVABLE, parts_of
from .reading import read_bus, read_frame, satellite_frame
from .solids import build_structure, extruded, face_of, placed

HOLES_DRAWN = f"{PREFIX}HolesDrawn"


def draw(bus: FreeCAD.DocumentObject) -> None:
    frame, drawn, openings = read_frame(bus), read_drawn(bus), _openings(bus)
    built = build_structure(drawn, read_skin(bus))
    for obj in parts_of(bus, "Plate", "Panel", "Wall", "Obstacle"):
        _show(obj, opened(built.named[obj.Label], [one for one in openings if obj.Label in one.through]))
    for obj in parts_of(bus, "Column", "Shell", "Rails"):
        role = roles.role_of(obj) or ""
        cutting = [one for one in openings if role != "Column" or "" in one.through]
        _show(obj, opened(built.others[role], cutting) if role in built.others else None)
    for obj, stack in zip(parts_of(bus, "Stack"), drawn.stacks, strict=True):
        _show(obj, Part.makeCompound(placed(extruded(face_of(stack.outline), 0, stack.length), stack.frame).Edges))
    for obj in parts_of(bus, "ExtraMass"):
        _show(obj, Part.Vertex(*at) if (at := values_of(obj)["at"]) else None)
    for obj in parts_of(bus, "Plate"):
        faces = [layer for layer in frame.layers if layer.carrier_name == obj.Label]
        obj.Layers = ", ".join(f"{layer.name} {'on top' if layer.face == 'top' else 'below'}" for layer in faces)
    for obj in parts_of(bus, "Panel", "Stack"):
        show_sizes_in_use(obj)
    draw_layers(bus, frame)
    hidden(bus, "App::PropertyString", HOLES_DRAWN, _digest(openings))
    _show_mass(bus)


def note_moved_holes(bus: FreeCAD.DocumentObject) -> None:
    """The bus does not depend on the components, so it has to be told when their holes have moved."""
    with suppress(InputError):
        if _digest(_openings(bus)) != getattr(bus, HOLES_DRAWN, ""):
            bus.touch()


def show_what_applies(bus: FreeCAD.DocumentObject) -> None:
    """A property that would have no effect is hidden or read-only."""
    show_sizes_in_use(bus)
    for applies, table in ((bus.MassFrom != "Model", fields.MATERIAL), (bus.MassFrom == "Typed", fields.TYPED_MASS)):
        for field in table.values():
            if owns(bus, field.name):
                bus.setEditorMode(field.name, EDITABLE if applies else READ_ONLY)


def add_missing_fields(bus: FreeCAD.DocumentObject) -> None:
    """Those that the release which made the bus did not have."""
    for obj in (bus, *parts_of(bus, "Plate", "Panel", "Wall", "Stack")):
        add_fields(obj, fields.FIELDS if obj == bus else fields.OF_PARTS[roles.role_of(obj) or ""])


def _openings(bus: FreeCAD.DocumentObject) -> list[Opening]:
    skin = read_skin(bus)
    if not (
        makers := hole_makers(bus.Document, read_frame(bus), bool(skin.thickness and (skin.has_shell or skin.rails)))
    ):
        return []
    clearance = 0.0
    with suppress(InputError):
        clearance = read_limits(bus).clearance
    return openings_of(makers, read_frame(bus), satellite_frame(bus.Document), clearance)


def _digest(openings: list[Opening]) -> str:
    return hashlib.sha256(repr(openings).encode()).hexdigest() if openings else ""


def _show_mass(bus: FreeCAD.DocumentObject) -> None:
    bus.MassInUse = ""
    # A model of the user's may change without the bus hearing of it, so no figure is shown for one.
    if bus.MassFrom != "Model":
        with suppress(InputError):
            whole = read_bus(bus)
            bus.MassInUse = f"{whole.mass:.6g} kg at z = {whole.cg[2]:.6g} mm"


def _show(obj: FreeCAD.DocumentObject, shape: Part.Shape | None) -> None:
    """`shape` is in the satellite's axes. A part that the user may move keeps its Placement."""
    placement = obj.Placement if roles.role_of(obj) in MOVABLE else FreeCAD.Placement()
    if shape is None or not shape.Vertexes:
        obj.Shape = Part.Shape()
    else:
        inwards = Part.makeCompound([shape])
        inwards.Placement = placement.inverse()
        whole = Part.makeCompound(inwards.Solids or [inwards])
        whole.Placement = placement
        obj.Shape = whole
    obj.Placement = placement
    obj.purgeTouched()
