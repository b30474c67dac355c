"""Limits on the products of inertia."""

from __future__ import annotations

from satlayout.model import fields

from ..storage.properties import Field, Number
from .declaration import ANGLE_PAIRS, LIMITS, Rule

_TIP = "The greatest product of inertia, of either sign. Empty: any"

RULE = Rule(
    on_bus={
        f"max_products_{pair}": Field(f"MaxProduct{pair.upper()}", Number("kg m²"), fields.non_negative, _TIP, LIMITS)
        for pair in ANGLE_PAIRS
    },
    per_axis={"max_products": ANGLE_PAIRS},
)
