"""Cells as equipment. Needs only the standard library and numpy."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from itertools import count, islice

from ...model.errors import InputError, listed, suggest
from ...model.problem import MOST_COMPONENTS
from .assignment import assign_columns
from .columns import SIZE_ROLES, Column
from .decoding import CODE_PAGES
from .header import MASSES, find_header_row, read_header
from .numbers import is_blank
from .questions import Choices, Interview, Question
from .rows import Row, read_rows
from .sheet import Sheet, Source, text_of
from .table import Table


@dataclass(frozen=True)
class Reading:
    """All that was understood. Every row with anything in it is the header, or is in `rows`."""

    sheet: Sheet
    header_row: int  # as the sheet numbers it; 0: none
    columns: list[Column]
    rows: list[Row]
    questions: list[Question]
    notes: list[str]

    @property
    def open_questions(self) -> list[Question]:
        return [question for question in self.questions if question.answer is None]

    @property
    def equipment(self) -> list[Row]:
        return [row for row in self.rows if not row.skipped]

    @property
    def missing_columns(self) -> list[str]:
        """Of "name", "size" and "mass"."""
        roles = {column.role for column in self.columns}
        needs = {"name": ("name",), "size": SIZE_ROLES, "mass": MASSES}
        return [need for need, givers in needs.items() if not roles.intersection(givers)]


def read_list(source: Source, choices: Choices) -> Reading:
    interview, notes = Interview(choices), list[str]()
    _ask_encoding(source, interview, notes)
    sheet = _choose_sheet(source, interview, notes)
    if choices.header_row is not None and not 0 <= choices.header_row <= len(sheet.rows):
        raise InputError(f"The header cannot be in row {choices.header_row}: there are {len(sheet.rows)} rows.")
    found = find_header_row(sheet) if choices.header_row is None else choices.header_row - 1
    header = read_header(sheet, -1 if found is None else found)
    columns = assign_columns(sheet, header, interview)
    above = [[text_of(cell) for cell in row if not is_blank(cell)] for row in sheet.rows[: header.rows.start]]
    rows = [Row(k + 1, cells[0], skipped="above the header") for k, cells in enumerate(above) if cells]
    rows += read_rows(Table(sheet, header, columns, interview, source.separator))
    _name_components([row for row in rows if row.name and not row.skipped], interview)
    return Reading(sheet, header.row + 1, columns, rows, list(interview.questions.values()), notes)


def _ask_encoding(source: Source, interview: Interview, notes: list[str]) -> None:
    if source.doubtful_text:
        text = f'It is not Unicode, and its encoding is unclear. As {source.encoding}, it has "{source.doubtful_text}".'
        options = {name: f"{script} ({name})" for name, script in CODE_PAGES.items()}
        options.setdefault(source.encoding, source.encoding)
        interview.ask(Question("encoding", text, options, source.encoding))
    elif source.encoding:
        notes.append(f"The text is read as {source.encoding}.")


def _choose_sheet(source: Source, interview: Interview, notes: list[str]) -> Sheet:
    sheets = {sheet.name: sheet for sheet in source.sheets if sheet.rows}
    if not sheets:
        raise InputError("It has no cells. Save or export the list again.")
    name = interview.choices.answers.get("sheet")
    if name is not None and name not in sheets and not source.separator:
        raise InputError(f'It has no sheet "{name}" with anything in it. {suggest(name, sheets)}')
    lists = [sheet for sheet in sheets.values() if find_header_row(sheet) is not None] or list(sheets.values())
    names = [sheet.name for sheet in lists if not sheet.hidden] or [sheet.name for sheet in lists]
    if len(names) > 1:
        text = f"{len(names)} sheets may be the equipment list."
        flags = " or ".join(f'--sheet "{name}"' for name in names)
        name = interview.ask(Question("sheet", text, {name: name for name in sheets}, names[0], flags=flags))
    chosen = sheets[name if name in sheets else names[0]]
    if others := [f'"{other}"' for other in sheets if other != chosen.name]:
        notes.append(f'The sheet "{chosen.name}" is read, and not {listed(others)}.')
    return chosen


def _name_components(rows: list[Row], interview: Interview) -> None:
    """Several of a kind are numbered: "Wheel 1", "Wheel 2"."""
    if (total := sum(row.quantity for row in rows)) > 10 * MOST_COMPONENTS:
        raise InputError(f"It lists {total} components, and the limit is {MOST_COMPONENTS}. Is it the right list?")
    uses = Counter(row.name for row in rows)
    repeated = [row for row in rows if uses[row.name] > 1]
    if repeated:
        names = listed(dict.fromkeys(f'"{row.name}"' for row in repeated))
        text = f"Rows {listed(str(row.number) for row in repeated)} repeat a name: {names}."
        options = {"number": "Keep them all, and number them", "refuse": "Do not use these rows"}
        flags = "each its own name, or --duplicates number"
        if interview.ask(Question("duplicates", text, options, "number", flags=flags)) == "refuse":
            for row in repeated:
                row.faults.append("Another row has the same name.")
    taken = {row.name for row in rows if row.quantity == uses[row.name] == 1}
    counters = {name: count(1) for name in uses}
    for row in rows:
        numbered = (name for k in counters[row.name] if (name := f"{row.name} {k}") not in taken)
        row.names = [row.name] if row.quantity == uses[row.name] == 1 else list(islice(numbered, row.quantity))
        taken.update(row.names)
