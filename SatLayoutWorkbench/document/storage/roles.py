"""What an object is to SatLayout. It is one plain property, so a document opens whole without the addon."""

from __future__ import annotations

import FreeCAD

from satlayout import InputError
from satlayout.model.errors import listed

from .properties import PREFIX, hidden, owns

ROLE = f"{PREFIX}Role"
CARRIERS = ("Plate", "Panel", "Wall", "Stack", "ModelFace", "ModelStack")
# The hardware that is drawn, and exported.
BUS_PARTS = ("Plate", "Panel", "Wall", "Obstacle", "Column", "Shell", "Rails")
IN_BUS = (*CARRIERS, "Obstacle", "Column", "Shell", "Rails", "ExtraMass")
# Objects that SatLayout builds, as opposed to the user's own that it marks.
BUILT = ("Bus", *IN_BUS, "Distance", "Cable")


def role_of(obj: FreeCAD.DocumentObject) -> str | None:
    return getattr(obj, ROLE) if owns(obj, ROLE) else None


def set_role(obj: FreeCAD.DocumentObject, role: str) -> None:
    hidden(obj, "App::PropertyString", ROLE, role)


def clear_role(obj: FreeCAD.DocumentObject) -> None:
    for name in obj.PropertiesList:
        if name.startswith(PREFIX):
            obj.removeProperty(name)


def with_role(doc: FreeCAD.Document, role: str) -> list[FreeCAD.DocumentObject]:
    """In the order of their creation, which undoing a deletion does not disturb."""
    return sorted((obj for obj in doc.Objects if role_of(obj) == role), key=lambda obj: obj.ID)


def components(doc: FreeCAD.Document) -> list[FreeCAD.DocumentObject]:
    return with_role(doc, "Component")


def component_named(doc: FreeCAD.Document, label: str) -> FreeCAD.DocumentObject | None:
    return next((obj for obj in doc.getObjectsByLabel(label) if role_of(obj) == "Component"), None)


def buses(doc: FreeCAD.Document) -> list[FreeCAD.DocumentObject]:
    return [obj for obj in doc.findObjects("App::DocumentObjectGroup") if role_of(obj) == "Bus"]


def bus_of(doc: FreeCAD.Document) -> FreeCAD.DocumentObject | None:
    found = buses(doc)
    if len(found) > 1:
        raise InputError(f"The document has more than one bus: {listed(bus.Label for bus in found)}. Keep one.")
    return found[0] if found else None


def require_bus(doc: FreeCAD.Document) -> FreeCAD.DocumentObject:
    bus = bus_of(doc)
    if bus is None:
        raise InputError("The document has no bus. Use Create bus first.")
    return bus


def require_component(obj: FreeCAD.DocumentObject) -> None:
    if role_of(obj) != "Component":
        raise InputError(f'"{obj.Label}" is not a component. Use Add components on it first.')
