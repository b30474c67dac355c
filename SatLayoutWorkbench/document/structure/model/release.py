"""A bus goes back to what is drawn."""

from __future__ import annotations

import FreeCAD

from ...storage import roles
from ...storage.properties import write_fields
from ..parts import parts_of
from . import balance
from .layers import layers_of
from .source import FOLLOWING, followed_model

SET_ASIDE = ("Plate", "Wall", "Column", "Shell", "Rails")


def stop_following(doc: FreeCAD.Document) -> None:
    if (model := followed_model(doc)) is not None:
        write_fields(model, FOLLOWING, {"followed": False})
    for bus in roles.buses(doc):
        for obj in parts_of(bus, *SET_ASIDE) if layers_of(bus) else ():
            obj.Visibility = True
        for obj in layers_of(bus):
            doc.removeObject(obj.Name)
        balance.restore(bus)
