"""Any solid as a space that components must stay out of: the upright prism round it, or its convex hull."""

from __future__ import annotations

import json
import math
from contextlib import suppress

import FreeCAD
import numpy as np

from satlayout import InputError, Problem
from satlayout.model import fields
from satlayout.model.geometry import plan_rotation
from satlayout.model.rules import HullKeepOut, KeepOut, Zone
from satlayout.model.shapes import Rectangle

from ..components.solid_settings import SHAPE
from ..shapes.envelope import PlacedForm, fit_envelope
from ..shapes.matrices import IDENTITY, apply, inverse, rigid_part
from ..shapes.nested_shapes import global_matrix, measuring, require_pieces
from ..storage import roles
from ..storage.appearance import dress, undress
from ..storage.given_values import Given, remember, sizes
from ..storage.objects import add_object, add_prism, add_to_folder
from ..storage.properties import PREFIX, Field, Flag, add_fields, hidden, owns, read_fields
from ..structure.hulls import hull_shape
from .covering_hull import covering_hull, hull_volume
from .declaration import Objects, Rule

HULL = Field(f"{PREFIX}Hull", Flag(), fields.flag, "Keep out of its convex hull, and not of the upright prism round it")
FIELDS = SHAPE | {"hull": HULL}
GIVEN_HULL = f"{PREFIX}GivenHull"  # the points that its solid was made from
# A prism is exact on curves and quick to search with, so a hull must free this share of it to be chosen.
LEAST_GAIN = 0.1
SAME_MM = 1e-5


def mark_keep_out(obj: FreeCAD.DocumentObject, frame: np.ndarray, hull: bool | None) -> None:
    """`hull` None: if that is much tighter."""
    roles.set_role(obj, "KeepOut")
    add_fields(obj, FIELDS)
    HULL.write(obj, _is_hull_tighter(obj, frame) if hull is None else hull)
    read_keep_out(obj, frame)
    dress(obj)


def read_keep_out(obj: FreeCAD.DocumentObject, frame: np.ndarray) -> Zone:
    with measuring(f'Keep-out "{obj.Label}"'):
        return _hull(obj, frame) if read_fields(obj, FIELDS)["hull"] else _prism(obj, frame)


def _is_hull_tighter(obj: FreeCAD.DocumentObject, frame: np.ndarray) -> bool:
    with suppress(InputError), measuring(obj.Label):  # a flat one has no hull
        prism, (forms, _) = _prism(obj, frame), _forms(obj, frame)
        return hull_volume(covering_hull(forms)) < (1 - LEAST_GAIN) * prism.footprint.area * (prism.z[1] - prism.z[0])
    return False


def _forms(obj: FreeCAD.DocumentObject, frame: np.ndarray) -> tuple[list[PlacedForm], np.ndarray]:
    """In its own axes, so that moving it about does not measure it again; and the way from there to the satellite's."""
    into_satellite = inverse(frame) @ global_matrix(obj)
    motion = rigid_part(into_satellite)
    stretch = inverse(motion) @ into_satellite
    return [(piece.form, stretch @ piece.matrix) for piece in require_pieces(obj)], motion


def _prism(obj: FreeCAD.DocumentObject, frame: np.ndarray) -> KeepOut:
    """The upright cuboid or cylinder around the solid as it stands in the satellite."""
    forms, motion = _forms(obj, frame)
    up = tuple((motion[2, :3].round(13) + 0.0).tolist())
    envelope = fit_envelope(forms, up, read_fields(obj, SHAPE)["envelope"])
    pose, given = motion @ envelope.frame, Given(obj)
    x, y, z = pose[:3, 3]
    span = given.length(z - envelope.height / 2), given.length(z + envelope.height / 2)
    angle = given.angle(math.degrees(math.atan2(pose[1, 0], pose[0, 0])))
    return KeepOut(obj.Label, given.footprint(envelope.footprint), given.length(x), given.length(y), span, angle)


def _hull(obj: FreeCAD.DocumentObject, frame: np.ndarray) -> HullKeepOut:
    forms, motion = _forms(obj, frame)
    if (given := _given_hull(obj, forms)) is not None and np.array_equal(motion, IDENTITY):
        return HullKeepOut(obj.Label, given.tolist())
    return HullKeepOut(
        obj.Label, (apply(motion, covering_hull(forms) if given is None else given).round(9) + 0.0).tolist()
    )


def _given_hull(obj: FreeCAD.DocumentObject, forms: list[PlacedForm]) -> np.ndarray | None:
    """For as long as the solid is the one that was made from them."""
    if not owns(obj, GIVEN_HULL) or len(forms) != 1:
        return None
    points, (form, matrix) = np.array(json.loads(getattr(obj, GIVEN_HULL))), forms[0]
    corners = apply(matrix, form.cloud.points)
    if len(corners) > len(points) or any(np.abs(points - corner).max(axis=1).min() > SAME_MM for corner in corners):
        return None
    return points


def _create(doc: FreeCAD.Document, zone: Zone) -> None:
    if isinstance(zone, HullKeepOut):
        obj = add_object(doc, "Part::Feature", "KeepOut", zone.name)
        obj.Shape = hull_shape(zone.points)
        hidden(obj, "App::PropertyString", GIVEN_HULL, json.dumps(zone.points))
    else:
        bottom, top = zone.z
        obj = add_prism(doc, "KeepOut", zone.name, zone.footprint, top - bottom)
        corner = zone.footprint.corners[2] if isinstance(zone.footprint, Rectangle) else np.zeros(2)
        x, y = (plan_rotation(zone.angle) @ corner + [zone.x, zone.y]).tolist()
        obj.Placement = FreeCAD.Placement(FreeCAD.Vector(x, y, bottom), FreeCAD.Rotation(zone.angle, 0, 0))
        remember(obj, zone.angle, zone.x, zone.y, bottom, top, *sizes(zone.footprint))
        obj.recompute()
    mark_keep_out(obj, IDENTITY, isinstance(zone, HullKeepOut))
    add_to_folder(obj, "SatLayoutKeepOuts", "Keep-outs")


def _read(doc: FreeCAD.Document, frame: np.ndarray) -> dict[str, tuple[Zone, ...]]:
    return {"keep_outs": tuple(read_keep_out(obj, frame) for obj in roles.with_role(doc, "KeepOut"))}


def _write(doc: FreeCAD.Document, problem: Problem, components: Objects) -> None:
    """The user's solids are never reshaped or deleted. One that the problem lacks is an ordinary object again."""
    wanted = {zone.name: zone for zone in problem.keep_outs}
    for obj in roles.with_role(doc, "KeepOut"):
        if wanted.pop(obj.Label, None) is None:
            undress(obj)
            roles.clear_role(obj)
    for zone in wanted.values():
        _create(doc, zone)


RULE = Rule(read=_read, write=_write)
