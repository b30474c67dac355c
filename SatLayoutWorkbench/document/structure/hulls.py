"""The convex hull of some points, as a solid. FreeCAD has none, and may lack scipy."""

from __future__ import annotations

import numpy as np
import Part
from FreeCAD import Vector
from numpy.typing import ArrayLike

# As a share of the size. A point no farther than this outside a face does not count.
FLAT = 1e-9


def hull_shape(points: ArrayLike) -> Part.Shape:
    """The points must not all lie in one plane."""
    corners = np.unique(np.asarray(points, float), axis=0)
    vectors = [Vector(*corner) for corner in corners.tolist()]
    shape = Part.Shape()
    shape.makeShapeFromMesh((vectors, [tuple(triangle) for triangle in hull_triangles(corners).tolist()]), 1e-6)
    solid = Part.Solid(Part.Shell(shape.Faces)) if not shape.Shells else Part.Solid(shape.Shells[0])
    if solid.Volume < 0:
        solid.reverse()
    try:
        merged = solid.removeSplitter()
    except Part.OCCError:
        return solid
    return merged if merged.isValid() else solid


def hull_triangles(points: np.ndarray) -> np.ndarray:
    """Anticlockwise from outside. The point farthest outside is added each time, which keeps slivers rare."""
    a, b, c, d = _tetrahedron(points)
    faces = np.array([[a, b, c], [a, d, b], [b, d, c], [c, d, a]])
    tolerance = FLAT * np.ptp(points, axis=0).max()
    outside = np.arange(len(points))
    while True:
        first, second, third = points[faces].transpose(1, 0, 2)
        normals = np.cross(second - first, third - first)
        normals /= np.linalg.norm(normals, axis=1)[:, None]
        heights = points[outside] @ normals.T - (normals * first).sum(axis=1)
        highest = heights.max(axis=1)
        if highest.max() <= tolerance:
            return faces
        new, seen = outside[highest.argmax()], heights[highest.argmax()] > tolerance
        edges = {(face[k], face[(k + 1) % 3]) for face in faces[seen].tolist() for k in range(3)}
        horizon = [[start, end, new] for start, end in sorted(edges) if (end, start) not in edges]
        faces, outside = np.vstack([faces[~seen], horizon]), outside[highest > tolerance]


def _tetrahedron(points: np.ndarray) -> tuple[int, int, int, int]:
    """The fourth corner is behind the first three."""
    arms = points - points[0]
    b = int(np.linalg.norm(arms, axis=1).argmax())
    c = int(np.linalg.norm(np.cross(arms, arms[b]), axis=1).argmax())
    heights = arms @ np.cross(arms[b], arms[c])
    d = int(np.abs(heights).argmax())
    return (0, b, c, d) if heights[d] < 0 else (0, c, b, d)
