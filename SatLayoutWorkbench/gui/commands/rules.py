"""The rules."""

from __future__ import annotations

from .. import conditions as when
from ..command import Command
from ..translate import tr
from .section import RULES, Section


def sections() -> list[Section]:
    return [
        Section(
            RULES,
            [
                Command(
                    "KeepOut",
                    tr("Keep-out"),
                    tr("Keep every component out of the selected solids"),
                    "actions.rules:add_keep_outs",
                    when.something_selected,
                ),
                Command(
                    "Distance",
                    tr("Distance…"),
                    tr("Set a least or greatest distance between the two selected components"),
                    "actions.rules:add_distance",
                    when.two_components_selected,
                ),
            ],
            [],
        )
    ]
