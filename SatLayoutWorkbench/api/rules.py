"""The rules that are more than one property, and the weights."""

from __future__ import annotations

from contextlib import AbstractContextManager
from typing import Any

from FreeCAD import Document, DocumentObject

from satlayout import InputError, Problem
from satlayout.model.errors import concerning
from satlayout.model.fields import Vector, as_vector

from ..document.components import marking
from ..document.rules import access, adopting, cables, distances, pointing, views
from ..document.rules.carriers import edit_carrier
from ..document.rules.faces import face_of
from ..document.rules.keep_outs import mark_keep_out
from ..document.storage import roles
from ..document.structure.reading import satellite_frame
from .editing import Objects, editing, editing_objects

__all__ = [
    "add_access",
    "add_distance",
    "add_keep_outs",
    "add_view",
    "apply_rules",
    "connect",
    "edit_panels",
    "point",
    "point_along_axes",
    "set_connector",
    "set_weights",
]


def add_keep_outs(objects: Objects, hull: bool | None = False) -> list[DocumentObject]:
    """Mark the parts among the objects as spaces to stay out of, and return those.

    The space is the upright prism round each, or with `hull` its convex hull. None: the hull where that is tighter.
    """
    with editing_objects(objects, "Add keep-outs") as given:
        parts = marking.parts_for("KeepOut", given)
        for obj in parts:
            mark_keep_out(obj, satellite_frame(obj.Document), hull)
        return parts


def add_distance(first: Objects, second: Objects, min: float | None = None, max: float | None = None) -> DocumentObject:
    """Bound the distance between the centres of two components' envelopes, or of each pair from two groups."""
    with editing_objects(first, "Add distance") as some, editing_objects(second, "Add distance") as others:
        _require_components([*some, *others])
        return distances.add_distance(some, others, min, max)


def point(
    objects: Objects, along: str | Vector, axis: str | Vector = "+z", within: float = 0.0, either_way: bool = False
) -> None:
    """Make an axis of each component lie within so many degrees of a direction of the satellite, such as "-y".

    `axis` is one of its own, such as "+x" or (0, 1, 1), or the normal of a flat face such as "Face6".
    """
    with editing_objects(objects, "Pointing") as given:
        for obj in _require_components(given):
            with _concerning(obj):
                pointing.point(obj, axis, along, within, either_way)


def point_along_axes(objects: Objects) -> list[DocumentObject]:
    """Make three wheels or torque rods lie along x, y and z, and return them in that order."""
    with editing_objects(objects, "Along x, y and z") as given:
        return pointing.point_along_axes(_require_components(given))


def add_view(
    objects: Objects,
    half_angle: float,
    face: str = "+z",
    *,
    radius: float | None = None,
    range: float | None = None,
    through_structure: bool = False,
) -> None:
    """Keep a cone in front of a face free. It starts as a disc of `radius`: by default, the greatest in the face."""
    with editing_objects(objects, "Field of view") as given:
        for obj in _require_components(given):
            with _concerning(obj):
                views.add_view(obj, face, half_angle, radius, range, through_structure)


def add_access(objects: Objects, depth: float, face: str) -> None:
    """Keep a box in front of a face free, for plugs and tools. `face` is a side such as "-y", or such as "Face3"."""
    with editing_objects(objects, "Connector room") as given:
        for obj in _require_components(given):
            with _concerning(obj):
                access.add_access(obj, face, depth)


def set_connector(objects: Objects, face: str) -> None:
    """Let the cables of each component end at the middle of a face."""
    with editing_objects(objects, "Connector face") as given:
        for obj in _require_components(given):
            with _concerning(obj):
                cables.CONNECTOR.write(obj, as_vector(face_of(obj, face).centre))


def connect(
    first: DocumentObject, others: Objects, count: float = 1, max_length: float | None = None
) -> list[DocumentObject]:
    """Run `count` cables from one component to each of the others. A pair's earlier cable is changed, not doubled."""
    with editing_objects([first], "Connect"), editing_objects(others, "Connect") as given:
        _require_components([first, *given])
        return cables.connect(first.Document, [cables.Link(first, other, count, max_length) for other in given])


def edit_panels(objects: Objects, surface: str | None = None, **changes: Any) -> None:
    """Set `grid`, `max_mass`, `max_power`, `conductance` or `cooling` of plates, panels or stacks. None empties one.

    `surface` is "radiator" or "blanket", and sets the cooling.
    """
    with editing_objects(objects, "Panel limits") as given:
        for obj in given:
            edit_carrier(obj, surface, changes)


def set_weights(doc: Document, **weights: float | None) -> None:
    """Weigh `inertia`, `harness` and `heat` in the score. One that is left out does not count."""
    with editing(doc, "Weights"):
        adopting.set_weights(doc, weights)


def apply_rules(doc: Document, problem: Problem) -> None:
    """Give the document the rules of a problem that has the same components and structure. Nothing is moved."""
    with editing(doc, "Change rules"):
        adopting.adopt_rules(doc, problem)


def _require_components(objects: list[DocumentObject]) -> list[DocumentObject]:
    for obj in objects:
        roles.require_component(obj)
    if len({obj.Document.Name for obj in objects}) > 1:
        raise InputError("The components are in different documents. Select them in the satellite's.")
    return objects


def _concerning(obj: DocumentObject) -> AbstractContextManager[None]:
    return concerning(f'Component "{obj.Label}"')
