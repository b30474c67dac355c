"""A number typed with no unit gains the one that it is read in, so that no field leaves that to be guessed."""

from __future__ import annotations

from functools import cache

import FreeCAD

from . import roles
from .properties import UNITS, owns
from .quantities import with_unit


class _Observer:
    """FreeCAD calls the `slot` method by name."""

    def slotChangedObject(self, obj: FreeCAD.DocumentObject, name: str) -> None:
        if name in UNITS and roles.role_of(obj) and not (obj.Document.Restoring or obj.Document.Transacting):
            complete(obj, name, UNITS[name])


@cache
def complete_units_as_typed() -> None:
    FreeCAD.addDocumentObserver(_Observer())


def complete(obj: FreeCAD.DocumentObject, name: str, unit: str) -> None:
    if owns(obj, name) and isinstance(text := getattr(obj, name), str) and (whole := with_unit(text, unit)) != text:
        setattr(obj, name, whole)
