"""The outline of the bus, a panel or a stack, as properties."""

from __future__ import annotations

import math
from dataclasses import asdict
from typing import Any

import FreeCAD

from satlayout.model.shapes import Circle, Outline, Polygon, Rectangle

from ..storage.properties import EDITABLE, HIDDEN, read_fields
from .fields import OUTLINE

SIZES = {"Circle": ("Radius",), "Rectangle": ("Length", "Width"), "Polygon": ("Points",)}


def read_outline(obj: FreeCAD.DocumentObject) -> Outline:
    values = read_fields(obj, OUTLINE)
    if values["outline"] == "Circle":
        return Circle(values["radius"])
    return (
        Rectangle(values["length"], values["width"]) if values["outline"] == "Rectangle" else Polygon(values["points"])
    )


def outline_values(outline: Outline) -> dict[str, Any]:
    """The sizes of the other outlines are given too, so that choosing one of those keeps about this size."""
    radius = max(round(math.sqrt(outline.area / math.pi), 2), 0.01)
    square = Rectangle(2 * radius, 2 * radius)
    sizes = {"radius": radius, **asdict(square), **asdict(Polygon(square.corners.tolist())), **asdict(outline)}
    return {**sizes, "outline": type(outline).__name__}


def show_sizes_in_use(obj: FreeCAD.DocumentObject) -> None:
    for outline, names in SIZES.items():
        for name in names:
            obj.setEditorMode(name, EDITABLE if obj.Outline == outline else HIDDEN)
