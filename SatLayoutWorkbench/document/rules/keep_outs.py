"""Any solid as a space that components must stay out of."""

from __future__ import annotations

import math

import FreeCAD
import numpy as np

from satlayout.model.geometry import plan_rotation
from satlayout.model.problem import Problem
from satlayout.model.rules import KeepOut
from satlayout.model.shapes import Rectangle

from ..components.solid_settings import SHAPE
from ..shapes.envelope import fit_envelope
from ..shapes.matrices import inverse, rigid_part
from ..shapes.nested_shapes import global_matrix, measuring, require_pieces
from ..storage import roles
from ..storage.appearance import dress
from ..storage.given_values import Given, remember, sizes
from ..storage.objects import add_prism, add_to_folder
from ..storage.properties import add_fields, read_fields
from .declaration import Objects, Rule


def mark_keep_out(obj: FreeCAD.DocumentObject) -> None:
    roles.set_role(obj, "KeepOut")
    add_fields(obj, SHAPE)
    dress(obj)


def create_keep_out(doc: FreeCAD.Document, zone: KeepOut) -> FreeCAD.DocumentObject:
    bottom, top = zone.z
    obj = add_prism(doc, "KeepOut", zone.name, zone.footprint, top - bottom)
    corner = zone.footprint.corners[2] if isinstance(zone.footprint, Rectangle) else np.zeros(2)
    x, y = (plan_rotation(zone.angle) @ corner + [zone.x, zone.y]).tolist()
    obj.Placement = FreeCAD.Placement(FreeCAD.Vector(x, y, bottom), FreeCAD.Rotation(zone.angle, 0, 0))
    mark_keep_out(obj)
    remember(obj, zone.angle, zone.x, zone.y, bottom, top, *sizes(zone.footprint))
    add_to_folder(obj, "SatLayoutKeepOuts", "Keep-outs")
    return obj


def read_keep_out(obj: FreeCAD.DocumentObject, frame: np.ndarray) -> KeepOut:
    """The upright cuboid or cylinder around the solid as it stands in the satellite."""
    with measuring(f'Keep-out "{obj.Label}"'):
        into_satellite = inverse(frame) @ global_matrix(obj)
        # Fitted in its own axes, so that moving it about does not measure it again.
        motion = rigid_part(into_satellite)
        stretch = inverse(motion) @ into_satellite
        forms = [(piece.form, stretch @ piece.matrix) for piece in require_pieces(obj)]
        up = tuple((motion[2, :3].round(13) + 0.0).tolist())
        envelope = fit_envelope(forms, up, read_fields(obj, SHAPE)["envelope"])
        pose, given = motion @ envelope.frame, Given(obj)
        x, y, z = pose[:3, 3]
        span = given.length(z - envelope.height / 2), given.length(z + envelope.height / 2)
        angle = given.angle(math.degrees(math.atan2(pose[1, 0], pose[0, 0])))
        return KeepOut(obj.Label, given.footprint(envelope.footprint), given.length(x), given.length(y), span, angle)


def _read(doc: FreeCAD.Document, frame: np.ndarray) -> dict[str, tuple[KeepOut, ...]]:
    return {"keep_outs": tuple(read_keep_out(obj, frame) for obj in roles.with_role(doc, "KeepOut"))}


def _create(doc: FreeCAD.Document, problem: Problem, components: Objects) -> None:
    for zone in problem.keep_outs:
        create_keep_out(doc, zone)


RULE = Rule(read=_read, create=_create)
