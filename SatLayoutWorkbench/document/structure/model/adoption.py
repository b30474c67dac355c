"""Making an object the structure model."""

from __future__ import annotations

from collections.abc import Sequence

import FreeCAD

from satlayout.model.errors import InputError, listed

from ...components import marking, selection
from ...components.solid_settings import WEIGHT
from ...exchange.step_import import unpark
from ...storage import roles
from ...storage.properties import read_fields, write_fields
from ..reading import read_bus
from ..writing import edit_bus


def whole_model(objects: Sequence[FreeCAD.DocumentObject]) -> FreeCAD.DocumentObject:
    """The one part that a selection means. It may be a component, as an imported model is."""
    parts = [obj for obj in selection.parts_among(objects) if roles.role_of(obj) in (None, "Component", "Structure")]
    whole, *others = parts or marking.parts_for("Structure", objects)
    if others:
        names = listed(f'"{obj.Label}"' for obj in objects)
        raise InputError(f"{names} holds several parts. Put them in one Part, and select that.")
    return whole


def adopt(model: FreeCAD.DocumentObject, mass: float | None, density: float | None) -> None:
    """With neither a mass nor a density, it keeps those that it has."""
    bus = roles.require_bus(model.Document)
    weight = {"mass": mass, "density": density}
    if mass is None and density is None:
        weight = read_fields(model, WEIGHT)
    unpark(model)
    for earlier in {*roles.with_role(model.Document, "Structure"), model}:
        marking.unmark([earlier])
    roles.set_role(model, "Structure")
    write_fields(model, WEIGHT, weight)
    edit_bus(bus, mass_from="Model")
    read_bus(bus)
