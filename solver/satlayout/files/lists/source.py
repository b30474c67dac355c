"""A list file as cells. Run as a module, it prints them as JSON for a program that lacks the packages to read them."""

from __future__ import annotations

import io
import json
import re
import sys
import zipfile
from dataclasses import asdict, replace
from pathlib import Path

from ...model.errors import InputError, concerning
from ..text import PathLike, read_bytes
from .decoding import Decoded, best_guess, decode
from .delimited import read_delimited
from .sheet import Sheet, Source, spread_rows
from .workbooks.reading import read_workbook
from .workbooks.xls import read_xls

ZIP_SIGNATURE = b"PK\x03\x04"
OLD_OFFICE_SIGNATURE = b"\xd0\xcf\x11\xe0"
_BINARY = re.compile(r"[\x01-\x08\x0e-\x19]")
_OTHER_FORMAT = re.compile(r'\s*(<[?!a-z]|\{\s*"|%PDF|ISO-10303)')


def read_source(path: PathLike, encoding: str | None = None) -> Source:
    """The file's content tells its format, whatever its name says."""
    if source := read_plain_source(path, encoding):
        return source
    data = None if _is_archive(path) else read_bytes(path)
    with concerning(str(path)):
        if data is None or data.startswith(ZIP_SIGNATURE):
            return _workbook_source(read_workbook(Path(path) if data is None else io.BytesIO(data)))
        if data.startswith(OLD_OFFICE_SIGNATURE):
            return _workbook_source(read_xls(data))
        return _text_source(best_guess(data))


def read_plain_source(path: PathLike, encoding: str | None = None) -> Source | None:
    """None if the standard library is not enough."""
    if _is_archive(path):
        return None
    data = read_bytes(path)
    with concerning(str(path)):
        decoded = None if data.startswith((ZIP_SIGNATURE, OLD_OFFICE_SIGNATURE)) else decode(data, encoding)
        return _text_source(decoded) if decoded else None


def _is_archive(path: PathLike) -> bool:
    """These are read piece by piece, so that formatting and pictures count towards no limit on a file's size."""
    try:
        return Path(path).is_file() and zipfile.is_zipfile(path)
    except OSError:
        return False  # reading it will say why


def _workbook_source(sheets: list[Sheet]) -> Source:
    refused = [sheet for sheet in sheets if sheet.refusal]
    if refused and not any(sheet.filled for sheet in sheets if not sheet.refusal):
        raise InputError(f'Sheet "{refused[0].name}": {refused[0].refusal}')
    return Source(sheets)


def _text_source(decoded: Decoded) -> Source:
    if not decoded.text.strip():
        raise InputError("It is empty. Save or export the list again.")
    if len(_BINARY.findall(decoded.text[:2000])) > 5 or _OTHER_FORMAT.match(decoded.text):
        raise InputError("It is not a CSV, TSV, XLSX or ODS file, nor a true XLS file. Save it as one of those.")
    sheet, separator = read_delimited(decoded.text)
    return Source([sheet], separator, decoded.encoding, decoded.doubtful_text)


def source_to_json(source: Source) -> str:
    sheets = [
        {
            **asdict(replace(sheet, rows=[], merged={}, comments={})),
            "rows": [(row, sheet.rows[row]) for row in sheet.filled],
            "merged": list(sheet.merged.items()),
            "comments": list(sheet.comments.items()),
        }
        for sheet in source.sheets
    ]
    return json.dumps({**asdict(replace(source, sheets=[])), "sheets": sheets})


def source_from_json(text: str) -> Source:
    record = json.loads(text)
    for sheet in record["sheets"]:
        sheet["rows"] = spread_rows(dict(sheet["rows"]))
        sheet["comments"] = {tuple(address): text for address, text in sheet["comments"]}
        sheet["merged"] = {tuple(covered): tuple(cover) for covered, cover in sheet["merged"]}
    return Source(**{**record, "sheets": [Sheet(**sheet) for sheet in record["sheets"]]})


if __name__ == "__main__":
    try:
        print(source_to_json(read_source(*sys.argv[1:3])))
    except InputError as error:
        print(error, file=sys.stderr)
        sys.exit(2)
