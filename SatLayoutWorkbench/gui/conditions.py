"""When each command applies. FreeCAD asks several times a second, so none of these reads any geometry."""

from __future__ import annotations

from typing import TypeAlias

import FreeCAD

from ..document.components import mobility
from ..document.rules.lock import stays_put
from ..document.storage import roles
from .picking import picks, selected_components

Active: TypeAlias = FreeCAD.Document | None


def has_objects(doc: Active) -> bool:
    return doc is not None and bool(doc.Objects)


def has_bus(doc: Active) -> bool:
    return doc is not None and bool(roles.buses(doc))


def has_components(doc: Active) -> bool:
    return doc is not None and any(roles.role_of(obj) == "Component" for obj in doc.Objects)


def has_satellite(doc: Active) -> bool:
    return has_bus(doc) and has_components(doc)


def something_selected(doc: Active) -> bool:
    return doc is not None and any(picks(doc))


def marked_selected(doc: Active) -> bool:
    return doc is not None and any(
        roles.role_of(pick.obj) in ("Component", "KeepOut", "Structure") for pick in picks(doc)
    )


def component_selected(doc: Active) -> bool:
    return doc is not None and any(roles.role_of(pick.obj) == "Component" for pick in picks(doc))


def bound_selected(doc: Active) -> bool:
    return doc is not None and any(map(mobility.can_be_freed, selected_components(doc)))


def lockable_selected(doc: Active) -> bool:
    return has_bus(doc) and component_selected(doc)


def locked_selected(doc: Active) -> bool:
    return doc is not None and any(map(stays_put, selected_components(doc)))
