"""Cells as cables."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from ....model.errors import InputError
from ....model.problem import MOST_CABLES
from ....model.rules import Cable
from ..account import row_obstacles
from ..choosing import Score, choose_sheet
from ..columns import Column
from ..questions import Choices, Interview, Question
from ..reading import Reading
from ..sheet import Sheet, Source
from ..titles import Title
from .links import Link, Units
from .listing import find_header_row, read_listing, row_above_names
from .matrix import find_matrix, read_matrix
from .titles import FROM, TO

NO_ENDS = (
    "No connections were found. The list needs columns such as From and To, or the units' names along its top and "
    "down its side."
)


def read_connections(source: Source, choices: Choices, names: Iterable[str]) -> Reading:
    """Its rows are links. `names` are those of the units."""
    interview, notes = Interview(choices), list[str]()
    units = Units(names, interview)
    sheet = choose_sheet(source, interview, notes, _score)
    given = None if choices.header_row is None else choices.header_row - 1
    titled = find_header_row(sheet) if given is None else given
    matrix = None if choices.roles else find_matrix(sheet, given)
    if matrix and (titled is None or matrix.top <= titled):
        top, links = matrix.top, read_matrix(sheet, matrix, units, interview)
        width = max(len(sheet.rows[row]) for row in sheet.filled)
        columns = [Column(k, "", Title(), {}) for k in range(width)]
        notes.append("It is read as a matrix.")
        _join_repeats(links, interview, is_matrix=True)
    else:
        top = row_above_names(sheet, units) if titled is None else titled
        columns, links = read_listing(sheet, top, units, interview, source.separator)
        _join_repeats(links, interview, is_matrix=False)
    if (count := sum(len(link.cables) for link in links)) > MOST_CABLES:
        raise InputError(f"It lists {count} connections, and the limit is {MOST_CABLES}. Is it the right list?")
    return Reading(sheet, top + 1, columns, list(links), list(interview.questions.values()), notes)


def is_matrix(reading: Reading) -> bool:
    return not any(column.cells or column.text for column in reading.columns)


def lacks_ends(reading: Reading) -> bool:
    return not is_matrix(reading) and not {FROM, TO} <= {column.role for column in reading.columns}


def cables_of(reading: Reading) -> list[Cable]:
    """Those of the rows that can be used. No two join the same units."""
    return [cable for row in reading.equipment if isinstance(row, Link) and not row.problem for cable in row.cables]


def obstacles(reading: Reading, skip_bad_rows: bool) -> list[str]:
    if lacks_ends(reading):
        return [NO_ENDS, "If the titles are others, give --column from=COLUMN and --column to=COLUMN."]
    return row_obstacles(reading, skip_bad_rows, "connections")


def _score(sheet: Sheet) -> Score:
    return int(find_header_row(sheet) is not None or find_matrix(sheet) is not None), 0


def _join_repeats(links: list[Link], interview: Interview, is_matrix: bool) -> None:
    """A symmetric matrix says everything twice. A list of wires has a row for each."""
    places: dict[frozenset[str], list[tuple[Link, Cable]]] = {}
    for link in links:
        for cable in link.cables:
            places.setdefault(frozenset(cable.between), []).append((link, cable))
        link.cables = []
    is_symmetric = is_matrix and all(
        len(found) == 2 and found[0][1].count == found[1][1].count for found in places.values()
    )
    # The question is put about a pair whose counts differ, if there is one.
    for found in sorted(places.values(), key=lambda found: len({cable.count for _, cable in found}) == 1):
        (first, cable), counts = found[0], [cable.count for _, cable in found]
        adds = len(found) > 1 and not is_symmetric and _adds(found, interview)
        limit = min((other.max_length for _, other in found if other.max_length), default=None)
        try:
            first.cables.append(replace(cable, count=sum(counts) if adds else max(counts), max_length=limit))
        except InputError as error:
            first.faults.append(str(error))
    for found in places.values():
        for link, _ in found[1:]:
            link.skipped = "" if link.cables or link.faults else f"counted with row {found[0][0].number}"


def _adds(found: list[tuple[Link, Cable]], interview: Interview) -> bool:
    (first, cable), (second, other) = found[:2]
    text = 'Rows {} and {} both join "{}" and "{}".'.format(first.number, second.number, *cable.between)
    text += f" Their counts are {cable.count:g} and {other.count:g}." if cable.count != other.count else ""
    options = {"add": "Such rows are further cables: add them", "same": "They are the same cables: count them once"}
    return interview.ask(Question("repeats", text, options, "add")) == "add"
