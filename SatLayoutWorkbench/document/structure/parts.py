"""The objects in the bus."""

from __future__ import annotations

import FreeCAD

from ..storage import roles
from ..storage.appearance import dress
from ..storage.objects import add_object
from ..storage.properties import HIDDEN, OUTPUT, READ_ONLY, add_fields
from .fields import OF_PARTS

# These are put in place by their Placement. The others follow the bus.
MOVABLE = ("Panel", "Stack", "Obstacle")


def parts_of(bus: FreeCAD.DocumentObject, *wanted: str) -> list[FreeCAD.DocumentObject]:
    return sorted((obj for obj in bus.Group if roles.role_of(obj) in wanted), key=lambda obj: obj.ID)


def add_part(bus: FreeCAD.DocumentObject, role: str, label: str) -> FreeCAD.DocumentObject:
    obj = add_object(bus.Document, "Part::Feature", role, label)
    roles.set_role(obj, role)
    add_fields(obj, OF_PARTS.get(role, {}))
    if role not in MOVABLE:
        obj.setEditorMode("Placement", HIDDEN)
    if role == "Plate":
        obj.addProperty("App::PropertyString", "Layers", "Plate", "The names of its faces", READ_ONLY | OUTPUT)
    bus.addObject(obj)
    dress(obj)
    return obj
