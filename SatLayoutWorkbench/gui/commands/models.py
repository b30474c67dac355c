"""The user's own model of the structure."""

from __future__ import annotations

from .. import conditions as when
from ..command import Command
from ..translate import tr
from .section import MODEL, Section


def sections() -> list[Section]:
    return [
        Section(
            MODEL,
            [],
            [
                Command(
                    "BusStructure",
                    tr("Use as structure…"),
                    tr("Take the mass properties of the bus from the selected model"),
                    "actions.bus:use_structure",
                    when.structure_selected,
                )
            ],
        )
    ]
