"""Meshes as arrays of triangles, n × 3 corners × 3 coordinates."""

from __future__ import annotations

import math
import tempfile
from pathlib import Path
from typing import Any

import numpy as np

from .sound_solids import cavities, spread_over

STL_HEADER_BYTES = 84
STL_TRIANGLE = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attribute", "<u2")])
NO_TRIANGLES = np.empty((0, 3, 3))
# A point is moved this share of the way to the middle of its shell, off any face that it shares with another.
NUDGE = 1e-5


def triangles_of(mesh: Any) -> np.ndarray:
    # By way of STL, which is far quicker than a Python object for each facet.
    with tempfile.TemporaryDirectory(prefix="satlayout-") as folder:
        path = Path(folder, "mesh.stl")
        mesh.write(str(path), "STL")
        return np.fromfile(path, STL_TRIANGLE, offset=STL_HEADER_BYTES)["corners"].astype(float)


def area_vectors(triangles: np.ndarray) -> np.ndarray:
    """Each one's normal, times its area."""
    return np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]) / 2


def enclosed_volume(triangles: np.ndarray) -> float:
    """Negative if they face inwards."""
    return float((area_vectors(triangles) * (triangles[:, 0] - triangles[0, 0])).sum() / 3) if len(triangles) else 0.0


def winding(triangles: np.ndarray, point: np.ndarray) -> float:
    """1 inside a closed surface that faces outwards, and 0 outside it: the solid angle that it fills."""
    a, b, c = (triangles - point).transpose(1, 0, 2)
    la, lb, lc = (np.sqrt((arm * arm).sum(axis=1)) for arm in (a, b, c))
    below = la * lb * lc + (a * b).sum(axis=1) * lc + (b * c).sum(axis=1) * la + (c * a).sum(axis=1) * lb
    return float(np.arctan2((a * np.cross(b, c)).sum(axis=1), below).sum() / (2 * math.pi))


def split_shells(mesh: Any) -> tuple[list[np.ndarray], np.ndarray]:
    """The solids that its closed shells bound, facing away from the material; and the triangles that bound nothing."""
    closed, bare = [], [NO_TRIANGLES]
    for part in mesh.getSeparateComponents():
        triangles = triangles_of(part)
        if part.isSolid() and (volume := enclosed_volume(triangles)):
            closed.append(triangles if volume > 0 else triangles[:, ::-1])
        else:
            bare.append(triangles)
    boxes = [(shell.min(axis=(0, 1)), shell.max(axis=(0, 1))) for shell in closed]

    def holds(host: int, guest: int) -> bool:
        if (boxes[guest][0] < boxes[host][0]).any() or (boxes[guest][1] > boxes[host][1]).any():
            return False
        points = spread_over(closed[guest].mean(axis=1))
        points = points + NUDGE * (sum(boxes[guest]) / 2 - points)
        return all(winding(closed[host], point) > 0.5 for point in points)

    cavity_of = cavities([enclosed_volume(shell) for shell in closed], holds)
    solids = [
        np.vstack([shell, *(closed[guest][:, ::-1] for guest, host in cavity_of.items() if host == k)])
        for k, shell in enumerate(closed)
        if k not in cavity_of
    ]
    return solids, np.vstack(bare)
