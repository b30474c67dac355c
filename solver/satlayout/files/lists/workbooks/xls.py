"""An XLS file. calamine reads these too, but hides their number formats and errors."""

from __future__ import annotations

import io
import struct
from typing import Any

from ....model.errors import InputError
from ..header import ROWS_SEARCHED
from ..sheet import Sheet, covered_cells, size_refusal, spread_rows, tidy_row
from .number_formats import as_formatted


def read_xls(data: bytes) -> list[Sheet]:
    import xlrd

    try:
        options = {"formatting_info": True, "ragged_rows": True, "on_demand": True, "logfile": io.StringIO()}
        book = xlrd.open_workbook(file_contents=data, **options)
        return [_sheet(book, index) for index in range(book.nsheets)]
    except (
        xlrd.XLRDError,
        xlrd.compdoc.CompDocError,
        struct.error,
        AssertionError,
        LookupError,
        TypeError,
        ValueError,
    ):
        raise InputError(
            "It is damaged, locked with a password, or not an XLS workbook. Save it as XLSX, ODS or CSV."
        ) from None


def _sheet(book: Any, index: int) -> Sheet:
    sheet = book.sheet_by_index(index)
    filled = [row for row in range(sheet.nrows) if any(value != "" for value in sheet.row_values(row))]
    refusal = size_refusal(len(filled), sheet.nrows, 1)
    kept = filled[:ROWS_SEARCHED] if refusal else filled
    rows = spread_rows({row: tidy_row(_value(book, cell) for cell in sheet.row(row)) for row in kept})
    merged = covered_cells([(top, end - 1, column) for top, end, column, _ in sheet.merged_cells], rows)
    comments = {address: note.text for address, note in sheet.cell_note_map.items()}
    book.unload_sheet(index)
    return Sheet(sheet.name, rows, merged, bool(sheet.visibility), comments, refusal)


def _value(book: Any, cell: Any) -> object:
    import xlrd

    if cell.ctype == xlrd.XL_CELL_ERROR:
        return xlrd.error_text_from_code.get(cell.value, "#ERROR")
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return bool(cell.value)
    if cell.ctype not in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
        return cell.value
    found = book.format_map.get(book.xf_list[cell.xf_index].format_key)
    formatted = as_formatted(cell.value, (found and found.format_str) or "")
    return formatted or ("#DATE" if cell.ctype == xlrd.XL_CELL_DATE else cell.value)
