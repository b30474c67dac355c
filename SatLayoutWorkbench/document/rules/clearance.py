"""Free space round a component."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from satlayout.model import fields

from ..storage.properties import PREFIX, Field, Length
from .declaration import LIMITS, Column, Key, Mark, Rule, tr
from .outlines import just_above_base, ring

if TYPE_CHECKING:
    from ..components.component_reading import Unit

KEY = Key("#c44dff", tr("Clearance"))


def _marks(unit: Unit) -> Iterator[Mark]:
    envelope = unit.envelope
    margin = ring(envelope.footprint, just_above_base(envelope.height), unit.settings.clearance)
    yield Mark("Clearance", KEY, [margin], dashed=True)


RULE = Rule(
    on_components={"clearance": Field(f"{PREFIX}Clearance", Length(), fields.distance, "Free space around it")},
    on_bus={
        "clearance": Field("Clearance", Length(), fields.distance, "The least clearance of every component", LIMITS)
    },
    columns=[Column("clearance", tr("Clearance"), tr("Free space around it"), "length", always=True)],
    marks=_marks,
)
