"""The bus and its parts."""

from __future__ import annotations

from .. import conditions as when
from ..command import Command, CommandGroup
from ..translate import tr
from .section import MODEL, Section

CUBESATS = ("1U", "1.5U", "2U", "3U", "6U", "12U")


def sections() -> list[Section]:
    return [Section(MODEL, [_buses(), _parts()], [])]


def _buses() -> CommandGroup:
    presets = (
        ("BusRound", "sandwich_round", tr("Round bus"), tr("Create the paper's shape: four round plates and a column")),
        ("BusBox", "sandwich_box", tr("Box bus"), tr("Create a bus with rectangular plates")),
        ("BusHexagon", "sandwich_hexagon", tr("Hexagonal bus"), tr("Create a bus with hexagonal plates")),
        ("BusMicrosat", "microsat", tr("Microsatellite"), tr("Create a bus with three decks and four walls")),
    )
    commands = [
        Command(name, text, tooltip, "actions.bus:create_bus", arguments=(preset,))
        for name, preset, text, tooltip in presets
    ]
    commands += [
        Command(
            f"Bus{size.replace('.', '_')}",
            tr("{size} CubeSat").format(size=size),
            tr("Create a CubeSat with PC/104 stacks, and the limits of its specification"),
            "actions.bus:create_bus",
            arguments=(size,),
            icon="BusCubeSat",
        )
        for size in CUBESATS
    ]
    return CommandGroup("CreateBus", tr("Create bus"), tr("Create a bus, to edit in the property view"), (*commands,))


def _parts() -> CommandGroup:
    parts = (
        (
            "Walls",
            tr("Walls on or off"),
            tr("Put a wall on each side of the bus, or take them off"),
            "switch_walls",
            (),
        ),
        ("AddPlate", tr("Add plate"), tr("Add a horizontal plate to the bus"), "add_part", ("add_plate",)),
        ("AddPanel", tr("Add panel"), tr("Add a panel, to move and turn at will"), "add_part", ("add_panel",)),
        ("AddBracket", tr("Add canted bracket…"), tr("Add a small tilted panel"), "add_bracket", ()),
        ("AddStack", tr("Add stack"), tr("Add room for a stack of boards"), "add_part", ("add_stack",)),
        ("AddMass", tr("Add mass…"), tr("Add a mass that is not laid out, such as the harness"), "add_mass", ()),
    )
    commands = (
        Command(name, text, tooltip, f"actions.bus:{action}", when.has_bus, arguments)
        for name, text, tooltip, action, arguments in parts
    )
    return CommandGroup("AddToBus", tr("Add to bus"), tr("Add walls, plates, panels, stacks and masses"), (*commands,))
