"""Points on a shape whose convex hull is the shape's own, to within a known slack."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, fields, replace

import numpy as np
import Part

from .matrices import apply, inverse, keeps_angles
from .triangles import area_vectors

# How far a curve or a surface may bulge between samples, as a share of the shape's size.
EDGE_SAG, FACE_SAG = 2e-5, 3e-4
# And as a share of a circle's own radius, or the end of a long rod would not be seen as round.
CIRCLE_SAG = 1e-3
# OpenCascade aims for the sag that it is given, and may miss.
SAFETY = 2
# A straight line runs through every point of these, so their outermost points lie on their edges.
RULED = ("Part::GeomPlane", "Part::GeomCylinder", "Part::GeomCone", "Part::GeomSurfaceOfExtrusion")


@dataclass(frozen=True)
class Cloud:
    points: np.ndarray
    slack: np.ndarray  # per point: how far the shape may reach beyond it
    axes: np.ndarray  # per point: the centre and the normal of the circle that it lies on, or zeros
    flats: np.ndarray = field(default_factory=lambda: np.empty((0, 3)))  # each flat face's normal, times its area

    @classmethod
    def of_points(cls, points: Iterable[Iterable[float]], slack: float = 0.0) -> Cloud:
        array = np.array([tuple(point) for point in points], float).reshape(-1, 3)
        return cls(array, np.full(len(array), slack), np.zeros((len(array), 2, 3)))

    def transformed(self, matrix: np.ndarray) -> Cloud:
        linear = matrix[:3, :3]
        scale = float(np.linalg.norm(linear, 2))
        axes = np.stack([apply(matrix, self.axes[:, 0]), self.axes[:, 1] @ linear.T / scale], axis=1)
        flats = self.flats @ inverse(matrix)[:3, :3] * np.linalg.det(linear)
        return Cloud(apply(matrix, self.points), self.slack * scale, axes * keeps_angles(matrix), flats)


Samples = list[tuple[Part.Shape, Cloud]]


def merge(clouds: Sequence[Cloud]) -> Cloud:
    return Cloud(*(np.concatenate([getattr(cloud, item.name) for cloud in clouds]) for item in fields(Cloud)))


def of_triangles(triangles: np.ndarray) -> Cloud:
    points = np.unique(triangles.reshape(-1, 3), axis=0)
    return Cloud(points, np.zeros(len(points)), np.zeros((len(points), 2, 3)), area_vectors(triangles))


def of_shape(shape: Part.Shape) -> tuple[Cloud, Samples]:
    """The whole cloud, and each curved edge and face with its own part of it."""
    corners = Cloud.of_points(vertex.Point for vertex in shape.Vertexes)
    edges = [edge for edge in shape.Edges if _is_curved(edge)]
    rough = merge([corners, *(Cloud.of_points(edge.discretize(5)) for edge in edges)])
    size = float(np.linalg.norm(np.ptp(rough.points, axis=0))) or shape.BoundBox.DiagonalLength
    samples, flats = [(edge, _of_edge(edge, size * EDGE_SAG)) for edge in edges], []
    for face in shape.Faces:
        surface = face.Surface
        plane = surface if surface.TypeId == "Part::GeomPlane" else None
        if surface.TypeId not in RULED:
            plane = face.findPlane() if surface.isPlanar() else None
            samples.append((face, _of_face(face, size * FACE_SAG)))
        if plane is not None:
            flats.append(tuple(plane.Axis * face.Area))
    whole = merge([corners, *(cloud for _, cloud in samples)])
    return replace(whole, flats=np.array(flats).reshape(-1, 3)), samples


def _is_curved(edge: Part.Edge) -> bool:
    return not edge.Degenerated and _curve(edge).__class__ is not Part.Line


def _curve(edge: Part.Edge) -> object:
    try:
        return edge.Curve
    except TypeError:  # a kind of curve that FreeCAD has no class for
        return None


def _of_edge(edge: Part.Edge, sag: float) -> Cloud:
    circle = _curve(edge)
    if not isinstance(circle, Part.Circle):
        return Cloud.of_points(edge.discretize(Deflection=sag), SAFETY * sag)
    first, last = edge.ParameterRange
    sag = min(sag, circle.Radius * CIRCLE_SAG)
    count = int((last - first) * np.sqrt(circle.Radius / (8 * sag))) + 2
    turns = np.linspace(first, last, count)[:, None]
    centre, normal = np.array(circle.Center), np.array(circle.Axis)
    across = np.array(circle.value(0)) - centre
    points = centre + np.cos(turns) * across + np.sin(turns) * np.cross(normal, across)
    return Cloud(points, np.full(count, sag), np.tile([centre, normal], (count, 1, 1)))


def _of_face(face: Part.Face, sag: float) -> Cloud:
    import MeshPart

    # Not `tessellate`, whose fixed angular step gives each small fillet thousands of triangles.
    mesh = MeshPart.meshFromShape(Shape=face.copy(), LinearDeflection=sag, AngularDeflection=0.8)
    if mesh.CountFacets:
        return Cloud.of_points(mesh.Topology[0], SAFETY * sag)
    box = face.copy().optimalBoundingBox()
    return Cloud.of_points(box.getPoint(corner) for corner in range(8))
