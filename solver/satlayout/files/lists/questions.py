"""What a list leaves open, and the user's answers."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from .units import LENGTH, MASS, USUAL_UNITS

IGNORE = "ignore"
REMARK = "remark"
REMARK_ANSWERS = ("rows", "below", "all", IGNORE)
# By option. One with no answers listed takes any text.
_OF_ANY_LIST = {
    "length-unit": USUAL_UNITS[LENGTH],
    "decimal": ("point", "comma"),
    "sheet": (),
    "encoding": (),
}
EQUIPMENT_ANSWERS = {
    **_OF_ANY_LIST,
    "mass-unit": USUAL_UNITS[MASS],
    "mass-per": ("unit", "line"),
    "margin-as": ("percent", "fraction", "factor"),
    "duplicates": ("number", "refuse"),
    "xyz": ("sizes", "places"),
    "counts-in-text": ("read", IGNORE),
    "side-table": ("read", IGNORE),
    "table": (),
}
CONNECTION_ANSWERS = {
    **_OF_ANY_LIST,
    "repeats": ("add", "same"),
    "groups": ("each", "refuse"),
    "matrix": ("counts", "lengths"),
}


@dataclass(frozen=True)
class Choices:
    """Each key of `answers` is also the option of the command line that gives it."""

    answers: Mapping[str, str] = field(default_factory=dict)
    roles: Mapping[int, str] = field(default_factory=dict)  # by column; IGNORE for one that is not to be read
    header_row: int | None = None  # as the sheet numbers it; 0: there is none

    def answering(self, key: str, value: str) -> Choices:
        return replace(self, answers={**self.answers, key: value})


@dataclass(frozen=True)
class Question:
    key: str
    text: str
    options: Mapping[str, str]  # each answer, and how it is put to the user
    likely: str  # stands in for the preview until there is an answer
    answer: str | None = None
    flags: str = ""  # how to answer on the command line, where that is not "--key answer"

    @property
    def how_to_answer(self) -> str:
        return self.flags or f"--{self.key} {'|'.join(self.options)}"


class Interview:
    """Keeps the questions that arise while one list is read."""

    def __init__(self, choices: Choices) -> None:
        self.choices = choices
        self.questions: dict[str, Question] = {}

    def ask(self, question: Question) -> str:
        """The answer, or for now the likely one."""
        answer = self.choices.answers.get(question.key)
        asked = replace(question, answer=answer if answer in question.options else None)
        asked = self.questions.setdefault(question.key, asked)
        return asked.answer or asked.likely
