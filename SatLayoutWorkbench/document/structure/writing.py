"""Making the bus, from a preset or from a problem."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import asdict
from typing import Any

import FreeCAD
import numpy as np

from satlayout.model.errors import InputError, concerning
from satlayout.model.mass import MassProperties
from satlayout.model.problem import Problem
from satlayout.model.rules import Limits
from satlayout.model.shapes import Circle, outer_radius
from satlayout.model.structure import Bus

from ..features import BusFeature, attach
from ..rules.catalogue import write_limits
from ..storage import roles
from ..storage.migration import mark_current
from ..storage.objects import add_object
from ..storage.properties import OUTPUT, READ_ONLY, add_fields, read_fields, write_fields
from . import fields
from .drawing import show_what_applies
from .masses import without_extras
from .model.release import stop_following
from .part_writing import edit_part, write_shape
from .parts import add_part, parts_of
from .presets import ALUMINIUM, PRESETS, RAIL_FEET, RAIL_WIDTH, Preset, Standard

# Of the outline's radius, for a bus from a file, which says nothing about a shell or rails.
SHELL_SHARE, RAIL_SHARE = 0.006, 0.015


def create_bus(doc: FreeCAD.Document, preset: Preset) -> FreeCAD.DocumentObject:
    """A bus that is already there takes the new shape. It keeps its limits, unless they are a CubeSat's."""
    stop_following(doc)
    earlier = roles.bus_of(doc)
    bus, standard = ensure_bus(doc, preset), preset.standard
    if earlier is None or standard or _has_standard_limits(bus):
        edit_bus(bus, **limits_of(preset))
    write_shape(bus, preset.shape)
    _set_rails(bus, standard is not None)
    edit_bus(bus, wall_thickness=preset.wall_thickness, mass_per_area=preset.mass_per_area)
    if standard and bus.MassFrom != "Model":
        edit_bus(bus, mass_from="Typed", mass=standard.chassis_mass, cg=None, inertia=None)
    elif bus.MassFrom == "Typed":  # those figures were another structure's
        edit_bus(bus, mass_from="Geometry")
    return bus


def ensure_bus(doc: FreeCAD.Document, preset: Preset = PRESETS["paper"]) -> FreeCAD.DocumentObject:
    """A new one has no shape yet."""
    if (bus := roles.bus_of(doc)) is None:
        bus = _add_bus(doc)
        write_limits(bus, Limits(cg_tolerance=(preset.cg_tolerance, preset.cg_tolerance, None)))
    return bus


def create_bus_of(doc: FreeCAD.Document, problem: Problem) -> FreeCAD.DocumentObject:
    bus, given = _add_bus(doc), problem.bus
    write_shape(bus, given)
    write_mass(bus, given)
    write_limits(bus, problem.limits)
    has_rails = (
        bool(given.stacks) and len(given.plates) < 2 and not given.panels and not isinstance(given.outline, Circle)
    )
    _set_rails(bus, has_rails)
    # A shell would stand in the way of whatever is on the outside of a panel.
    share = RAIL_SHARE if has_rails else 0 if any(panel.external for panel in given.panels) else SHELL_SHARE
    wall = float(f"{outer_radius(given.outline) * share:.1g}")
    edit_bus(bus, problem_name=problem.name, wall_thickness=wall, **asdict(problem.tolerances))
    return bus


def edit_bus(bus: FreeCAD.DocumentObject, **changes: Any) -> None:
    with concerning(bus.Label):
        write_fields(bus, fields.FIELDS, changes)


def write_mass(bus: FreeCAD.DocumentObject, values: Bus) -> None:
    """So that the bus, with its extra masses, has these mass properties."""
    own = without_extras(bus, MassProperties(values.mass, np.array(values.cg), np.array(values.inertia)))
    edit_bus(bus, mass_from="Typed", mass=own.mass, cg=own.cg, inertia=own.inertia)


def clear_drawn(bus: FreeCAD.DocumentObject) -> None:
    """For a bus whose whole structure is a model of the user's."""
    edit_bus(bus, walls=False, column_radius=0.0, wall_thickness=0.0)
    for obj in parts_of(bus, "Plate", "Panel", "Stack", "Obstacle", "Rails"):
        bus.Document.removeObject(obj.Name)


def limits_of(preset: Preset) -> dict[str, float | None]:
    if preset.standard:
        return _standard_limits(preset.standard)
    tolerances = {"cg_tolerance_x": preset.cg_tolerance, "cg_tolerance_y": preset.cg_tolerance, "cg_tolerance_z": None}
    return {"cg_target_x": 0.0, "cg_target_y": 0.0, "cg_target_z": None, **tolerances, "mass_limit": None}


def _standard_limits(standard: Standard) -> dict[str, float | None]:
    targets = {"cg_target_x": 0.0, "cg_target_y": 0.0, "cg_target_z": standard.height / 2}
    tolerances = {f"cg_tolerance_{axis}": most for axis, most in zip("xyz", standard.cg_tolerance, strict=True)}
    return {**targets, **tolerances, "mass_limit": standard.mass_limit}


def _has_standard_limits(bus: FreeCAD.DocumentObject) -> bool:
    with suppress(InputError):
        known = [_standard_limits(preset.standard) for preset in PRESETS.values() if preset.standard]
        return read_fields(bus, {key: fields.FIELDS[key] for key in known[0]}) in known
    return False


def _set_rails(bus: FreeCAD.DocumentObject, wanted: bool) -> None:
    for obj in parts_of(bus, "Rails"):
        bus.Document.removeObject(obj.Name)
    if wanted:
        edit_part(add_part(bus, "Rails", "Rails"), width=RAIL_WIDTH, feet=RAIL_FEET)


def _add_bus(doc: FreeCAD.Document) -> FreeCAD.DocumentObject:
    for left_over in [obj for obj in doc.Objects if roles.role_of(obj) in roles.IN_BUS]:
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
        add_part(bus, role, role)
    return bus
