"""The units that are laid out."""

from __future__ import annotations

from typing import Any

from FreeCAD import DocumentObject

from ..document.components import marking, mobility, pinning
from ..document.shapes.picked_faces import outward_normal
from ..document.storage import roles
from .editing import Objects, editing, editing_objects

__all__ = ["add_components", "edit_components", "free_components", "hold", "lock", "mount_on_face", "remove_components"]


def add_components(objects: Objects, mass: float | None = None) -> list[DocumentObject]:
    """Mark the parts among the objects as components, and return those. `mass` is kg each."""
    with editing_objects(objects, "Add components") as given:
        parts = marking.parts_for("Component", given)
        for obj in parts:
            marking.mark_component(obj)
        if mass is not None:
            marking.edit(parts, mass=mass)
        return parts


def remove_components(objects: Objects) -> None:
    """Make components, keep-outs or the structure model ordinary objects again."""
    with editing_objects(objects, "Remove components") as given:
        marking.unmark(given)


def edit_components(objects: Objects, **changes: Any) -> None:
    """Set properties of components, such as `density=2700` or `layers=["L1"]`. None empties one."""
    with editing_objects(objects, "Edit components") as given:
        marking.edit(given, **changes)


def free_components(objects: Objects) -> None:
    """Detach the objects and clear the expressions on their placements, so that they can be moved."""
    with editing_objects(objects, "Free components") as given:
        for obj in given:
            mobility.free(obj)


def mount_on_face(component: DocumentObject, face: str) -> None:
    """Choose the flat face that goes on the plate, such as "Face6" or "Inner.Box.Face6"."""
    with editing(component.Document, "Mounting face"):
        roles.require_component(component)
        marking.edit([component], mounting_face="Picked", mounting_normal=outward_normal(component, face))


def lock(objects: Objects, locked: bool = True) -> None:
    """Keep components where they are. One that is not on a layer is put on the nearest. False also ends a hold."""
    with editing_objects(objects, "Lock" if locked else "Unlock") as given:
        marking.edit(given, locked=locked, held=False)
        for obj in given if locked else ():
            pinning.put_on_nearest_layer(obj)


def hold(objects: Objects, held: bool = True) -> None:
    """Keep components exactly as they are, at any angle and on no layer."""
    with editing_objects(objects, "Hold in place" if held else "Release") as given:
        marking.edit(given, held=held, **({"locked": False} if held else {}))
