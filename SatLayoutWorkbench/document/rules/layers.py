"""The layers that a component may go on."""

from __future__ import annotations

from satlayout.model import fields

from ..storage.properties import PREFIX, Field, Names, savable_text
from .declaration import Column, Rule, tr

LAYERS = Field(f"{PREFIX}Layers", Names(), fields.several(savable_text, 1), "Allowed, such as L1, L3. Empty: any")

RULE = Rule(
    on_components={"layers": LAYERS},
    columns=[Column("layers", tr("Only on"), tr("The allowed layers, such as L1, L3. Empty: any"), "layers")],
)
