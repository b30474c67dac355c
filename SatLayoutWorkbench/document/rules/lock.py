"""A component that stays where it is."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from satlayout.model import fields

from ..storage.properties import PREFIX, Field, Flag
from .declaration import Column, Key, Mark, Rule, tr
from .outlines import cage_round

if TYPE_CHECKING:
    from ..components.component_reading import Unit

KEY = Key("#ffd400", tr("Locked"))


def _marks(unit: Unit) -> Iterator[Mark]:
    yield Mark("Lock", KEY, cage_round(unit.envelope.footprint, unit.envelope.height), width=3)


RULE = Rule(
    on_components={"locked": Field(f"{PREFIX}Locked", Flag(), fields.flag, "It stays where it is")},
    columns=[Column("locked", tr("Locked"), tr("It stays where it is"), "flag")],
    marks=_marks,
)
