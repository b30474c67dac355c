"""A connection list into the document."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

import FreeCAD

from satlayout import InputError
from satlayout.model.errors import listed
from satlayout.model.rules import Cable

from ...rules.cables import Link, connect
from ...storage import roles
from ...storage.transactions import transaction


def unit_names(doc: FreeCAD.Document) -> list[str]:
    names = [obj.Label for obj in roles.components(doc)]
    if len(names) < 2:
        raise InputError("Connections need two components or more. Add them, or import an equipment list, first.")
    if twice := [f'"{name}"' for name, count in Counter(names).items() if count > 1]:
        raise InputError(f"Several components are called {listed(twice)}. Give each its own label.")
    return names


def apply_cables(doc: FreeCAD.Document, cables: Sequence[Cable]) -> list[FreeCAD.DocumentObject]:
    """In one undo step. Two units that have a cable already get the list's count and length."""
    units = {obj.Label: obj for obj in roles.components(doc)}
    with transaction(doc, "Import connections"):
        return connect(doc, [Link(units[c.between[0]], units[c.between[1]], c.count, c.max_length) for c in cables])
