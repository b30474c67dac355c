"""A shape or a mesh behind one interface. Each is measured once, however many objects show it."""

from __future__ import annotations

import hashlib
import tempfile
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import Part

from . import moments, point_cloud
from .matrices import apply, transformed
from .point_cloud import Cloud, Samples

STL_HEADER_BYTES = 84
STL_TRIANGLE = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attribute", "<u2")])
SEWING_TOLERANCE_MM = 1e-4
# An element within this many times its slack of a bound is measured exactly.
DOUBT = 10


class ShapeForm:
    def __init__(self, shape: Part.Shape) -> None:
        self.shape = shape.copy()
        self.digest = hashlib.sha256(self.shape.exportBrepToString().encode()).digest()

    @cached_property
    def solids(self) -> list[Part.Solid]:
        """A closed shell counts as one: some exporters write nothing else."""
        solids = self.shape.Solids
        inside = {shell.hashCode() for solid in solids for shell in solid.Shells}
        loose = [shell for shell in self.shape.Shells if shell.hashCode() not in inside]
        return solids + [Part.Solid(shell) for shell in loose if shell.isClosed()]

    @cached_property
    def moments(self) -> moments.Moments | None:
        return moments.of_solids(self.solids)

    @cached_property
    def open_area(self) -> float:
        """Of the faces that enclose nothing."""
        if self.shape.countElement("Face") <= sum(solid.countElement("Face") for solid in self.solids):
            return 0.0
        return self.area - sum(solid.Area for solid in self.solids)

    @cached_property
    def area(self) -> float:
        return self.shape.Area

    @property
    def cloud(self) -> Cloud:
        return self._sampled[0]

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
        self.digest = hashlib.sha256(_triangles(mesh).tobytes()).digest()

    @cached_property
    def shape(self) -> Part.Shape:
        faces = Part.Shape()
        faces.makeShapeFromMesh(self._oriented.Topology, SEWING_TOLERANCE_MM)
        if self.moments is None:
            return faces
        faces.sewShape()
        return _solids_of(faces.Shells)

    @cached_property
    def moments(self) -> moments.Moments | None:
        return moments.of_triangles(_triangles(self._oriented)) if self._oriented.isSolid() else None

    @property
    def open_area(self) -> float:
        return 0.0 if self.moments else self.area

    @property
    def area(self) -> float:
        return self._mesh.Area

    @cached_property
    def cloud(self) -> Cloud:
        return point_cloud.of_triangles(_triangles(self._mesh))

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


def _triangles(mesh: Any) -> np.ndarray:
    # By way of STL, which is far quicker than a Python object for each facet.
    with tempfile.TemporaryDirectory(prefix="satlayout-") as folder:
        path = Path(folder, "mesh.stl")
        mesh.write(str(path), "STL")
        return np.fromfile(path, STL_TRIANGLE, offset=STL_HEADER_BYTES)["corners"].astype(float)


def _solids_of(shells: list[Part.Shell]) -> Part.Shape:
    """A shell that lies inside another is a cavity in it."""
    solids: list[Part.Shape] = []
    for solid in sorted(map(Part.Solid, shells), key=lambda solid: -abs(solid.Volume)):
        if solid.Volume < 0:
            solid.reverse()
        inner = solid.Vertexes[0].Point
        hosts = [
            k
            for k, host in enumerate(solids)
            if host.BoundBox.isInside(solid.BoundBox) and host.isInside(inner, SEWING_TOLERANCE_MM, False)
        ]
        if hosts:
            solids[hosts[0]] = solids[hosts[0]].cut(solid)
        else:
            solids.append(solid)
    return Part.makeCompound(solids)
