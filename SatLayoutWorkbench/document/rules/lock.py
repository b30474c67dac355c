"""A component that stays where it is: locked on its layer, or held at any pose."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

import FreeCAD

from satlayout.model import fields

from ..storage.properties import PREFIX, Field, Flag, read_fields
from .declaration import Column, Key, Mark, Rule, tr
from .outlines import cage_round

if TYPE_CHECKING:
    from ..components.component_reading import Unit

KEY = Key("#ffd400", tr("Locked"))
FIELDS = {
    "locked": Field(f"{PREFIX}Locked", Flag(), fields.flag, "It stays where it is"),
    "held": Field(f"{PREFIX}Held", Flag(), fields.flag, "It stays exactly as it is, at any angle and on no layer"),
}


def stays_put(obj: FreeCAD.DocumentObject) -> bool:
    return any(read_fields(obj, FIELDS).values())


def _marks(unit: Unit) -> Iterator[Mark]:
    yield Mark("Lock", KEY, cage_round(unit.envelope.footprint, unit.envelope.height), width=3)


RULE = Rule(
    on_components=FIELDS,
    columns=[
        Column("locked", tr("Locked"), tr("It stays where it is"), "flag", always=True),
        Column("held", tr("Held"), tr("It stays exactly as it is, at any angle and on no layer"), "flag"),
    ],
    marks=_marks,
)
