"""Looking at a layout."""

from __future__ import annotations

from .. import conditions as when
from ..command import Command
from ..translate import tr
from .section import RESULTS, Section


def sections() -> list[Section]:
    return [
        Section(
            RESULTS,
            [
                Command(
                    "CheckLayout",
                    tr("Check layout"),
                    tr("Judge the document as it stands against every rule"),
                    "result.show:check_layout",
                    when.has_satellite,
                ),
                Command(
                    "Inspect",
                    tr("Inspect"),
                    tr("Open the satellite up, show one layer, colour the components, show balance and heat"),
                    "scene.panel:inspect",
                    when.has_components,
                ),
                Command(
                    "Layouts",
                    tr("Layouts…"),
                    tr("Keep layouts by name, switch between them and compare two"),
                    "layouts:open_layouts",
                    when.has_satellite,
                ),
                Command(
                    "Envelopes",
                    tr("Show envelopes"),
                    tr("Show or hide the cuboid or cylinder that stands for each component"),
                    "scene.panel:toggle_envelopes",
                    when.has_components,
                ),
            ],
            [],
        )
    ]
