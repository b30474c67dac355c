"""A reading in words, for the command line and for scripts."""

from __future__ import annotations

from ...model.errors import listed
from .reading import Reading

MOST_ROWS_NAMED = 40
_NO_ROW = "No row can be used. If a column is misunderstood, give --column ROLE=COLUMN or --column ignore=COLUMN."
_WHAT_GIVES = {
    "name": "no column of names",
    "size": 'no sizes: it needs length, width and height, or diameter and height, or cells like "96 x 90 x 15"',
    "mass": "no column of masses",
}


def obstacles(reading: Reading, skip_bad_rows: bool, needs: tuple[str, ...] = tuple(_WHAT_GIVES)) -> list[str]:
    """Everything that stands in the way, each with its fix."""
    questions = _questions(reading)
    if not reading.header_row and not any(column.role for column in reading.columns if column.role != "name"):
        return [
            *questions,
            "No header was found: no row has titles such as Name, Length, Width, Height and Mass. "
            "Add one, or give --header-row N and --column ROLE=COLUMN.",
        ]
    if missing := [need for need in reading.missing_columns if need in needs]:
        fix = f"Add what it lacks. If it is there under another title, give --column {missing[0]}=COLUMN."
        return [*(f"The list has {_WHAT_GIVES[need]}." for need in missing), fix, *questions]
    return row_obstacles(reading, skip_bad_rows, "equipment")


def row_obstacles(reading: Reading, skip_bad_rows: bool, what: str) -> list[str]:
    """The open questions, and the rows that cannot be used."""
    questions = _questions(reading)
    bad = [f"{row.label}: {row.problem}" for row in reading.equipment if row.problem]
    if len(bad) > MOST_ROWS_NAMED:
        bad[MOST_ROWS_NAMED:] = [f"{len(bad) - MOST_ROWS_NAMED} more rows cannot be used."]
    if all(row.problem for row in reading.equipment):
        return [*questions, *bad, _NO_ROW if bad else f"It lists no {what} below its header."]
    if bad and not skip_bad_rows:
        fix = "Correct those rows, or give --skip-bad-rows to go on without them."
        return [*questions, *bad, fix]
    return questions


def _questions(reading: Reading) -> list[str]:
    return [f"{question.text} Give {question.how_to_answer}." for question in reading.open_questions]


def account(reading: Reading) -> list[str]:
    """How the columns were taken."""
    read = [f"{column.label} as {column.role.replace('_', ' ')}" for column in reading.columns if column.role]
    unread = [column.label for column in reading.columns if column.cells and not column.role]
    return [
        *reading.notes,
        *([f"Columns read: {', '.join(read)}."] if read else []),
        *([f"Columns not read: {listed(unread, 12)}."] if unread else []),
    ]


def row_notes(reading: Reading) -> list[str]:
    """A line for each row that makes no component, and for each doubt about one that does."""
    lines = []
    for row in reading.rows:
        if row.skipped or row.problem:
            lines.append(f"{row.label} is left out: {row.problem or row.skipped + '.'}")
        lines += [f"{row.label}: {note}" for note in row.notes]
    return lines
