"""Objects that tie components to each other, as a distance or a cable does."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Sequence

import FreeCAD

from ..storage import roles
from ..storage.objects import add_object, add_to_folder, preference


def add_ties(doc: FreeCAD.Document, type_name: str, role: str, labels: Sequence[str]) -> list[FreeCAD.DocumentObject]:
    """All at once, since FreeCAD goes through every object for each label, taken name or addition to a folder."""
    from .. import features  # which reads components, and so needs the list of rules

    names = (f"{role}{number or ''}" for number in itertools.count())
    free = (name for name in names if doc.getObject(name) is None)
    with preference("Document", "DuplicateLabels", True):
        ties = [add_object(doc, type_name, next(free), label) for label in labels]
    for tie in ties:
        roles.set_role(tie, role)
        features.attach(tie, getattr(features, f"{role}Feature"))
    if ties:
        add_to_folder(ties[0], f"SatLayout{role}s", f"{role}s")
        doc.getObject(f"SatLayout{role}s").Group += ties[1:]
    return ties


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
