"""Point the camera. FreeCAD's own "fit all" fits a sphere, which leaves a satellite small in a wide view."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import Any

import FreeCAD
import FreeCADGui
import numpy as np

from .seen_box import seen_box

# From a little above or below, which looks into the bays.
ABOVE, BELOW = (FreeCAD.Rotation(30, 0, 0) * FreeCAD.Rotation(0, 0, tilt) for tilt in (70, 125))
FIT_MARGIN = 1.05
STEEPEST_WALL = 0.9  # the z of its normal


def facing(normal: np.ndarray) -> FreeCAD.Rotation:
    """A view of a face from the side that its components are on."""
    if abs(normal[2]) > STEEPEST_WALL:
        return ABOVE if normal[2] > 0 else BELOW
    return FreeCAD.Rotation(math.degrees(math.atan2(normal[0], -normal[1])) - 10, 0, 0) * ABOVE


def views_of(doc: FreeCAD.Document) -> list[Any]:
    return FreeCADGui.getDocument(doc.Name).mdiViewsOfType("Gui::View3DInventor")


def look_at(
    doc: FreeCAD.Document,
    objects: Iterable[FreeCAD.DocumentObject],
    turn: FreeCAD.Rotation | None = None,
    margin: float = FIT_MARGIN,
    points: Iterable[np.ndarray] = (),
) -> None:
    edges = [edge for obj in objects for edge in seen_box(obj)] + list(points)
    for view in views_of(doc)[:1] if edges else ():
        camera = view.getCameraNode()
        if turn is not None:
            camera.orientation.setValue(*turn.Q)
        axes = np.array(FreeCAD.Rotation(*camera.orientation.getValue().getValue()).toMatrix().A).reshape(4, 4)[:3, :3]
        corners = np.concatenate(edges) @ axes
        low, high = corners.min(axis=0), corners.max(axis=0)
        across, up = (max(pixels, 1) for pixels in view.getSize())
        # Coin measures the camera's height along the shorter side of the view.
        height = margin * min(across, up) * max((high - low)[:2] / (across, up))
        if view.getCameraType() == "Orthographic":
            camera.height = height
            distance = float(np.linalg.norm(high - low))
        else:
            distance = height / 2 / np.tan(camera.heightAngle.getValue() / 2) + (high - low)[2] / 2
        camera.focalDistance = distance
        camera.position.setValue(*(axes @ ((low + high) / 2 + (0, 0, distance))).tolist())
