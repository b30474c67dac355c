"""Hot components are spread over the layers."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from satlayout.model import fields

from ..storage.properties import PREFIX, Field, Flag, Number
from .declaration import LIMITS, Column, Key, Mark, Rule, tr
from .outlines import STAND_OFF, ring

if TYPE_CHECKING:
    from ..components.component_reading import Unit

KEY = Key("#e5392b", tr("Hot"))


def _marks(unit: Unit) -> Iterator[Mark]:
    """A band round the middle, which shows from every side."""
    yield Mark("Hot", KEY, [ring(unit.envelope.footprint, 0, STAND_OFF * unit.envelope.height)], width=3)


RULE = Rule(
    on_components={"hot": Field(f"{PREFIX}Hot", Flag(), fields.flag, "Counts towards the bus's Max Hot Per Layer")},
    on_bus={"max_hot_per_layer": Field("MaxHotPerLayer", Number(), fields.whole(0), "Empty: any number", LIMITS)},
    columns=[
        Column(
            "hot", tr("Hot"), tr("It counts towards the bus's limit of hot components on a layer"), "flag", always=True
        )
    ],
    marks=_marks,
    heat=KEY,
)
