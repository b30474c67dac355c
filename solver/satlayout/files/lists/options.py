"""A list read with options that were typed, on the command line or in a script."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace

from ...model import fields
from ...model.errors import InputError, listed, suggest
from .columns import ROLES, Column
from .questions import ANSWERS, IGNORE, OPEN_ANSWERS, Choices
from .reading import Reading, read_list
from .sheet import Source, column_letter


def read_with_options(
    source: Source, answers: Mapping[str, str | None], header_row: int | None, columns: Iterable[tuple[str, str]]
) -> Reading:
    """`columns` pairs a column's letter or title with its role."""
    given = {key: value for key, value in answers.items() if value is not None}
    for key, value in given.items():
        if key not in (*ANSWERS, *OPEN_ANSWERS):
            raise InputError(f'There is no option "{key}". {suggest(key, (*ANSWERS, *OPEN_ANSWERS))}')
        (fields.one_of(*ANSWERS[key]) if key in ANSWERS else fields.text)(value, key)
    choices = Choices(given, header_row=fields.optional(fields.whole(0))(header_row, "header-row"))
    reading = read_list(source, choices)
    roles: dict[int, str] = {}
    for wanted, typed in columns:
        role = typed.strip().lower().replace("-", "_")
        if role not in (*ROLES, IGNORE):
            raise InputError(f'There is no role "{typed}" for a column. {suggest(role, (*ROLES, IGNORE))}')
        column = _column_called(wanted.strip(), reading.columns)
        if column.index in roles or (role != IGNORE and role in roles.values()):
            raise InputError(f'The role "{role}" or the column {column.label} is given twice. Give each once.')
        roles[column.index] = role
    return read_list(source, replace(choices, roles=roles)) if roles else reading


def _column_called(wanted: str, columns: list[Column]) -> Column:
    """By its letter in capitals, else by its title."""
    by_letter = [column for column in columns if column_letter(column.index) == wanted.upper()]
    by_title = [column for column in columns if wanted and column.text.casefold() == wanted.casefold()]
    found = by_letter if by_letter and (wanted.isupper() or not by_title) else by_title
    if len(found) != 1:
        labels = listed((column.label for column in columns), 30)
        raise InputError(f'{len(found) or "No"} columns are called "{wanted}". Give the letter of one of {labels}.')
    return found[0]
