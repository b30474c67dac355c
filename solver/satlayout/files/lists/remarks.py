"""Free text that bears on the figures, and the rows for which it holds.

It fills in what the titles leave open. Where it goes against a title, or against a wider remark, the user is asked.
"""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from .caveats import assemblies, says_dropped
from .columns import SIZE_ROLES, Column
from .header import MASSES, Header, header_score, is_unit_row, measure_of
from .numbers import is_blank, parse_amount
from .questions import IGNORE, REMARK, Interview, Question
from .sheet import Sheet, text_of
from .sizes import looks_like_sizes
from .statements import (
    DROPPED,
    MARGIN,
    MORE_MARGIN,
    RESTATED,
    UNCLEAR,
    Statement,
    count_in,
    read_statement,
    yields_to_titles,
)
from .units import LENGTH, MASS, PERCENT, kind_of, unit_named
from .vocabulary import CONCEPTS, YES, keyword, words_of

NOT_ABOARD = "so its unit may not be on the satellite"


@dataclass(frozen=True)
class Remark:
    row: int
    text: str
    says: Statement
    rows: frozenset[int]  # for which it seems to hold

    @property
    def key(self) -> str:
        return f"{REMARK} {self.row + 1}"


class Remarks:
    def __init__(
        self, sheet: Sheet, header: Header, columns: list[Column], interview: Interview, listed: list[int] | None
    ) -> None:
        self._sheet, self._header, self._columns, self._interview = sheet, header, columns, interview
        self._body = [row for row in sheet.filled if row >= header.rows.stop]
        sizes = [column for column in columns if column.role in SIZE_ROLES]
        figures = [column for column in columns if column.role in MASSES or column.role in SIZE_ROLES]
        self._listed = listed or [row for row in self._body if any(_is_figure(column, row) for column in figures)]
        sized = {row for row in self._listed if listed or not sizes or any(_is_figure(column, row) for column in sizes)}
        self._headings = [row for row in self._body if row not in sized]
        self._units, self._breaks = sorted(sized), sorted(set(self._headings).difference(self._listed))
        self._by_row: dict[int, list[Remark]] = {}  # the widest first
        for remark in sorted([*self._of_headings(), *self._of_rows()], key=lambda remark: -len(remark.rows)):
            is_widened = interview.choices.answers.get(remark.key) in ("below", "all")
            for row in self._body if is_widened else remark.rows:
                self._by_row.setdefault(row, []).append(remark)

    def holding(self, row: int, keys: Sequence[str | int], titled: Any, source: str) -> Any:
        """What holds for a row under the first of the keys, given what the title `source` says, if anything."""
        value = titled
        for remark in self._by_row.get(row, ()):
            said = next((remark.says[key] for key in keys if key in remark.says), value)
            if said == value or (titled and yields_to_titles(remark.text)):
                continue
            answer = self._interview.choices.answers.get(remark.key)
            if row in remark.rows and value is not None:
                answer = self._ask(remark, f"which goes against {source}")
            if self._covers(remark, row, answer):
                value, source = said, f"row {remark.row + 1}"
        return value

    def unclear(self, row: int, mass: float | None = None) -> Remark | None:
        """One that is not understood or gives another `mass`, and that the user has not set aside."""
        for remark in self._by_row.get(row, ()):
            has_margins = any(column.role == "margin" or column.title.with_margin for column in self._columns)
            differs = mass and not math.isclose(remark.says.get(RESTATED, mass), mass, rel_tol=1e-3)
            is_open = UNCLEAR in remark.says or differs or (MORE_MARGIN in remark.says and not has_margins)
            if is_open and row in remark.rows:
                text = f'Row {remark.row + 1} says "{_short(remark.text)}", which may change the figures.'
                options = {IGNORE: "It changes nothing", "rows": f"Do not use {_span(remark.rows)}"}
                if (
                    self._interview.ask(Question(remark.key, text, options, IGNORE, flags=_flags(remark, options)))
                    != IGNORE
                ):
                    return remark
        return None

    def is_dropped(self, row: int) -> bool:
        """Whether a remark says that the unit does not fly, and the user agrees."""
        for remark in self._by_row.get(row, ()):
            if DROPPED in remark.says and row in remark.rows:
                text = f'Row {remark.row + 1} says "{_short(remark.text)}", {remark.says[DROPPED]}.'
                options = {"rows": f"Leave out {_span(remark.rows)}", IGNORE: "It changes nothing"}
                question = Question(remark.key, text, options, IGNORE, flags=_flags(remark, options))
                if self._interview.ask(question) != IGNORE:
                    return True
        return False

    def _covers(self, remark: Remark, row: int, answer: str | None) -> bool:
        scopes = {"below": row >= remark.row, "all": True, IGNORE: False}
        return scopes.get(answer or "", row in remark.rows)

    def _ask(self, remark: Remark, why: str) -> str:
        if asked := self._interview.questions.get(remark.key):
            return asked.answer or asked.likely
        options, below = {"rows": f"It holds for {_span(remark.rows)}"}, {k for k in self._listed if k >= remark.row}
        if below > remark.rows:
            options["below"] = f"It holds from row {remark.row + 1} on"
        if len(self._listed) > max(len(below), len(remark.rows)):
            options["all"] = "It holds for every row"
        options[IGNORE] = "It holds for none"
        text = f'Row {remark.row + 1} says "{_short(remark.text)}", {why}.'
        return self._interview.ask(Question(remark.key, text, options, "rows", flags=_flags(remark, options)))

    def _of_headings(self) -> Iterator[Remark]:
        above = [row for row in self._sheet.filled if row < self._header.rows.start]
        for row in [*above, *self._headings]:
            cells = self._sheet.rows[row]
            text = " ".join(text_of(cell) for cell in cells if isinstance(cell, str) and not is_blank(cell))
            is_header = row not in above and (header_score(cells) >= 2 or is_unit_row(cells[1:]))
            # The unit in "Total (kg)" or in "Launch mass in kg" is that of the figure beside it.
            is_own = any(map(parse_amount, cells)) and (row in above or "total" in map(CONCEPTS.get, words_of(text)))
            if is_header or is_own:
                continue
            says = read_statement(text, not any(map(parse_amount, cells)))
            if says := says | ({} if row in above else self._of_section(row, text)):
                yield Remark(row, text, says, frozenset(self._scope(row, text, row in above)))
        for column in self._columns:
            for row in self._header.rows:
                text, cell = self._sheet.comments.get((row, column.index), ""), self._sheet.cell(row, column.index)
                says = _of_comment(text, column)
                is_apart = not column.title.meaning or not self._header.texts[column.index - 1]
                if is_apart and not column.role and not column.cells and isinstance(cell, str):  # beside the titles
                    text, says = cell, read_statement(cell, False)
                if says:
                    yield Remark(row, text, says, frozenset(self._listed))

    def _of_section(self, row: int, text: str) -> Statement:
        """A heading such as "Spares", or "Thruster pod (x4)" above the units of one pod."""
        if not self._units or row > self._units[-1] or row in self._listed:
            return {}
        if says_dropped("", text):
            return {DROPPED: "so the units below it may not be on the satellite"}
        count = None if any(column.role == "quantity" for column in self._columns) else count_in(text, True)
        return {UNCLEAR: True} if count and count != len(self._scope(row, text, False)) else {}

    def _scope(self, row: int, text: str, is_above: bool) -> list[int]:
        """A footnote holds for the rows with its star, a heading for its section, and any other for all."""
        if stars := text[: len(text) - len(text.lstrip("*"))]:
            cells = ((k, text_of(cell)) for k in self._listed for cell in self._sheet.rows[k])
            if marked := [k for k, cell in cells if cell[len(cell.rstrip("*")) :] == stars]:
                return marked
        place = bisect_right(self._units, row)
        if is_above or place == len(self._units):
            return self._listed
        after = bisect_right(self._breaks, self._units[place])
        end = self._breaks[after] if after < len(self._breaks) else self._units[-1] + 1
        return self._listed[bisect_left(self._listed, row) : bisect_left(self._listed, end)]

    def _of_rows(self) -> Iterator[Remark]:
        """Those that say the same are one, and so they make one question. Each doubt gets its own."""
        found: dict[tuple[frozenset[Any], str], list[tuple[int, str]]] = {}
        listed = set(self._listed).difference(self._headings)
        for column in self._columns:
            for row, text, says in self._of_column(column):
                if says and row in listed:
                    doubt = text if UNCLEAR in says or says.get(DROPPED) == NOT_ABOARD else ""
                    found.setdefault((frozenset(says.items()), doubt), []).append((row, text))
        for (said, _), places in found.items():
            row, text = min(places)
            yield Remark(row, text, dict(said), frozenset(row for row, _ in places))

    def _of_column(self, column: Column) -> Iterator[tuple[int, str, Statement]]:
        for (row, index), text in self._sheet.comments.items():
            if index == column.index:
                yield row, text, _of_comment(text, column)
        for row, cell in column.cells.items() if column.role in ("", "name") else ():
            is_whole_name = column.role and text_of(cell).isalpha()
            if not is_whole_name and says_dropped("" if column.role else column.text, cell):
                yield row, f"{column.text}: {text_of(cell)}".lstrip(": "), {DROPPED: NOT_ABOARD}
        codes = {} if column.role else {row: column.cells[row] for row in self._units if row in column.cells}
        for row, whole in assemblies(column.text, codes).items():
            why = f"so it may be a part of row {whole + 1}, and be counted twice"
            yield row, f"{column.text}: {text_of(codes[row])}", {DROPPED: why}
        if column.title.is_unrelated or column.role not in ("", "name", f"{LENGTH}_unit", f"{MASS}_unit"):
            return
        texts = {row: cell for row, cell in column.cells.items() if isinstance(cell, str)}
        holds_units = column.role != "name" and (
            column.role or not column.text or column.title.meaning.endswith("unit")
        )
        flags_margin = MARGIN in read_statement(column.text, False)
        for row, text in texts.items():
            is_unit = holds_units or (column.role != "name" and text.islower() and text not in ("m", "in"))
            if is_unit and (unit := unit_named(text)) and kind_of(unit) != PERCENT:
                yield row, text, {kind_of(unit): unit}
            elif flags_margin and keyword(text) in YES:
                yield row, f"{column.text}: {text}", {MARGIN: True}
            elif " " in text or ":" in text:
                yield row, text, read_statement(text, False)


def _is_figure(column: Column, row: int) -> bool:
    cell = column.cells.get(row, "")
    return cell != "" and bool(parse_amount(cell) or looks_like_sizes(cell))


def _of_comment(text: str, column: Column) -> Statement:
    """A comment on a cell speaks of its column."""
    kind = measure_of(column.role) if column.role in (*MASSES, *SIZE_ROLES) else None
    if not text or not (kind or column.role == "name"):
        return {}
    says = read_statement(f"{'mass' if kind == MASS else 'size'}: {text}" if kind else text, True)
    return {key: value for key, value in says.items() if not kind or key != (LENGTH if kind == MASS else MASS)}


def _short(text: str) -> str:
    return text if len(text) <= 80 else text[:80] + "…"


def _span(rows: frozenset[int]) -> str:
    first, last = min(rows) + 1, max(rows) + 1
    if first == last:
        return f"row {first}"
    return f"rows {first} to {last}" if len(rows) == last - first + 1 else f"{len(rows)} rows, from {first} to {last}"


def _flags(remark: Remark, options: dict[str, str]) -> str:
    return f"--remark {remark.row + 1}={'|'.join(options)}"
