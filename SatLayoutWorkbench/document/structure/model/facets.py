"""The model as triangles, solid by solid, with what they lose of its faces."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from weakref import WeakKeyDictionary

import numpy as np
import Part

from ...shapes.matrices import apply, inverse
from ...shapes.measurement import Form, MeshForm
from ...shapes.sound_solids import Contents
from ...shapes.triangles import NO_TRIANGLES, area_vectors, enclosed_volume, triangles_of

# How far the triangles may lie from a curved face, as a share of the solid's size, and how far each may turn.
SAG_SHARE, MOST_TURN = 4e-4, 0.5
SAFETY = 1.5
# A hole of up to this radius is not worth keeping free. A fillet is no hole: it turns by less, in radians.
TIGHTEST_HOLE_MM, LEAST_HOLE_TURN = 6.0, 2.5
CURVED = -1
TRAITS = np.dtype(
    [
        ("normal", float, 3),
        ("anchor", float, 3),  # a point of its flat face, in full precision, which its corners do not have
        ("sag", float),  # how far the true face may bulge out of it
        ("minor", bool),  # whether it lines a screw hole or the like
        ("flat", int),  # the number of its flat face within the solid, or CURVED
    ]
)


@dataclass(frozen=True)
class Facets:
    """Of one solid, facing outwards; or of faces that enclose nothing."""

    triangles: np.ndarray
    traits: np.ndarray  # one record for each triangle
    closed: bool

    def __len__(self) -> int:
        return len(self.triangles)

    @property
    def areas(self) -> np.ndarray:
        return np.linalg.norm(area_vectors(self.triangles), axis=1)

    def transformed(self, matrix: np.ndarray) -> Facets:
        triangles, traits = apply(matrix, self.triangles), self.traits.copy()
        traits["normal"] = _unit(traits["normal"] @ inverse(matrix)[:3, :3])
        traits["anchor"] = apply(matrix, traits["anchor"])
        traits["sag"] *= np.linalg.norm(matrix[:3, :3], 2)
        return Facets(triangles[:, ::-1] if np.linalg.det(matrix[:3, :3]) < 0 else triangles, traits, self.closed)

    def only(self, chosen: np.ndarray) -> Facets:
        return replace(self, triangles=self.triangles[chosen], traits=self.traits[chosen])


_known: WeakKeyDictionary[Form, list[Facets]] = WeakKeyDictionary()


def facets_of(form: Form, on_solid: Callable[[], None] = lambda: None) -> list[Facets]:
    if form not in _known:
        found = _of_mesh(form) if isinstance(form, MeshForm) else _of_shapes(form.contents, on_solid)
        _known[form] = [kept for each in found if len(kept := each.only(each.areas > 0))]
    return _known[form]


def surface_of(solids: Sequence[Facets]) -> np.ndarray:
    return np.vstack([NO_TRIANGLES, *(facets.triangles for facets in solids)])


def _of_mesh(form: MeshForm) -> list[Facets]:
    solids, bare = form.shells
    found = [_plain(triangles, True) for triangles in solids] + [_plain(bare, False)]
    for facets in filter(len, found):
        normals = facets.traits["normal"]
        planes = np.column_stack([normals.round(4), (normals * facets.triangles[:, 0]).sum(axis=1).round(2)]) + 0.0
        facets.traits["flat"] = np.unique(planes, axis=0, return_inverse=True)[1].ravel()
    return found


def _of_shapes(found: Contents, on_solid: Callable[[], None]) -> list[Facets]:
    sheets = [*found.unsound, *([Part.makeCompound(found.bare_faces)] if found.bare_faces else [])]
    solids = []
    for index, shape in enumerate((*found.solids, *sheets)):
        on_solid()
        solids.append(_of_shape(shape, index < len(found.solids)))
    return solids


def _of_shape(shape: Part.Shape, closed: bool) -> Facets:
    import MeshPart

    # About its own middle, because a mesh has single precision.
    copy = Part.makeCompound([shape.copy()])
    box = copy.BoundBox
    deflection = box.DiagonalLength * SAG_SHARE
    copy.translate(-box.Center)
    # Not `tessellate`, whose fixed angular step gives each small fillet thousands of triangles.
    mesh = MeshPart.meshFromShape(Shape=copy, LinearDeflection=deflection, AngularDeflection=MOST_TURN, Segments=True)
    if mesh.countSegments() != shape.countElement("Face"):
        raise Part.OCCError("one of its faces has no triangles")
    triangles = triangles_of(mesh) + np.array(box.Center)
    facets = _plain(triangles[:, ::-1] if closed and enclosed_volume(triangles) < 0 else triangles, closed)
    traits, areas, outwards = facets.traits, area_vectors(facets.triangles), np.sign(shape.Volume) if closed else 1
    for index, face in enumerate(shape.Faces):
        members = list(mesh.getSegment(index))
        if (normal := _normal_if_flat(face)) is not None:
            traits["flat"][members] = index
            traits["anchor"][members] = face.valueAt(*face.ParameterRange[::2])
            traits["normal"][members] = normal if areas[members].sum(axis=0) @ normal > 0 else -normal
        elif (radius := _hollow_radius(face) * outwards) > 0:  # its triangles lie outside the material
            traits["minor"][members] = radius <= TIGHTEST_HOLE_MM and np.ptp(face.ParameterRange[:2]) > LEAST_HOLE_TURN
        else:
            of_rod = -radius * (1 - math.cos(MOST_TURN / 2)) if isinstance(face.Surface, Part.Cylinder) else math.inf
            traits["sag"][members] = SAFETY * min(deflection, of_rod)
    return facets


def _plain(triangles: np.ndarray, closed: bool) -> Facets:
    traits = np.zeros(len(triangles), TRAITS)
    traits["normal"], traits["anchor"], traits["flat"] = _unit(area_vectors(triangles)), triangles[:, 0], CURVED
    return Facets(triangles, traits, closed)


def _unit(vectors: np.ndarray) -> np.ndarray:
    return vectors / np.maximum(np.linalg.norm(vectors, axis=1, keepdims=True), 1e-300)


def _normal_if_flat(face: Part.Face) -> np.ndarray | None:
    surface = face.Surface
    if not isinstance(surface, Part.Plane):
        surface = face.findPlane() if surface.isPlanar() else None
    return None if surface is None else np.array(surface.Axis)


def _hollow_radius(face: Part.Face) -> float:
    """Of a cylinder or a cone: positive for a hole, negative for a rod. 0 for any other face."""
    surface, (u_low, u_high, v_low, v_high) = face.Surface, face.ParameterRange
    if not isinstance(surface, Part.Cylinder | Part.Cone):
        return 0.0
    middle = (u_low + u_high) / 2, (v_low + v_high) / 2
    arm = face.valueAt(*middle) - surface.Center
    arm -= surface.Axis * arm.dot(surface.Axis)
    return arm.Length if arm.dot(face.normalAt(*middle)) < 0 else -arm.Length
