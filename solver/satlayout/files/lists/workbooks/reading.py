"""XLSX and ODS files."""

from __future__ import annotations

import io
import zipfile
import zlib
from pathlib import Path
from xml.etree.ElementTree import ParseError

from ....model.errors import InputError
from ..sheet import Sheet, covered_cells, spread_rows, tidy_row
from .ods import CONTENT, trim_ods
from .trimming import LARGEST_UNPACKED_BYTES, Trimmed, too_large
from .writing import zipped
from .xlsx import trim_xlsx


def read_workbook(file: Path | io.BytesIO) -> list[Sheet]:
    from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    try:
        with zipfile.ZipFile(file) as archive:
            if sum(part.file_size for part in archive.infolist()) > LARGEST_UNPACKED_BYTES:
                raise too_large(LARGEST_UNPACKED_BYTES)
            sheets, parts = (trim_ods if CONTENT in archive.namelist() else trim_xlsx)(archive)
        book = CalamineWorkbook.from_filelike(io.BytesIO(zipped(parts)))
        return [
            _sheet(
                about.name,
                book.get_sheet_by_name(about.name).to_python(skip_empty_area=False),
                sheets[about.name],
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


def _sheet(name: str, values: list, trimmed: Trimmed, hidden: bool) -> Sheet:
    filled = {row: tidy_row(values[k]) if k < len(values) else [] for k, row in enumerate(trimmed.places)}
    for (row, column), text in trimmed.texts.items():
        if row in filled:
            filled[row] += [""] * (column + 1 - len(filled[row]))
            filled[row][column] = text
    rows = spread_rows(filled)
    return Sheet(name, rows, covered_cells(trimmed.merges, rows), hidden, trimmed.comments, trimmed.refusal)
