"""The plates, panels and obstacles that a component may pass through."""

from __future__ import annotations

from ..structure.layer_references import PIERCES
from .declaration import Column, Rule, tr

RULE = Rule(
    on_components={"pierces": PIERCES},
    columns=[Column("pierces", tr("Through"), tr("The plates and panels that it may pass through, by name"), "parts")],
)
