"""The pitch of the inserts in a plate or panel."""

from __future__ import annotations

from satlayout.model import fields

from ..storage.properties import Field, Number
from .declaration import LIMITS, Rule

GRID = Field("Grid", Number("mm"), fields.size, "Components' x and y are multiples of it. Empty: anywhere", LIMITS)

RULE = Rule(on_sheets={"grid": GRID})
