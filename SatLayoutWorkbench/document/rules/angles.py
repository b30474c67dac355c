"""The angles that a component may be turned to."""

from __future__ import annotations

from satlayout.model import fields

from ..storage.properties import PREFIX, Field, Numbers
from .declaration import Column, Rule, tr

ANGLES = Field(f"{PREFIX}Angles", Numbers("°"), fields.several(fields.number, 1), "Allowed. Empty: 0, 90, 180, 270")

RULE = Rule(
    on_components={"angles": ANGLES},
    columns=[
        Column(
            "angles",
            tr("Angles"),
            tr("The allowed angles, such as 0; 45. Empty: 0, 90, 180 and 270"),
            "angles",
            always=True,
        )
    ],
)
