"""Limits on the centre of gravity and on the inertia angles."""

from __future__ import annotations

from satlayout.model import fields

from ..storage.properties import Angle, Field, Number
from .declaration import ANGLE_PAIRS, LIMITS, Rule

_NEEDS_BOTH = "An axis is limited when it has both a target and a tolerance"

RULE = Rule(
    on_bus={
        **{
            f"cg_{word.lower()}_{axis}": Field(f"Cg{word}{axis.upper()}", Number("mm"), check, _NEEDS_BOTH, LIMITS)
            for word, check in (("Target", fields.coordinate), ("Tolerance", fields.distance))
            for axis in "xyz"
        },
        **{
            f"angle_tolerance_{pair}": Field(
                f"AngleTolerance{pair.upper()}", Angle(), fields.non_negative, "Inertia angle. Empty: any", LIMITS
            )
            for pair in ANGLE_PAIRS
        },
    },
    per_axis={"cg_target": "xyz", "cg_tolerance": "xyz", "angle_tolerance": ANGLE_PAIRS},
)
