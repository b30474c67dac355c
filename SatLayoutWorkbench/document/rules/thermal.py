"""Circles round components that give off heat. Those on one layer may not overlap."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from satlayout.model import fields
from satlayout.model.shapes import Circle

from ..storage.properties import PREFIX, Field, Length
from .declaration import Column, Key, Mark, Rule, tr
from .outlines import just_above_base, ring

if TYPE_CHECKING:
    from ..components.component_reading import Unit

COLOUR = "#f5a623"
RADIUS = Field(f"{PREFIX}ThermalRadius", Length(), fields.distance, "Such circles on a layer may not overlap")


def _marks(unit: Unit) -> Iterator[Mark]:
    circle = ring(Circle(unit.settings.thermal_radius), just_above_base(unit.envelope.height))
    yield Mark("ThermalCircle", Key(COLOUR, tr("Thermal circle")), [circle])


RULE = Rule(
    on_components={"thermal_radius": RADIUS},
    columns=[
        Column(
            "thermal_radius",
            tr("Thermal"),
            tr("Its thermal radius. Such circles on one layer may not overlap"),
            "length",
            always=True,
        )
    ],
    marks=_marks,
    heat=Key(COLOUR, tr("Has a thermal radius")),
)
