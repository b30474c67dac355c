"""OpenCascade's word on whether a component's solids meet the model's. It does not rely on the obstacles."""

from __future__ import annotations

from functools import lru_cache

import FreeCAD
import numpy as np
import Part

from satlayout.model.precision import SLACK_MM
from satlayout.model.shapes import Circle, Footprint

from ...components.component_reading import Unit
from ...shapes.matrices import apply, compose, inverse, placement_of, transformed
from ...shapes.measurement import Form, MeshForm, ShapeForm
from ...shapes.nested_shapes import global_matrix, require_pieces
from ...shapes.triangles import winding

# An envelope is shrunk by this much all round, so that to touch is no clash.
GRAZE_MM = 2 * SLACK_MM
# A component stands on the model if that comes this near to its mounting face.
CONTACT_MM = 0.5
LEAST_AREA_MM2 = 1e-6

_Placed = tuple[tuple[Form, bytes], ...]


class RealModel:
    def __init__(self, model: FreeCAD.DocumentObject) -> None:
        self._inwards = inverse(global_matrix(model))
        self._pieces: _Placed = tuple((piece.form, piece.matrix.tobytes()) for piece in require_pieces(model))

    def is_cut_by(self, unit: Unit) -> bool:
        """Its envelope is tried first, which settles most. That also stands in for a mesh or an open surface."""
        height = unit.envelope.height
        intrusions = self._within(unit, GRAZE_MM - height / 2, height - 2 * GRAZE_MM)
        if not intrusions:
            return False
        pieces, matrix = require_pieces(unit.obj), self._inwards @ global_matrix(unit.obj)
        forms = [piece.form for piece in pieces if isinstance(piece.form, ShapeForm)]
        if len(forms) < len(pieces) or any(form.contents.unsound or form.contents.bare_faces for form in forms):
            return True
        placed = (
            transformed(solid, matrix @ piece.matrix)
            for piece, form in zip(pieces, forms, strict=True)
            for solid in form.solids
        )
        return any(_is_deep(shared) for solid in placed for shape in intrusions if (shared := _common(shape, solid)))

    def bears(self, unit: Unit) -> bool:
        return bool(self._within(unit, -CONTACT_MM - unit.envelope.height / 2, 2 * CONTACT_MM))

    def _within(self, unit: Unit, bottom: float, height: float) -> list[Part.Shape]:
        pose = self._inwards @ unit.pose @ compose(np.eye(3), (0, 0, bottom))
        return _material_within(self._pieces, unit.envelope.footprint, height, pose.tobytes())


@lru_cache(maxsize=4096)
def _material_within(pieces: _Placed, footprint: Footprint, height: float, place: bytes) -> list[Part.Shape]:
    pose = _matrix(place)
    prism = _prism(footprint, height, pose)
    shapes = [shape for form, matrix in pieces if isinstance(form, ShapeForm) for shape in _shapes(form, matrix)]
    for form, matrix in pieces:
        if isinstance(form, MeshForm):
            solids, bare = form.shells
            inwards = inverse(pose) @ _matrix(matrix)
            if any(abs(winding(apply(inwards, solid), np.array([0, 0, height / 2]))) > 0.5 for solid in solids):
                return [prism]
            shapes += _faces_near(apply(inwards, np.vstack([*solids, bare])), footprint, height, pose)
    return [shared for shape in shapes if (shared := _common(shape, prism))]


@lru_cache(maxsize=4096)
def _shapes(form: ShapeForm, matrix: bytes) -> list[Part.Shape]:
    """A solid that is not sound cannot be cut, but its faces can."""
    found = form.contents
    faces = [*found.bare_faces, *(face for solid in found.unsound for face in solid.Faces)]
    return [transformed(shape, _matrix(matrix)) for shape in (*found.solids, *faces)]


def _faces_near(triangles: np.ndarray, footprint: Footprint, height: float, pose: np.ndarray) -> list[Part.Shape]:
    """Of triangles in the prism's axes."""
    half = np.abs(footprint.corners).max(axis=0) + footprint.rounding - GRAZE_MM
    near = (triangles.min(axis=1) < [*half, height]).all(axis=1) & (triangles.max(axis=1) > [*-half, 0]).all(axis=1)
    corners = ([FreeCAD.Vector(*corner) for corner in one] for one in apply(pose, triangles[near]).tolist())
    return [
        Part.Face(Part.makePolygon([a, b, c, a])) for a, b, c in corners if (b - a).cross(c - a).Length > LEAST_AREA_MM2
    ]


def _prism(footprint: Footprint, height: float, pose: np.ndarray) -> Part.Shape:
    if isinstance(footprint, Circle):
        prism = Part.makeCylinder(footprint.radius - GRAZE_MM, height)
    else:
        length, width = footprint.length - 2 * GRAZE_MM, footprint.width - 2 * GRAZE_MM
        prism = Part.makeBox(length, width, height, FreeCAD.Vector(-length / 2, -width / 2, 0))
    prism.Placement = placement_of(pose).multiply(prism.Placement)
    return prism


def _common(shape: Part.Shape, solid: Part.Shape) -> Part.Shape | None:
    if not shape.BoundBox.intersect(solid.BoundBox):
        return None
    shared = shape.common(solid)
    return shared if shared.Faces and shared.Area > LEAST_AREA_MM2 else None


def _is_deep(shared: Part.Shape) -> bool:
    """A skin as thin as the slack is contact."""
    return not shared.Solids or abs(shared.Volume) > shared.Area / 2 * SLACK_MM


def _matrix(data: bytes) -> np.ndarray:
    return np.frombuffer(data).reshape(4, 4)
