"""A list read with options that were typed, on the command line or in a script."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

from ...model import fields
from ...model.errors import InputError, listed, suggest
from .columns import ROLES, Column
from .connections import titles
from .connections.reading import read_connections
from .questions import CONNECTION_ANSWERS, EQUIPMENT_ANSWERS, IGNORE, REMARK, REMARK_ANSWERS, Choices
from .reading import Reading, read_list
from .sheet import Source, column_letter


@dataclass(frozen=True)
class ListKind:
    read: Callable[[Source, Choices], Reading]
    roles: Sequence[str]
    answers: Mapping[str, tuple[str, ...]]


EQUIPMENT = ListKind(read_list, ROLES, EQUIPMENT_ANSWERS)


def connections_between(names: Sequence[str]) -> ListKind:
    return ListKind(partial(read_connections, names=names), titles.ROLES, CONNECTION_ANSWERS)


def read_with_options(
    source: Source,
    kind: ListKind,
    answers: Mapping[str, str | None],
    header_row: int | None = None,
    columns: Iterable[tuple[str, str]] = (),
    remarks: Iterable[tuple[int | str, str]] = (),
) -> Reading:
    """`columns` pairs a column's letter or title with its role, and `remarks` a row with where its remark holds."""
    given = {key: value for key, value in answers.items() if value is not None}
    for key, value in given.items():
        if key not in kind.answers:
            raise InputError(f'There is no option "{key}". {suggest(key, kind.answers)}')
        (fields.one_of(*kind.answers[key]) if kind.answers[key] else fields.text)(value, key)
    for row, answer in remarks:
        if not str(row).strip().isdecimal():
            raise InputError(f'A remark goes by the number of its row, as in --remark 3=rows, and not by "{row}".')
        given[f"{REMARK} {int(row)}"] = fields.one_of(*REMARK_ANSWERS)(answer, f"{REMARK} {row}")
    choices = Choices(given, header_row=fields.optional(fields.whole(0))(header_row, "header-row"))
    reading = kind.read(source, choices)
    roles: dict[int, str] = {}
    for wanted, typed in columns:
        role = typed.strip().lower().replace("-", "_")
        if role not in (*kind.roles, IGNORE):
            raise InputError(f'There is no role "{typed}" for a column. {suggest(role, (*kind.roles, IGNORE))}')
        column = _column_called(wanted.strip(), reading.columns)
        if column.index in roles or (role != IGNORE and role in roles.values()):
            raise InputError(f'The role "{role}" or the column {column.label} is given twice. Give each once.')
        roles[column.index] = role
    return kind.read(source, replace(choices, roles=roles)) if roles else reading


def _column_called(wanted: str, columns: list[Column]) -> Column:
    """By its letter in capitals, else by its title."""
    by_letter = [column for column in columns if column_letter(column.index) == wanted.upper()]
    by_title = [column for column in columns if wanted and column.text.casefold() == wanted.casefold()]
    found = by_letter if by_letter and (wanted.isupper() or not by_title) else by_title
    if len(found) != 1:
        labels = listed((column.label for column in columns), 30)
        raise InputError(f'{len(found) or "No"} columns are called "{wanted}". Give the letter of one of {labels}.')
    return found[0]
