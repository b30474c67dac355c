"""The bus of a document, as the model's."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import FreeCAD
import numpy as np

from satlayout.model.errors import InputError, concerning
from satlayout.model.fields import as_tensor, as_vector
from satlayout.model.mass import MassProperties
from satlayout.model.rules import Tolerances
from satlayout.model.structure import Bus

from ..shapes.matrices import IDENTITY, is_rigid
from ..storage import roles, tree
from ..storage.given_values import tidy
from ..storage.properties import read_fields
from ..storage.remembering import until_changed
from . import fields
from .masses import own_mass, with_extras
from .model.reading import with_model
from .model.source import mass_of_model, model_in_use
from .part_reading import read_drawn
from .parts import parts_of

# As a share of the trace. OpenCascade's integration leaves products of this size in a symmetric structure.
NEGLIGIBLE_PRODUCT = 1e-10
_NO_MASS: dict[str, Any] = {"mass": 0.0, "cg": (0, 0, 0), "inertia": (0, 0, 0)}


def satellite_frame(doc: FreeCAD.Document) -> np.ndarray:
    """From the satellite's axes to the document's. They differ only if the bus is in a Part that was moved."""
    bus = roles.bus_of(doc)
    frame = IDENTITY if bus is None else tree.outer_matrix(bus)
    if not is_rigid(frame):
        raise InputError("The bus is inside a scaled link group. Move it out.")
    return frame


def plates_of(bus: FreeCAD.DocumentObject) -> list[FreeCAD.DocumentObject]:
    return parts_of(bus, "Plate")


def read_bus(bus: FreeCAD.DocumentObject) -> Bus:
    frame = read_frame(bus)
    with concerning(bus.Label):
        whole = _mass_properties(bus)
        return replace(frame, mass=whole.mass, cg=as_vector(whole.cg), inertia=as_tensor(whole.inertia))


@until_changed
def read_frame(bus: FreeCAD.DocumentObject) -> Bus:
    """The bus with its shape and no mass."""
    with concerning(bus.Label):
        if not parts_of(bus, *roles.CARRIERS):
            raise InputError("It has no plate, panel or stack. Use Create bus, or Use as structure on a model.")
        return Bus(**_NO_MASS, **vars(with_model(bus, read_drawn(bus))))


def massless(bus: Bus) -> Bus:
    return replace(bus, **_NO_MASS)


def read_tolerances(bus: FreeCAD.DocumentObject) -> Tolerances:
    with concerning(bus.Label):
        return Tolerances(**{key: value or 0.0 for key, value in read_fields(bus, fields.TOLERANCE_FIELDS).items()})


def mass_limit(doc: FreeCAD.Document) -> float | None:
    """Of the whole satellite, in kg. No layout changes the mass, so it is no part of the problem."""
    bus = roles.require_bus(doc)
    with concerning(bus.Label):
        return read_fields(bus, fields.MASS_LIMIT)["mass_limit"]


def _mass_properties(bus: FreeCAD.DocumentObject) -> MassProperties:
    if model_in_use(bus.Document) is not None or bus.MassFrom == "Model":
        structure = mass_of_model(bus.Document, satellite_frame(bus.Document))
    else:
        structure = own_mass(bus, read_drawn(bus))
    whole = with_extras(bus, structure)
    is_as_typed = whole is structure and bus.MassFrom == "Typed" and bus.Cg.strip() and bus.Inertia.strip()
    return whole if is_as_typed else _tidied(whole)


def _tidied(whole: MassProperties) -> MassProperties:
    inertia = (whole.inertia + whole.inertia.T) / 2
    inertia[np.abs(inertia) < NEGLIGIBLE_PRODUCT * inertia.trace()] = 0
    return MassProperties(whole.mass, np.array([tidy(term) for term in whole.cg]), inertia)
