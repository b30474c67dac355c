"""A shape or a mesh behind one interface. Each is measured once, however many objects show it."""

from __future__ import annotations

import hashlib
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import Part

from . import moments, point_cloud
from .matrices import apply, transformed
from .point_cloud import Cloud, Samples
from .sound_solids import Contents, contents_of, not_among, solids_bounded_by
from .triangles import area_vectors, split_shells, triangles_of

SEWING_TOLERANCE_MM = 1e-4
# An element within this many times its slack of a bound is measured exactly.
DOUBT = 10


@dataclass(frozen=True)
class Flaws:
    bare_faces: int  # they enclose nothing
    bare_area: float
    unsound_area: float = 0.0  # of solids that fail OpenCascade's check, and cannot be mended
    mended: bool = False


class ShapeForm:
    def __init__(self, shape: Part.Shape) -> None:
        self.shape = shape.copy()
        self.digest = hashlib.sha256(self.shape.exportBrepToString().encode()).digest()

    @cached_property
    def contents(self) -> Contents:
        return contents_of(self.shape)

    @property
    def solids(self) -> list[Part.Solid]:
        return self.contents.solids

    @cached_property
    def material(self) -> Part.Shape:
        """The shape as it is weighed."""
        found = self.contents
        return Part.makeCompound([*found.solids, *found.unsound, *found.bare_faces]) if found.rebuilt else self.shape

    @cached_property
    def moments(self) -> moments.Moments | None:
        return moments.of_solids(self.solids)

    @cached_property
    def flaws(self) -> Flaws:
        found = self.contents
        bare, unsound = (
            sum(abs(face.Area) for item in items for face in item.Faces) for items in (found.bare_faces, found.unsound)
        )
        return Flaws(len(found.bare_faces), bare, unsound, found.mended)

    @cached_property
    def area(self) -> float:
        return self.shape.Area

    @property
    def cloud(self) -> Cloud:
        return self._sampled[0]

    def count_solids(self) -> int:
        return int(self.shape.countElement("Shell"))

    @cached_property
    def is_shells(self) -> bool:
        return not self.shape.countElement("Solid") and self.contents.from_shells

    @property
    def is_flat(self) -> bool:
        return not self.shape.countElement("Solid") and self.shape.findPlane() is not None

    def bounds(self, matrix: np.ndarray) -> np.ndarray:
        """The lowest and the highest corner of its exact bounding box."""
        low, high = _bounds(apply(matrix, self.cloud.points))
        # OpenCascade's exact box is slow, so it gets only the edges and faces that may reach beyond the samples.
        scale, outermost = np.linalg.norm(matrix[:3, :3], 2), []
        for element, samples in self._sampled[1]:
            points, reach = apply(matrix, samples.points), DOUBT * scale * samples.slack[0]
            if (points - reach < low).any() or (points + reach > high).any():
                outermost.append(element)
        if not outermost:
            return np.array([low, high])
        box = transformed(Part.makeCompound(outermost), matrix).optimalBoundingBox()
        return _bounds(np.array([low, high, [box.XMin, box.YMin, box.ZMin], [box.XMax, box.YMax, box.ZMax]]))

    @cached_property
    def _sampled(self) -> tuple[Cloud, Samples]:
        return point_cloud.of_shape(self.shape)


class MeshForm:
    is_flat = False

    def __init__(self, mesh: Any) -> None:
        self._mesh = mesh
        self.digest = hashlib.sha256(triangles_of(mesh).tobytes()).digest()

    @cached_property
    def material(self) -> Part.Shape:
        faces = Part.Shape()
        faces.makeShapeFromMesh(self._oriented.Topology, SEWING_TOLERANCE_MM)
        if self.moments is None:
            return faces
        faces.sewShape()
        closed = [shell for shell in faces.Shells if shell.isClosed()]
        return Part.makeCompound([*solids_bounded_by(closed), *not_among(faces.Faces, Part.makeCompound(closed).Faces)])

    def count_solids(self) -> int:
        return int(self._mesh.countComponents())

    @cached_property
    def shells(self) -> tuple[list[np.ndarray], np.ndarray]:
        """The triangles of each solid, and those that enclose nothing."""
        return split_shells(self._oriented)

    @cached_property
    def moments(self) -> moments.Moments | None:
        return moments.of_triangles(np.vstack(self.shells[0])) if self.shells[0] else None

    @cached_property
    def flaws(self) -> Flaws:
        vectors = area_vectors(self.shells[1])
        areas = np.linalg.norm(vectors, axis=1)
        normals = vectors[areas > 0] / areas[areas > 0, None]
        return Flaws(len(np.unique(normals.round(2) + 0.0, axis=0)), float(areas.sum()))

    @property
    def area(self) -> float:
        return self._mesh.Area

    @cached_property
    def cloud(self) -> Cloud:
        return point_cloud.of_triangles(triangles_of(self._mesh))

    def bounds(self, matrix: np.ndarray) -> np.ndarray:
        return _bounds(apply(matrix, self.cloud.points))

    @cached_property
    def _oriented(self) -> Any:
        mesh = self._mesh.copy()
        mesh.removeDuplicatedPoints()
        if mesh.hasNonUniformOrientedFacets():
            mesh.harmonizeNormals()
        return mesh


Form = ShapeForm | MeshForm


def _bounds(points: np.ndarray) -> np.ndarray:
    return np.array([points.min(axis=0), points.max(axis=0)])
