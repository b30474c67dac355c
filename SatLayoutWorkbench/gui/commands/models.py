"""The user's own model of the structure."""

from __future__ import annotations

import FreeCAD

from ...document.storage import roles
from ..command import Command
from ..picking import selected_objects
from ..translate import tr
from .section import MODEL, Section


def _has_a_model(doc: FreeCAD.Document | None) -> bool:
    """One that is selected, or the one in use."""
    if doc is None:
        return False
    selected = [roles.role_of(obj) for obj in selected_objects(doc)]
    return (
        set(selected) == {None}
        or selected == ["Component"]
        or any(roles.role_of(obj) == "Structure" for obj in doc.Objects)
    )


def sections() -> list[Section]:
    return [
        Section(
            MODEL,
            [],
            [
                Command(
                    "BusStructure",
                    tr("Use as structure…"),
                    tr("Take the bus's size, mass, layers and obstacles from your own model, or from faces of it"),
                    "model.action:use_structure",
                    _has_a_model,
                )
            ],
        )
    ]
