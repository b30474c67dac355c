"""Cells as equipment. Needs only the standard library and numpy."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from itertools import count, islice

from ...model.errors import InputError, listed
from ...model.problem import MOST_COMPONENTS
from .assignment import assign_columns
from .choosing import Score, choose_sheet
from .columns import SIZE_ROLES, Column
from .header import MASSES, find_header_row, header_score, read_header
from .numbers import is_blank
from .orders import AXES, SIDES
from .questions import Choices, Interview, Question
from .rows import Row, read_rows
from .sheet import Sheet, Source, text_of
from .side_tables import without_side_tables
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
    sheet = choose_sheet(source, interview, notes, _score)
    found = find_header_row(sheet) if choices.header_row is None else choices.header_row - 1
    found = find_header_row(sheet, counts_weak=True) if found is None else found
    alone = sheet if found is None or found < 0 else without_side_tables(sheet, found, interview, notes)
    header = read_header(alone, -1 if found is None else found)
    columns = assign_columns(alone, header, interview, notes)
    above = {k: [cell for cell in alone.rows[k] if not is_blank(cell)] for k in alone.filled if k < header.rows.start}
    rows = [Row(k + 1, text_of(cells[0]), skipped="above the header") for k, cells in above.items() if cells]
    rows += read_rows(Table(alone, header, columns, interview, source.separator))
    _name_components([row for row in rows if row.name and not row.skipped], interview)
    return Reading(sheet, header.row + 1, columns, rows, list(interview.questions.values()), notes)


def _score(sheet: Sheet) -> Score:
    """A sheet with masses or whole sizes comes before one with a mere length, or with rules alone."""
    if (row := find_header_row(sheet)) is None:
        return 0, 0
    meanings = {title.meaning for title in read_header(sheet, row).titles}
    has_figures = meanings & {*MASSES, "size"} or len(meanings & {*SIDES, *AXES}) > 1
    return 2 if has_figures else 1, header_score(sheet.rows[row])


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
