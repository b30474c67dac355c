"""The face that a rule is set on: one that was picked, or a side of the envelope."""

from __future__ import annotations

from typing import NamedTuple

import FreeCAD
import numpy as np
import Part

from satlayout.model import fields
from satlayout.model.geometry import unit_vector

from ..shapes.matrices import apply, inverse
from ..shapes.nested_shapes import inner_matrix
from ..shapes.picked_faces import outward_normal
from ..storage import tree
from .outlines import sides_of
from .part_axes import corners_of, envelope_of

# In a component's own axes: x along its length, z away from its mounting face.
SIDES = {f"{sign}{name}": int(f"{sign}1") * axis for name, axis in zip("xyz", np.eye(3), strict=True) for sign in "+-"}
POINTS_AN_EDGE = 65  # so that the middle of a straight edge and the quarters of a circle are among them


class Face(NamedTuple):
    """In the component's own axes."""

    centre: np.ndarray
    normal: np.ndarray
    rim: np.ndarray  # points on its outline
    inner_radius: float  # of the greatest circle about the centre


def face_of(obj: FreeCAD.DocumentObject, name: str) -> Face:
    """`name` is a side such as "+z", or a flat face such as "Face6" or "Inner.Box.Face6"."""
    envelope = envelope_of(obj)
    if fields.text(name, "face") in SIDES:
        half = sides_of(envelope) / 2
        normal = SIDES[name] + 0.0
        rim = corners_of(normal * half, np.diag(half * (normal == 0)))
        return Face(normal * half, normal, rim, round(float(half[normal == 0].min()), 6))
    normal = outward_normal(obj, name) @ envelope.frame[:3, :3]
    wire = Part.getShape(obj, name, needSubElement=True).OuterWire
    inwards = inverse(tree.own_placement(obj) @ inner_matrix(obj) @ envelope.frame)
    centre = apply(inwards, np.array(wire.CenterOfMass))
    rim = apply(inwards, np.array([point for edge in wire.Edges for point in edge.discretize(POINTS_AN_EDGE)]))
    inner_radius = round(float(np.linalg.norm(rim - centre, axis=1).min()), 6)
    return Face(centre.round(7) + 0.0, normal.round(9) + 0.0, rim.round(7), inner_radius)


def is_same_way(first: fields.Vector, second: fields.Vector) -> bool:
    return bool(np.allclose(unit_vector(first), unit_vector(second), atol=1e-6))
