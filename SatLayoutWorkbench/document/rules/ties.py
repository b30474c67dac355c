"""Objects that tie components to each other, as a distance or a cable does."""

from __future__ import annotations

from collections.abc import Iterable

import FreeCAD

from ..storage import roles
from ..storage.objects import add_object, add_to_folder


def add_tie(doc: FreeCAD.Document, type_name: str, role: str, label: str) -> FreeCAD.DocumentObject:
    from .. import features  # which reads components, and so needs the list of rules

    tie = add_object(doc, type_name, role, label)
    roles.set_role(tie, role)
    features.attach(tie, getattr(features, f"{role}Feature"))
    add_to_folder(tie, f"SatLayout{role}s", f"{role}s")
    return tie


def link_ends(tie: FreeCAD.DocumentObject, first: FreeCAD.DocumentObject, second: FreeCAD.DocumentObject) -> None:
    for name, obj in (("First", first), ("Second", second)):
        roles.require_component(obj)
        tie.addProperty("App::PropertyLinkGlobal", name, roles.role_of(tie), "A component")
        setattr(tie, name, obj)


def ties_of(component: FreeCAD.DocumentObject, role: str) -> list[FreeCAD.DocumentObject]:
    return sorted({user for user in component.InList if roles.role_of(user) == role}, key=lambda tie: tie.ID)


def remove_ties(ties: Iterable[FreeCAD.DocumentObject]) -> None:
    for tie in ties:
        tie.Document.removeObject(tie.Name)
