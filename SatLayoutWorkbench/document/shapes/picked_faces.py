from __future__ import annotations

import FreeCAD
import numpy as np
import Part

from satlayout import InputError

from ..storage import tree
from .matrices import apply, inverse
from .measurement import ShapeForm
from .nested_shapes import Piece, inner_matrix, pieces_of

PROBE_MM = 1e-3


def outward_normal(obj: FreeCAD.DocumentObject, element: str) -> np.ndarray:
    return point_and_normal(obj, element)[1]


def point_and_normal(obj: FreeCAD.DocumentObject, element: str) -> tuple[np.ndarray, np.ndarray]:
    """A point on a flat face such as "Inner.Box.Face6", and its outward normal, in the object's own axes."""
    try:
        face = Part.getShape(obj, element, needSubElement=True)
    except (IndexError, ValueError, RuntimeError):
        face = Part.Shape()
    if face.isNull() or face.ShapeType != "Face" or not face.findPlane():
        raise InputError(f'"{element}" of "{obj.Label}" is not a flat face. Select a flat one.')
    points, facets = face.copy().tessellate(1.0)
    inwards = inverse(tree.own_placement(obj) @ inner_matrix(obj))
    point = apply(inwards, np.mean([points[k] for k in max(facets, key=lambda facet: _area(points, facet))], axis=0))
    normal = inwards[:3, :3] @ face.normalAt(*face.ParameterRange[::2])
    # Behind a mirrored link a face may claim either side, so the material is asked.
    pieces = pieces_of(obj)
    ahead, behind = (any(_holds(piece, point + step * normal) for piece in pieces) for step in (PROBE_MM, -PROBE_MM))
    return point, (-normal if ahead and not behind else normal).round(14)


def _area(points: list[FreeCAD.Vector], facet: tuple[int, int, int]) -> float:
    a, b, c = (points[k] for k in facet)
    return float((b - a).cross(c - a).Length)


def _holds(piece: Piece, point: np.ndarray) -> bool:
    local = FreeCAD.Vector(*apply(inverse(piece.matrix), point).tolist())
    return isinstance(piece.form, ShapeForm) and any(solid.isInside(local, 1e-7, False) for solid in piece.form.solids)
