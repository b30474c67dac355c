"""How a plate or panel spreads heat, and sheds it."""

from __future__ import annotations

from satlayout.model import fields

from ..storage.properties import Field, Number
from .declaration import Rule

GROUP = "Heat"
# The cooling of each, in W/(m² K): radiation 4 ε σ T³ at 20 °C, for an emittance of 0.87 and of 0.035.
SURFACES = {"radiator": 5.0, "blanket": 0.2}

RULE = Rule(
    on_sheets={
        "conductance": Field(
            "Conductance", Number("W/K"), fields.positive, "Conductivity × skin thickness. Empty: 0.15", GROUP
        ),
        "cooling": Field(
            "Cooling", Number("W/m²/K"), fields.positive, "A radiator 5, a blanketed wall 0.2. Empty: 5", GROUP
        ),
    }
)
