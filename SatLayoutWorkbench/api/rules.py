"""Rules that are objects of their own."""

from __future__ import annotations

from FreeCAD import DocumentObject

from ..document.components import marking
from ..document.rules import distances
from ..document.rules.keep_outs import mark_keep_out, read_keep_out
from ..document.structure.reading import satellite_frame
from .editing import Objects, editing_objects

__all__ = ["add_distance", "add_keep_outs"]


def add_keep_outs(objects: Objects) -> list[DocumentObject]:
    """Mark the parts among the objects as spaces to stay out of, and return those."""
    with editing_objects(objects, "Add keep-outs") as given:
        parts = marking.parts_for("KeepOut", given)
        for obj in parts:
            read_keep_out(obj, satellite_frame(obj.Document))
            mark_keep_out(obj)
        return parts


def add_distance(
    first: DocumentObject, second: DocumentObject, min: float | None = None, max: float | None = None
) -> DocumentObject:
    """Bound the distance between the centres of two components' envelopes."""
    with editing_objects([first, second], "Add distance"):
        return distances.add_distance(first, second, min, max)
