"""What becomes of a row of a connection list, and which units its names mean."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

from ....model.errors import InputError, listed, suggest
from ....model.rules import Cable
from ..questions import Interview, Question
from ..rows import Row, unnumbered
from ..sheet import text_of, tidy

MOST_SUGGESTIONS = 200  # each one searches all the names


@dataclass
class Link(Row):
    cables: list[Cable] = field(default_factory=list)


class Units:
    """The names that a list may use."""

    def __init__(self, names: Iterable[str], interview: Interview) -> None:
        self._names = {text_of(tidy(name)): name for name in names}
        self._interview, self._unknown = interview, dict[str, str]()
        self._alike: dict[str, list[str]] = {}
        self._groups: dict[str, list[str]] = {}
        for text, name in self._names.items():
            self._alike.setdefault(text.casefold(), []).append(name)
            self._groups.setdefault(unnumbered(text).casefold(), []).append(name)

    def knows(self, text: str) -> bool:
        return text.casefold() in self._alike or text.casefold() in self._groups

    def named(self, text: str) -> list[str]:
        """One unit, several with commas between them, or all the "Wheel 1" to "Wheel 4" that "Wheel" may mean."""
        if text in self._names:
            return [self._names[text]]
        if len(alike := self._alike.get(text.casefold(), [])) == 1:
            return alike
        if not alike and (group := self._groups.get(text.casefold())) and self._means_each(text, group):
            return group
        if len(items := re.split(r" ?[,;] ?", text)) > 1 and all(map(self.knows, items)):
            return [name for item in items for name in self.named(item)]
        if text not in self._unknown:
            self._unknown[text] = suggest(text, self._names) if len(self._unknown) < MOST_SUGGESTIONS else ""
        raise InputError(f'No unit is called "{text[:80]}". {self._unknown[text]}'.strip())

    def _means_each(self, text: str, group: list[str]) -> bool:
        asked = f'No unit is called "{text}". It may mean each of {listed(group, 4)}.'
        options = {"each": "Such a name means each of its numbered units", "refuse": "Do not use such rows"}
        return self._interview.ask(Question("groups", asked, options, "each")) == "each"

    def cables(self, start: str, end: str, count: float, max_length: float | None) -> list[Cable]:
        starts, ends = self.named(start), self.named(end)
        if set(starts) & set(ends):
            raise InputError("It leads from a unit to itself. Correct one end, or remove it.")
        if len(starts) > 1 and len(ends) > 1:
            raise InputError("It has several units at both ends. Give each of one end a row of its own.")
        return [Cable((first, second), count, max_length) for first in starts for second in ends]
