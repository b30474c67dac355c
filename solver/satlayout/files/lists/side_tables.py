"""Other tables beside the list, beyond an empty column."""

from __future__ import annotations

from dataclasses import replace
from itertools import groupby

from .header import MASSES, header_score
from .numbers import is_blank, parse_amount
from .orders import SIDES
from .questions import Interview, Question
from .sheet import Sheet, column_letter, text_of
from .titles import read_title

_FIGURES = {*MASSES, *SIDES, "size", "margin", "quantity"}


def without_side_tables(sheet: Sheet, header_row: int, interview: Interview, notes: list[str]) -> Sheet:
    """An empty column may also be no more than a gap in the list."""
    blocks = _blocks(sheet, header_row)
    if len(blocks) < 2:
        return sheet
    main = _choose(sheet, header_row, blocks, interview)
    chosen = {k for k, role in interview.choices.roles.items() if role != "ignore"}
    others = [block for block in blocks if block != main and not chosen.intersection(block)]
    beside = [block for block in others if _is_another_table(sheet, header_row, block, main, interview)]
    if not beside:
        return sheet
    notes += [f"Columns {_span(block)} hold another table, which is not read." for block in beside]
    gone = {column for block in beside for column in block}
    rows = list(sheet.rows)
    for row in sheet.filled:
        is_caption = row < header_row and not any(map(parse_amount, rows[row])) and not header_score(rows[row])
        rows[row] = rows[row] if is_caption else ["" if k in gone else cell for k, cell in enumerate(rows[row])]
    return replace(sheet, rows=rows)


def _blocks(sheet: Sheet, header_row: int) -> list[range]:
    used = {k for row in sheet.filled if row >= header_row for k, cell in enumerate(sheet.rows[row]) if cell != ""}
    runs = (list(run) for is_used, run in groupby(range(max(used, default=0) + 1), used.__contains__) if is_used)
    return [range(run[0], run[-1] + 1) for run in runs]


def _span(block: range) -> str:
    return f"{column_letter(block[0])} to {column_letter(block[-1])}"


def _meanings(sheet: Sheet, row: int, block: range) -> set[str]:
    return {read_title(text_of(sheet.cell(row, column))).meaning for column in block} - {"", "elsewhere"}


def _choose(sheet: Sheet, row: int, blocks: list[range], interview: Interview) -> range:
    def merit(block: range) -> tuple[bool, bool, int]:
        found = _meanings(sheet, row, block)
        return _is_labelled(sheet, row, block) and bool(found), bool(found & {*SIDES, "size", "x"}), len(found)

    best = max(blocks, key=merit)
    lists = [block for block in blocks if merit(block)[:2] == (True, True) and "name" in _meanings(sheet, row, block)]
    if len(lists) < 2:
        return best
    options = {column_letter(block[0]): f"Columns {_span(block)}" for block in lists}
    text = f"{len(lists)} lists stand side by side, and one is read at a time."
    return lists[list(options).index(interview.ask(Question("table", text, options, next(iter(options)))))]


def _is_labelled(sheet: Sheet, header_row: int, block: range) -> bool:
    """Whether its rows have words to go by, in one of its first two columns."""
    body = [row for row in sheet.filled if row > header_row]
    columns = ([cell for row in body if not is_blank(cell := sheet.cell(row, k))] for k in block[:2])
    return any(sum(parse_amount(cell) is None for cell in cells) > len(cells) / 2 for cells in columns)


def _is_another_table(sheet: Sheet, header_row: int, block: range, main: range, interview: Interview) -> bool:
    def rows(columns: range) -> set[int]:
        return {row for row in sheet.filled if row > header_row and any(sheet.cell(row, k) != "" for k in columns)}

    own, theirs = _meanings(sheet, header_row, block), _meanings(sheet, header_row, main)
    has_numbers = any(parse_amount(sheet.cell(row, column)) for row in rows(block) for column in block)
    if len(block) < 2 or not _is_labelled(sheet, header_row, block) or not has_numbers:
        return False
    if block[0] < main[0] and "name" not in theirs:
        return False
    is_repeated = bool(own & theirs & _FIGURES) or bool(own & set(MASSES) and theirs & set(MASSES))
    if is_repeated or rows(block) - rows(main) or any(parse_amount(sheet.cell(header_row, k)) for k in block):
        return True
    # Margins by subsystem, say, are no margins of the rows that they happen to stand beside.
    first = read_title(text_of(sheet.cell(header_row, block[0])))
    labels = [sheet.cell(row, block[0]) for row in rows(block)]
    is_key = first.meaning in ("subsystem", "type", "name", "margin") or rows(block) != rows(main)
    if not own & {"margin", "quantity"} or not is_key or len(set(labels)) < len(labels):
        return not own and first.meaning == "" and not any(sheet.cell(header_row, k) for k in block)
    text = f"Columns {_span(block)} may belong to the list, or be another table."
    options = {"read": "They belong to the list", "ignore": "They are another table"}
    return interview.ask(Question("side-table", text, options, "ignore")) == "ignore"
