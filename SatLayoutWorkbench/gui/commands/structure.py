"""The bus."""

from __future__ import annotations

from .. import conditions as when
from ..command import Command, CommandGroup
from ..translate import tr
from .section import MODEL, Section


def sections() -> list[Section]:
    return [
        Section(
            MODEL,
            [_buses()],
            [Command("AddPlate", tr("Add plate"), tr("Add a plate to the bus"), "actions.bus:add_plate", when.has_bus)],
        )
    ]


def _buses() -> CommandGroup:
    presets = (
        ("BusRound", "paper", tr("Round bus"), tr("Create the paper's satellite: four round plates and a column")),
        ("BusBox", "box", tr("Box bus"), tr("Create a bus with rectangular plates")),
        ("BusHexagon", "hexagon", tr("Hexagonal bus"), tr("Create a bus with hexagonal plates")),
    )
    commands = (
        Command(name, text, tooltip, "actions.bus:create_bus", arguments=(preset,))
        for name, preset, text, tooltip in presets
    )
    return CommandGroup("CreateBus", tr("Create bus"), tr("Create a bus, to edit in the property view"), (*commands,))
