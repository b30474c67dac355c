"""What an import would do, given the user's choices so far."""

from __future__ import annotations

from typing import Any

import FreeCAD

from satlayout.files.lists.questions import IGNORE, Choices
from satlayout.files.lists.reading import read_list
from satlayout.files.lists.sheet import Source, column_letter

from ...document.exchange.lists.matching import match_rows


class Preview:
    def __init__(self, doc: FreeCAD.Document | None, source: Source, choices: Choices) -> None:
        self.source, self.choices = source, choices
        self.reading = read_list(source, choices)
        self.matches = match_rows(doc, self.reading)
        usable = [match for match in self.matches if not match.row.problem]
        self.bad_count = len(self.matches) - len(usable)
        self.new_count = sum(len(match.new_names) for match in usable)
        self.updated_count = sum(len(match.objects) for match in usable)
        self.mass = sum((match.row.mass or 0) * match.row.quantity for match in usable)

    def api_options(self) -> dict[str, Any]:
        """The same choices, as `api.import_list` takes them."""
        answers = self.choices.answers
        options: dict[str, Any] = {
            key.replace("-", "_"): answers[key] for key in answers if not key.startswith("column")
        }
        if self.choices.header_row is not None:
            options["header_row"] = self.choices.header_row
        if self.choices.roles or any(key.startswith("column") for key in answers):
            options["columns"] = {
                column_letter(column.index): column.role or IGNORE
                for column in self.reading.columns
                if column.role or column.title.meaning or column.index in self.choices.roles
            }
        return options | ({"skip_bad_rows": True} if self.bad_count else {})
