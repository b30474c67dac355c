"""XLSX and ODS files."""

from __future__ import annotations

import io
import zipfile
import zlib
from collections.abc import Iterable
from xml.etree.ElementTree import ParseError

from ...model.errors import InputError
from .sheet import Sheet, require_list_size, tidy_rows
from .workbook_marks import Marks, read_marks

ZIP_SIGNATURE = b"PK\x03\x04"
LARGEST_UNPACKED_BYTES = 128 * 2**20


def read_workbook(data: bytes) -> list[Sheet]:
    from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            parts = [part for part in archive.infolist() if part.filename.endswith((".xml", ".rels"))]
            if sum(part.file_size for part in parts) > LARGEST_UNPACKED_BYTES:
                raise InputError(
                    f"Unpacked, it is over the limit of {LARGEST_UNPACKED_BYTES // 2**20} MB. "
                    "Copy the equipment list to a file of its own."
                )
            marks = read_marks(archive)
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        return [
            _sheet(
                about.name,
                book.get_sheet_by_name(about.name).to_python(skip_empty_area=False),
                marks.get(about.name, Marks()),
                hidden=about.visible != SheetVisibleEnum.Visible,
            )
            for about in book.sheets_metadata
            if about.typ == SheetTypeEnum.WorkSheet
        ]
    except InputError:
        raise
    except (CalamineError, zipfile.BadZipFile, zlib.error, ParseError, LookupError, ValueError, RuntimeError, EOFError):
        raise InputError(
            "It is damaged, locked with a password, or not an XLSX or ODS workbook. Save it again as XLSX, ODS or CSV."
        ) from None


def _sheet(name: str, values: Iterable[Iterable[object]], marks: Marks, hidden: bool) -> Sheet:
    rows = tidy_rows(values)
    for (row, column), text in marks.texts.items():
        require_list_size(row + 1, column + 1)
        rows += [[] for _ in range(row + 1 - len(rows))]
        rows[row] += [""] * (column + 1 - len(rows[row]))
        rows[row][column] = text
    merged = {
        (row, column): (top, column)
        for top, bottom, column in marks.merges
        for row in range(top + 1, min(bottom + 1, len(rows)))
    }
    return Sheet(name, rows, merged, hidden)
