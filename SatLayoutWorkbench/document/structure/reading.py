from __future__ import annotations

from dataclasses import replace
from typing import Any

import FreeCAD
import numpy as np

from satlayout.model.errors import InputError, concerning, listed
from satlayout.model.fields import as_tensor, as_vector
from satlayout.model.mass import MassProperties
from satlayout.model.rules import Tolerances
from satlayout.model.shapes import Circle, Outline, Polygon, Rectangle
from satlayout.model.structure import Bus, Plate

from ..shapes.matrices import IDENTITY, is_rigid
from ..storage import roles, tree
from ..storage.given_values import tidy
from ..storage.properties import read_fields
from . import fields
from .model.source import mass_of_model
from .solids import structure_moments

# As a share of the trace. OpenCascade's integration leaves products of this size in a symmetric structure.
NEGLIGIBLE_PRODUCT = 1e-10


def satellite_frame(doc: FreeCAD.Document) -> np.ndarray:
    """From the satellite's axes to the document's. They differ only if the bus is in a Part that was moved."""
    bus = roles.bus_of(doc)
    frame = IDENTITY if bus is None else tree.outer_matrix(bus)
    if not is_rigid(frame):
        raise InputError("The bus is inside a scaled link group. Move it out.")
    return frame


def parts_of(bus: FreeCAD.DocumentObject, role: str) -> list[FreeCAD.DocumentObject]:
    return sorted((obj for obj in bus.Group if roles.role_of(obj) == role), key=lambda obj: obj.ID)


def plates_of(bus: FreeCAD.DocumentObject) -> list[FreeCAD.DocumentObject]:
    return parts_of(bus, "Plate")


def read_bus(bus: FreeCAD.DocumentObject) -> Bus:
    frame = read_frame(bus)
    with concerning(bus.Label):
        whole = _mass_properties(bus, frame)
        return replace(frame, mass=whole.mass, cg=as_vector(whole.cg), inertia=as_tensor(whole.inertia))


def read_frame(bus: FreeCAD.DocumentObject) -> Bus:
    """The bus with its shape and no mass."""
    with concerning(bus.Label):
        if strays := [obj.Label for obj in roles.with_role(bus.Document, "Plate") if obj not in bus.Group]:
            raise InputError(
                f"A plate lies outside it: {listed(strays)}. Drag it onto the bus in the tree, or delete it."
            )
        values = read_fields(bus, fields.GEOMETRY)
        plates = tuple(map(_plate, plates_of(bus)))
        return Bus(_outline(values), plates, 0.0, (0, 0, 0), as_tensor(np.zeros((3, 3))), values["column_radius"])


def read_tolerances(bus: FreeCAD.DocumentObject) -> Tolerances:
    with concerning(bus.Label):
        return Tolerances(**{key: value or 0.0 for key, value in read_fields(bus, fields.TOLERANCE_FIELDS).items()})


def _outline(values: dict[str, Any]) -> Outline:
    if values["outline"] == "Circle":
        return Circle(values["radius"])
    return (
        Rectangle(values["length"], values["width"]) if values["outline"] == "Rectangle" else Polygon(values["points"])
    )


def _plate(obj: FreeCAD.DocumentObject) -> Plate:
    with concerning(f'Plate "{obj.Label}"'):
        values = read_fields(obj, fields.PLATE_FIELDS)
        return Plate(obj.Label, values["z"], values["thickness"], fields.MOUNTS[values["mount"]])


def _mass_properties(bus: FreeCAD.DocumentObject, frame: Bus) -> MassProperties:
    if bus.MassFrom == "Model":
        return _tidied(mass_of_model(bus.Document, satellite_frame(bus.Document)))
    table = fields.TYPED_MASS if bus.MassFrom == "Typed" else fields.DENSITY
    values = read_fields(bus, table)
    if missing := [table[key].title for key, value in values.items() if value is None]:
        raise InputError(f"Mass From is {bus.MassFrom}, so type its {listed(missing)}.")
    if bus.MassFrom == "Typed":
        return MassProperties(values["mass"], np.array(values["cg"]), np.array(values["inertia"]))
    moments = structure_moments(frame, bus.WallThickness.Value)
    if moments is None:
        return MassProperties(0.0, np.zeros(3), np.zeros((3, 3)))
    return _tidied(moments.at_density(values["density"]))


def _tidied(whole: MassProperties) -> MassProperties:
    inertia = (whole.inertia + whole.inertia.T) / 2
    inertia[np.abs(inertia) < NEGLIGIBLE_PRODUCT * inertia.trace()] = 0
    return MassProperties(whole.mass, np.array([tidy(term) for term in whole.cg]), inertia)
