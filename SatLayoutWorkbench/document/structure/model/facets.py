"""The model as triangles, solid by solid, with what they lose of its faces."""

from __future__ import annotations

from dataclasses import dataclass
from weakref import WeakKeyDictionary

import numpy as np
import Part

from ...shapes.matrices import apply
from ...shapes.measurement import Form, MeshForm
from ...shapes.triangles import NO_TRIANGLES, enclosed_volume, triangles_of

# How far the triangles may lie from a curved face, as a share of the solid's size, and how far each may turn.
SAG_SHARE, MOST_TURN = 4e-4, 0.5
SAFETY = 1.5
# A hollow of up to this radius is not worth keeping free: a screw hole, a counterbore, a fillet in a corner.
TIGHTEST_HOLLOW_MM = 6.0


@dataclass(frozen=True)
class Facets:
    """Of one solid, facing outwards; or of faces that enclose nothing."""

    triangles: np.ndarray
    sag: np.ndarray  # per triangle: how far the true face may lie from it
    minor: np.ndarray  # per triangle: whether it lines a screw hole or the like
    closed: bool

    def transformed(self, matrix: np.ndarray) -> Facets:
        triangles = apply(matrix, self.triangles)
        mirrored = np.linalg.det(matrix[:3, :3]) < 0
        scale = np.linalg.norm(matrix[:3, :3], 2)
        return Facets(triangles[:, ::-1] if mirrored else triangles, self.sag * scale, self.minor, self.closed)


_known: WeakKeyDictionary[Form, list[Facets]] = WeakKeyDictionary()


def facets_of(form: Form) -> list[Facets]:
    if form not in _known:
        _known[form] = [facets for facets in _of_form(form) if len(facets.triangles)]
    return _known[form]


def surface_of(form: Form) -> np.ndarray:
    return np.vstack([NO_TRIANGLES, *(facets.triangles for facets in facets_of(form))])


def hollow_radius(face: Part.Face) -> float:
    """Of a hole, a countersink or a fillet in a corner. 0 for any other face."""
    surface, (u_low, u_high, v_low, v_high) = face.Surface, face.ParameterRange
    if not isinstance(surface, Part.Cylinder | Part.Cone):
        return 0.0
    middle = (u_low + u_high) / 2, (v_low + v_high) / 2
    arm = face.valueAt(*middle) - surface.Center
    arm -= surface.Axis * arm.dot(surface.Axis)
    return arm.Length if arm.dot(face.normalAt(*middle)) < 0 else 0.0


def _of_form(form: Form) -> list[Facets]:
    if isinstance(form, MeshForm):
        solids, bare = form.shells
        shells = [*((triangles, True) for triangles in solids), (bare, False)]
        return [Facets(each, np.zeros(len(each)), np.zeros(len(each), bool), closed) for each, closed in shells]
    found = form.contents
    sheets = [*found.unsound, *([Part.makeCompound(found.bare_faces)] if found.bare_faces else [])]
    return [*(_of_shape(solid, True) for solid in found.solids), *(_of_shape(sheet, False) for sheet in sheets)]


def _of_shape(shape: Part.Shape, closed: bool) -> Facets:
    import MeshPart

    # About its own middle, because a mesh has single precision.
    copy = Part.makeCompound([shape.copy()])
    box = copy.BoundBox
    deflection = box.DiagonalLength * SAG_SHARE
    copy.translate(-box.Center)
    # Not `tessellate`, whose fixed angular step gives each small fillet thousands of triangles.
    mesh = MeshPart.meshFromShape(Shape=copy, LinearDeflection=deflection, AngularDeflection=MOST_TURN, Segments=True)
    triangles = triangles_of(mesh) + np.array(box.Center) if mesh.CountFacets else NO_TRIANGLES
    sag, minor = np.full(len(triangles), SAFETY * deflection), np.zeros(len(triangles), bool)
    if mesh.countSegments() == shape.countElement("Face"):
        for index, face in enumerate(shape.Faces):
            members = list(mesh.getSegment(index))
            hollow = hollow_radius(face)
            if hollow or isinstance(face.Surface, Part.Plane):  # the triangles of a hollow lie outside the material
                sag[members], minor[members] = 0.0, 0 < hollow <= TIGHTEST_HOLLOW_MM
    inside_out = closed and enclosed_volume(triangles) < 0
    return Facets(triangles[:, ::-1] if inside_out else triangles, sag, minor, closed)
