from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import asdict
from itertools import pairwise
from typing import Any

import FreeCAD

from satlayout.model.errors import InputError, concerning
from satlayout.model.problem import Problem
from satlayout.model.rules import Limits
from satlayout.model.shapes import Outline, Polygon, Rectangle, outer_radius
from satlayout.model.structure import Bus, Plate

from ..features import BusFeature, attach
from ..rules.catalogue import write_limits
from ..storage import roles
from ..storage.appearance import dress
from ..storage.migration import mark_current
from ..storage.objects import add_object, set_label
from ..storage.properties import OUTPUT, READ_ONLY, add_fields, write_fields
from . import fields
from .drawing import HIDDEN, show_what_applies
from .presets import ALUMINIUM, Preset
from .reading import plates_of, read_frame

WALL_SHARE = 0.006  # of the outline's radius, for a bus from a file, which says nothing about walls


def create_bus(doc: FreeCAD.Document, preset: Preset) -> FreeCAD.DocumentObject:
    """A bus that is already there takes the new shape, and keeps its limits."""
    bus = roles.bus_of(doc)
    if bus is None:
        bus = _add_bus(doc)
        write_limits(bus, Limits(cg_tolerance=(preset.cg_tolerance, preset.cg_tolerance, None)))
    write_shape(bus, preset.outline, preset.column_radius, preset.plates)
    edit_bus(bus, wall_thickness=preset.wall_thickness)
    if bus.MassFrom == "Typed":  # those figures were another structure's
        edit_bus(bus, mass_from="Geometry")
    return bus


def create_bus_of(doc: FreeCAD.Document, problem: Problem) -> FreeCAD.DocumentObject:
    bus = _add_bus(doc)
    write_shape(bus, problem.bus.outline, problem.bus.column_radius, problem.bus.plates)
    write_mass(bus, problem.bus)
    write_limits(bus, problem.limits)
    wall = float(f"{outer_radius(problem.bus.outline) * WALL_SHARE:.1g}")
    edit_bus(bus, problem_name=problem.name, wall_thickness=wall, **asdict(problem.tolerances))
    return bus


def edit_bus(bus: FreeCAD.DocumentObject, **changes: Any) -> None:
    with concerning(bus.Label):
        write_fields(bus, fields.FIELDS, changes)


def write_shape(bus: FreeCAD.DocumentObject, outline: Outline, column_radius: float, plates: Sequence[Plate]) -> None:
    # The sizes of the other outlines are set too, so that choosing one of those gives a bus of about this size.
    radius = round(math.sqrt(outline.area / math.pi), 2)
    square = Rectangle(2 * radius, 2 * radius)
    sizes = {"radius": radius, **asdict(square), **asdict(Polygon(square.corners.tolist())), **asdict(outline)}
    edit_bus(bus, outline=type(outline).__name__, column_radius=column_radius, **sizes)
    existing = plates_of(bus)
    for obj in existing[len(plates) :]:
        bus.Document.removeObject(obj.Name)
    for index, plate in enumerate(plates):
        _write_plate(existing[index] if index < len(existing) else _add_part(bus, "Plate"), plate)


def write_mass(bus: FreeCAD.DocumentObject, values: Bus) -> None:
    edit_bus(bus, mass_from="Typed", mass=values.mass, cg=values.cg, inertia=values.inertia)


def add_plate(bus: FreeCAD.DocumentObject) -> FreeCAD.DocumentObject:
    """Half-way up the tallest bay, or above a lone plate."""
    frame = read_frame(bus)
    plates = frame.plates_downwards
    bays = [(lower.top, upper.z) for upper, lower in pairwise(plates)]
    lone = (plates[0].top, plates[0].top + 2 * outer_radius(frame.outline))
    floor, ceiling = max(bays or [lone], key=lambda bay: bay[1] - bay[0])
    if ceiling - floor < 1:
        raise InputError("There is no room for another plate. Move two of them apart first.")
    thickness = min(plates[0].thickness, (ceiling - floor) / 3)
    taken = {plate.name for plate in plates}
    name = next(name for k in range(len(plates) + 1, 2 * len(plates) + 2) if (name := f"Plate {k}") not in taken)
    obj = _add_part(bus, "Plate")
    _write_plate(obj, Plate(name, (floor + ceiling - thickness) / 2, thickness, ("top", "bottom")))
    return obj


def _add_bus(doc: FreeCAD.Document) -> FreeCAD.DocumentObject:
    for left_over in [obj for obj in doc.Objects if roles.role_of(obj) in roles.BUS_PARTS]:
        doc.removeObject(left_over.Name)  # of a bus that was deleted without its contents
    bus = add_object(doc, "App::DocumentObjectGroupPython", "Bus", "Bus")
    roles.set_role(bus, "Bus")
    mark_current(bus)
    add_fields(bus, fields.FIELDS)
    bus.addProperty("App::PropertyString", "MassInUse", fields.MASS, "As the layout uses it", READ_ONLY | OUTPUT)
    edit_bus(bus, density=ALUMINIUM)
    attach(bus, BusFeature)
    show_what_applies(bus)
    for role in ("Shell", "Column"):
        _add_part(bus, role)
    return bus


def _add_part(bus: FreeCAD.DocumentObject, role: str) -> FreeCAD.DocumentObject:
    obj = add_object(bus.Document, "Part::Feature", role, role)
    roles.set_role(obj, role)
    obj.setEditorMode("Placement", HIDDEN)
    bus.addObject(obj)
    if role == "Plate":
        obj.addProperty("App::PropertyString", "Layers", "Plate", "The names of its faces", READ_ONLY | OUTPUT)
    else:
        dress(obj)
    return obj


def _write_plate(obj: FreeCAD.DocumentObject, plate: Plate) -> None:
    mount = next(name for name, faces in fields.MOUNTS.items() if set(faces) == set(plate.mount))
    is_new_kind = getattr(obj, "Mount", None) != mount
    set_label(obj, plate.name)
    write_fields(obj, fields.PLATE_FIELDS, {"z": plate.z, "thickness": plate.thickness, "mount": mount})
    if is_new_kind:
        dress(obj)
