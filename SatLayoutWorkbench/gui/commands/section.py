from __future__ import annotations

from typing import NamedTuple

from ..command import Command, CommandGroup

Entry = Command | CommandGroup

MODEL = "SatLayout model"
RULES = "SatLayout rules"
RUNS = "SatLayout optimize"
RESULTS = "SatLayout results"


class Section(NamedTuple):
    """A toolbar and its part of the menu, or what one topic adds to them."""

    title: str
    on_toolbar: list[Entry]
    menu_only: list[Entry]

    @property
    def entries(self) -> list[Entry]:
        return self.on_toolbar + self.menu_only
