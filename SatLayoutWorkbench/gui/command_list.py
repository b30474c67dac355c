"""Every command, in the order of the toolbars and the menu."""

from __future__ import annotations

from typing import NamedTuple

from .command import Command, CommandGroup
from .translate import tr


class Section(NamedTuple):
    toolbar: str  # empty: in the menu only
    entries: list[Command | CommandGroup]


def sections() -> list[Section]:
    return [
        Section(
            "SatLayout",
            [
                Command(
                    "ImportList",
                    tr("Import list…"),
                    tr("Make components from an equipment list"),
                    "lists:import_list",
                    lambda doc: True,
                ),
                Command(
                    "ComponentsTable",
                    tr("Components table"),
                    tr("See and edit every component"),
                    "components_table:show_components_table",
                    lambda doc: doc is not None,
                ),
                Command(
                    "ExportTable",
                    tr("Export table…"),
                    tr("Write the layout as a table"),
                    "lists:export_table",
                    lambda doc: doc is not None,
                ),
                Command("Study", tr("Study…"), tr("Run a study"), "study:open_study", lambda doc: doc is not None),
            ],
        )
    ]
