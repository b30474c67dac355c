"""The mass and the power that a plate, panel or stack may carry."""

from __future__ import annotations

from satlayout.model import fields

from ..storage.properties import PREFIX, Field, Number
from .declaration import LIMITS, Column, Rule, tr

_LIMITS = {
    "max_mass": Field("MaxMass", Number("kg"), fields.non_negative, "Of all the components on it. Empty: any", LIMITS),
    "max_power": Field("MaxPower", Number("W"), fields.non_negative, "Of all the components on it. Empty: any", LIMITS),
}

RULE = Rule(
    on_components={"power": Field(f"{PREFIX}Power", Number("W"), fields.non_negative, "The heat that it gives off")},
    on_sheets=_LIMITS,
    on_stacks=_LIMITS,
    columns=[Column("power", tr("Power"), tr("The heat that it gives off, such as 12 W or 500 mW"), "power")],
)
