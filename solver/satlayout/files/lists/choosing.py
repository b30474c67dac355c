"""Which encoding and which sheet of a file hold the list."""

from __future__ import annotations

from collections.abc import Callable

from ...model.errors import InputError, listed, suggest
from .decoding import CODE_PAGES
from .questions import Interview, Question
from .sheet import Sheet, Source

Score = tuple[int, int]  # how surely a sheet is such a list, where 0 is not at all, and how much of one it has


def choose_sheet(source: Source, interview: Interview, notes: list[str], score: Callable[[Sheet], Score]) -> Sheet:
    _ask_encoding(source, interview, notes)
    sheets = {sheet.name: sheet for sheet in source.sheets if sheet.filled or sheet.refusal}
    if not sheets:
        raise InputError("It has no cells. Save or export the list again.")
    name = interview.choices.answers.get("sheet")
    if name is not None and name not in sheets and not source.separator:
        raise InputError(f'It has no sheet "{name}" with anything in it. {suggest(name, sheets)}')
    names = _candidates(list(sheets.values()), score)
    if len(names) > 1:
        text = f"{len(names)} sheets may be the list."
        flags = " or ".join(f'--sheet "{name}"' for name in names)
        name = interview.ask(Question("sheet", text, {name: name for name in sheets}, names[0], flags=flags))
    chosen = sheets[name if name in sheets else names[0]]
    if chosen.refusal:
        raise InputError(f'Sheet "{chosen.name}": {chosen.refusal}')
    if others := [f'"{other}"' for other in sheets if other != chosen.name]:
        notes.append(f'The sheet "{chosen.name}" is read, and not {listed(others)}.')
    header_row = interview.choices.header_row
    if header_row is not None and not 0 <= header_row <= len(chosen.rows):
        raise InputError(f"The header cannot be in row {header_row}: there are {len(chosen.rows)} rows.")
    return chosen


def _candidates(sheets: list[Sheet], score: Callable[[Sheet], Score]) -> list[str]:
    """A sheet that is too long counts only if it looks more like the list than any other."""
    scores = {sheet.name: score(sheet) for sheet in sheets}
    best = max((scores[sheet.name] for sheet in sheets if not sheet.refusal), default=(-1, 0))
    usable = [sheet for sheet in sheets if not sheet.refusal or scores[sheet.name] > best]
    shown = [sheet for sheet in usable if scores[sheet.name][0] and not sheet.hidden] or usable
    surest = max(scores[sheet.name][0] for sheet in shown)
    lists = [sheet for sheet in shown if scores[sheet.name][0] == surest]
    return [sheet.name for sheet in lists if not sheet.hidden] or [sheet.name for sheet in lists]


def _ask_encoding(source: Source, interview: Interview, notes: list[str]) -> None:
    if source.doubtful_text:
        text = f'It is not Unicode, and its encoding is unclear. As {source.encoding}, it has "{source.doubtful_text}".'
        options = {name: f"{script} ({name})" for name, script in CODE_PAGES.items()}
        options.setdefault(source.encoding, source.encoding)
        interview.ask(Question("encoding", text, options, source.encoding))
    elif source.encoding:
        notes.append(f"The text is read as {source.encoding}.")
