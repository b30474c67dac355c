"""Bring the bus's objects in line with its properties."""

from __future__ import annotations

from contextlib import suppress

import FreeCAD
import Part

from satlayout import InputError

from . import fields
from .reading import parts_of, plates_of, read_bus, read_frame
from .solids import build_structure

EDITABLE, READ_ONLY, HIDDEN = 0, 1, 2
OUTLINE_SIZES = {"Circle": ("Radius",), "Rectangle": ("Length", "Width"), "Polygon": ("Points",)}


def draw(bus: FreeCAD.DocumentObject) -> None:
    frame = read_frame(bus)
    built = build_structure(frame, bus.WallThickness.Value)
    for obj, shape in zip(plates_of(bus), built.plates, strict=True):
        obj.Layers = ", ".join(
            f"{layer.name} {'on top' if layer.up > 0 else 'below'}"
            for layer in frame.layers
            if layer.plate == obj.Label
        )
        _show(obj, shape)
    for role, shape in (("Column", built.column), ("Shell", built.shell)):
        for obj in parts_of(bus, role):
            _show(obj, shape)
    bus.MassInUse = ""
    # A model of the user's may change without the bus hearing of it, so no figure is shown for one.
    if bus.MassFrom != "Model":
        with suppress(InputError):
            whole = read_bus(bus)
            bus.MassInUse = f"{whole.mass:.6g} kg at z = {whole.cg[2]:.6g} mm"


def show_what_applies(bus: FreeCAD.DocumentObject) -> None:
    """A property that would have no effect is hidden or read-only."""
    for outline, names in OUTLINE_SIZES.items():
        for name in names:
            bus.setEditorMode(name, EDITABLE if bus.Outline == outline else HIDDEN)
    for source, table in (("Geometry", fields.DENSITY), ("Typed", fields.TYPED_MASS)):
        for field in table.values():
            bus.setEditorMode(field.name, EDITABLE if bus.MassFrom == source else READ_ONLY)


def _show(obj: FreeCAD.DocumentObject, shape: Part.Shape | None) -> None:
    obj.Shape = Part.Shape() if shape is None or not shape.Faces else shape
    obj.Placement = FreeCAD.Placement()
    obj.purgeTouched()
