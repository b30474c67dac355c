"""Which object is the structure model, and what it weighs."""

from __future__ import annotations

from dataclasses import replace

import FreeCAD
import numpy as np

from satlayout.model import fields
from satlayout.model.component import M2_PER_MM2
from satlayout.model.errors import InputError
from satlayout.model.mass import MassProperties

from ...components.solid_settings import WEIGHT
from ...shapes.matrices import apply, inverse
from ...shapes.nested_shapes import global_matrix, measuring, require_pieces
from ...shapes.triangles import area_vectors
from ...shapes.weighing import Weight, weigh
from ...storage import roles
from ...storage.properties import PREFIX, Field, Flag, read_fields
from ..fields import TYPED_MASS
from ..parts import parts_of
from .facets import facets_of, surface_of
from .survey import subject

FOLLOWING = {
    "followed": Field(f"{PREFIX}Followed", Flag(), fields.flag, "The bus takes its size and its obstacles from this")
}


def model_in_use(doc: FreeCAD.Document) -> FreeCAD.DocumentObject | None:
    """The model, if it stands for the structure that is built."""
    if (bus := roles.bus_of(doc)) is None:
        return None
    models = roles.with_role(doc, "Structure")
    return next((model for model in models if bus.MassFrom == "Model" or is_followed(model)), None)


def followed_model(doc: FreeCAD.Document) -> FreeCAD.DocumentObject | None:
    return next(filter(is_followed, roles.with_role(doc, "Structure")), None)


def may_take_layers(doc: FreeCAD.Document) -> bool:
    """Whether it has a model that gives only its mass, as in a document of an earlier release."""
    return model_in_use(doc) is not None and followed_model(doc) is None


def is_followed(model: FreeCAD.DocumentObject) -> bool:
    return bool(read_fields(model, FOLLOWING)["followed"])


def added_hardware(model: FreeCAD.DocumentObject) -> list[FreeCAD.DocumentObject]:
    """Brackets and the like that are drawn onto a model which has layers of its own."""
    bus = roles.require_bus(model.Document)
    return parts_of(bus, "Panel", "Obstacle") if parts_of(bus, "ModelFace", "ModelStack") else []


def weight_of(model: FreeCAD.DocumentObject, frame: np.ndarray) -> Weight:
    """In the satellite's axes. `frame` leads from those to the document's."""
    with measuring(subject(model)):
        into_satellite = inverse(frame) @ global_matrix(model)
        pieces = [replace(piece, matrix=into_satellite @ piece.matrix) for piece in require_pieces(model)]
        return weigh(pieces, **read_fields(model, WEIGHT))


def mass_of_model(doc: FreeCAD.Document, frame: np.ndarray) -> MassProperties:
    """With whatever is typed for the bus in place of its own figures."""
    models = roles.with_role(doc, "Structure")
    if len(models) != 1:
        raise InputError("Mass From is Model, so select your one structure model and choose Use as structure.")
    weight = weight_of(models[0], frame)
    if weight.mass is None:
        raise InputError(f"{subject(models[0])}: Its mass is not known. {weight.why_unknown}")
    own = weight.solids or _spread_over_faces(models[0], frame, weight.mass)
    bus = roles.require_bus(doc)
    if bus.MassFrom != "Typed":
        return own
    mass, cg, inertia = read_fields(bus, TYPED_MASS).values()
    if mass is None:
        raise InputError("Mass From is Typed, so type its Mass.")
    return MassProperties(mass, np.array(cg or own.cg), np.array(inertia or own.inertia * mass / own.mass))


def _spread_over_faces(model: FreeCAD.DocumentObject, frame: np.ndarray, mass: float) -> MassProperties:
    """A structure with no sound solids is taken for sheets of one thickness."""
    into_satellite = inverse(frame) @ global_matrix(model)
    parts = [apply(into_satellite @ piece.matrix, surface_of(facets_of(piece.form))) for piece in require_pieces(model)]
    triangles = np.vstack(parts)
    areas = np.linalg.norm(area_vectors(triangles), axis=1)
    # The middles of its sides stand for a triangle exactly, up to second moments.
    points = (triangles + np.roll(triangles, 1, axis=1)).reshape(-1, 3) / 2
    shares = np.repeat(areas, 3) / (3 * areas.sum())
    cg = shares @ points
    spread = np.einsum("n,ni,nj->ij", shares, points - cg, points - cg) * mass * M2_PER_MM2
    return MassProperties(mass, cg, spread.trace() * np.eye(3) - spread)
