"""The moments of a solid with free-form faces, which OpenCascade integrates across their knots and gets 1 % wrong.

Gauss's theorem takes each integral to the faces, and Green's takes that to their edges. Both are cut at the knots.
"""

from __future__ import annotations

import math
from typing import Any

import numpy as np
import Part

ELEMENTARY = ("Part::GeomPlane", "Part::GeomCylinder", "Part::GeomCone", "Part::GeomSphere", "Part::GeomToroid")
NODES, WEIGHTS = np.polynomial.legendre.leggauss(6)
# A surface with more knots than this changes little between them.
MOST_SPANS = 12
PROBES = 17
STEP = 1e-6  # of an edge's parameter range


def is_free_form(solid: Part.Solid) -> bool:
    return any(face.Surface.TypeId not in ELEMENTARY for face in solid.Faces) or any(map(_is_rational, solid.Edges))


def surface_samples(solid: Part.Solid) -> tuple[np.ndarray, np.ndarray]:
    """Points on its faces, each with the outward area that it stands for."""
    samples = [sample for face in solid.Faces for sample in _of_face(face)]
    return np.vstack([points for points, _ in samples]), np.vstack([areas for _, areas in samples])


def _is_rational(edge: Part.Edge) -> bool:
    try:
        return not edge.Degenerated and isinstance(curve := edge.Curve, Part.BSplineCurve) and curve.isRational()
    except TypeError:  # a kind of curve that FreeCAD has no class for
        return False


def _of_face(face: Part.Face) -> list[tuple[np.ndarray, np.ndarray]]:
    surface, (u_low, u_high, v_low, v_high) = face.Surface, face.ParameterRange
    cuts = _cuts(surface, "U", u_low, u_high), _cuts(surface, "V", v_low, v_high)
    rows = []
    for edge in _boundary(face):
        sign = {"Forward": 1, "Reversed": -1}.get(edge.Orientation, 0)
        curve, first, last = face.curveOnSurface(edge)
        for u_end, v, rise in _along(curve, first, last, cuts):
            if abs(rise) > STEP**2 * (v_high - v_low) and abs(u_end - u_low) > STEP**2 * (u_high - u_low):
                steps = _gauss(np.array([u_low, *cuts[0][cuts[0] < u_end], u_end]))
                rows += [(u, v, sign * rise * width) for u, width in steps]
    if not rows:
        return []
    values = [(*surface.value(u, v), *surface.getDN(u, v, 1, 0).cross(surface.getDN(u, v, 0, 1))) for u, v, _ in rows]
    table = np.array(values)
    return [(table[:, :3], table[:, 3:] * np.array(rows)[:, 2:])]


def _boundary(face: Part.Face) -> list[Part.Edge]:
    """Each edge runs the way that keeps the material on its left, and a seam both ways. FreeCAD 1.0 lists it once."""
    edges = [edge for wire in face.childShapes() for edge in wire.childShapes()]
    seams = [edge for edge in edges if edge.isSeam(face)]
    return edges + [seam.reversed() for seam in seams if sum(map(seam.isSame, seams)) == 1]


def _along(curve: Any, first: float, last: float, cuts: tuple[np.ndarray, ...]) -> list[tuple[float, float, float]]:
    """Places (u, v) on an edge, each with the change in v that it stands for."""
    probes = np.linspace(first, last, PROBES)
    track = np.array([(point.x, point.y) for point in map(curve.value, probes.tolist())])
    ends = [_thinned(_knots(curve, "", first, last))]
    for values, levels in zip(track.T, cuts, strict=True):
        above = values[:, None] - levels
        k, level = np.nonzero((above[:-1] > 0) != (above[1:] > 0))
        ends.append(probes[k] + (probes[1] - probes[0]) * above[k, level] / (above[k, level] - above[k + 1, level]))
    step, places = STEP * (last - first), []
    for t, width in _gauss(np.unique(np.concatenate([[first, last], *ends]))):
        before, after = curve.value(t - step), curve.value(t + step)
        places.append(((before.x + after.x) / 2, (before.y + after.y) / 2, (after.y - before.y) / (2 * step) * width))
    return places


def _gauss(ends: np.ndarray) -> list[tuple[float, float]]:
    halves = np.diff(ends)[:, None] / 2
    places, widths = ends[:-1, None] + halves * (NODES + 1), halves * WEIGHTS
    return list(zip(places.ravel().tolist(), widths.ravel().tolist(), strict=True))


def _cuts(surface: Any, direction: str, low: float, high: float) -> np.ndarray:
    """The values of one parameter between which the surface is smooth, and turns by a right angle at most."""
    while isinstance(surface, Part.OffsetSurface | Part.RectangularTrimmedSurface):
        surface = surface.BasisSurface
    if isinstance(surface, Part.BSplineSurface):
        return _thinned(_knots(surface, direction, low, high))
    swept = Part.SurfaceOfExtrusion if direction == "U" else Part.SurfaceOfRevolution
    if isinstance(surface, swept):
        return _thinned(_knots(surface.BasisCurve, "", low, high))
    return _quarters(low, high) if getattr(surface, f"is{direction}Periodic")() else np.empty(0)


def _knots(geometry: Any, direction: str, low: float, high: float) -> np.ndarray:
    if not hasattr(geometry, f"get{direction}Knots"):
        return np.empty(0) if "Line" in type(geometry).__name__ else np.linspace(low, high, 5)[1:-1]
    knots = np.array(getattr(geometry, f"get{direction}Knots")())
    if getattr(geometry, f"is{direction}Periodic")():
        knots = np.unique(knots + np.ptp(knots) * np.arange(-2, 3)[:, None])
    margin = STEP * (high - low)
    return knots[(knots > low + margin) & (knots < high - margin)]


def _quarters(low: float, high: float) -> np.ndarray:
    return np.linspace(low, high, math.ceil((high - low) / (math.pi / 2) - STEP) + 1)[1:-1]


def _thinned(knots: np.ndarray) -> np.ndarray:
    return knots[:: len(knots) // MOST_SPANS + 1]
