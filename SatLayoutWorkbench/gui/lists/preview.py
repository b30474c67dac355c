"""What an import would do, given the user's choices so far."""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import Any, NamedTuple

from satlayout.files.lists.questions import IGNORE, REMARK, Choices
from satlayout.files.lists.reading import Reading
from satlayout.files.lists.rows import Row
from satlayout.files.lists.sheet import Source, column_letter

from ..translate import tr

# Lines are shown in this order.
BAD, CAUTION, NEWS, PLAIN, MUTED = range(5)


class Line(NamedTuple):
    tone: int
    cells: list[str]


class Preview(ABC):
    def __init__(self, source: Source, choices: Choices, reading: Reading) -> None:
        self.source, self.choices, self.reading = source, choices, reading
        self.offers_revision = self.is_revision = False

    @property
    def bad_count(self) -> int:
        return sum(bool(row.problem) for row in self.reading.equipment)

    @abstractmethod
    def role_names(self) -> dict[str, str]:
        """None where the columns have no roles."""

    @abstractmethod
    def headings(self) -> list[str]: ...

    @abstractmethod
    def lines(self) -> list[Line]: ...

    @abstractmethod
    def totals(self) -> str: ...

    @abstractmethod
    def obstacle(self) -> str:
        """Why there is nothing to import."""

    def line(self, row: Row, figures: list[str], outcome: str, notes: list[str], is_news: bool = False) -> Line:
        if row.skipped:
            left_out = tr("Left out: {why}.").format(why=row.skipped)
            return Line(MUTED, [str(row.number), row.name, *[""] * len(figures), left_out])
        tone = BAD if row.problem else CAUTION if notes else NEWS if is_news else PLAIN
        return Line(
            tone,
            [
                str(row.number),
                row.name,
                *figures,
                " ".join([row.problem, *notes] if row.problem else [*notes, outcome]),
            ],
        )

    def api_options(self) -> dict[str, Any]:
        """The same choices, as `api` takes them."""
        answers = self.choices.answers
        plain = (key for key in answers if not key.startswith(("column", REMARK)))
        options: dict[str, Any] = {key.replace("-", "_"): answers[key] for key in plain}
        if remarks := {int(key.split()[1]): answers[key] for key in answers if key.startswith(REMARK)}:
            options["remarks"] = remarks
        if self.choices.header_row is not None:
            options["header_row"] = self.choices.header_row
        if self.choices.roles or any(key.startswith("column") for key in answers):
            options["columns"] = {
                letter: column.role or IGNORE
                for column in self.reading.columns
                for letter in [column_letter(column.index)]
                if column.role
                or column.title.meaning
                or column.index in self.choices.roles
                or f"column {letter}" in answers
            }
        flags = {"skip_bad_rows": self.bad_count, "revise": self.is_revision}
        return options | {flag: True for flag, is_set in flags.items() if is_set}
