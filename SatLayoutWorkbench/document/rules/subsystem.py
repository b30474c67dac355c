"""The subsystem that a component belongs to. It binds nothing, and is there to sort, colour and total by."""

from __future__ import annotations

from ..storage.properties import PREFIX, Field, Kind, savable_text
from .declaration import Column, Rule, tr

RULE = Rule(
    on_components={"subsystem": Field(f"{PREFIX}Subsystem", Kind(), savable_text, "Such as Power or Payload")},
    columns=[Column("subsystem", tr("Subsystem"), tr("To sort, colour and total by"), "text")],
)
