"""Examples, and files in and out."""

from __future__ import annotations

from .. import conditions as when
from ..command import Command, CommandGroup
from ..translate import tr
from .section import MODEL, RESULTS, Section


def sections() -> list[Section]:
    return [
        Section(
            MODEL,
            [_examples()],
            [
                Command(
                    "OpenProblem",
                    tr("Open problem…"),
                    tr("Make a new document from a problem file"),
                    "actions.files:open_problem",
                )
            ],
        ),
        Section(
            RESULTS,
            [
                Command(
                    "Report",
                    tr("Report…"),
                    tr("Write one HTML page for a design review"),
                    "actions.report:save_report",
                    when.has_satellite,
                ),
                Command(
                    "ExportStep",
                    tr("Export STEP…"),
                    tr("Write the structure and every component, named, coloured and in place"),
                    "actions.files:export_step",
                    when.has_satellite,
                ),
            ],
            [
                Command(
                    "ExportTable",
                    tr("Export table…"),
                    tr("Write the layout as a table"),
                    "lists:export_table",
                    when.has_satellite,
                ),
                Command(
                    "SaveProblem",
                    tr("Save problem…"),
                    tr("Write the bus, components and rules as a problem file"),
                    "actions.files:save_problem",
                    when.has_satellite,
                ),
                Command(
                    "SaveLayout",
                    tr("Save layout…"),
                    tr("Write where each component is as a layout file"),
                    "actions.files:save_layout",
                    when.has_satellite,
                ),
            ],
        ),
    ]


def _examples() -> CommandGroup:
    titles = {
        "case1": tr("Paper case 1"),
        "case2": tr("Paper case 2"),
        "case3": tr("Paper case 3"),
        "box_rules": tr("Box bus with design rules"),
        "tutorial": tr("Tutorial satellite"),
        "microsat": tr("Microsatellite with walls"),
        "observatory": tr("Observatory with canted wheels"),
        "cubesat3u": tr("3U CubeSat"),
    }
    tooltip = tr("Open an example in a new document, ready for Optimize layout")
    commands = (
        Command(f"Example_{name}", title, tooltip, "actions.files:open_example", arguments=(name,), icon="NewExample")
        for name, title in titles.items()
    )
    return CommandGroup("NewExample", tr("New example"), tooltip, tuple(commands))
