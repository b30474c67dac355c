"""A list file as cells. Run as a module, it prints them as JSON for a program that lacks the packages to read them."""

from __future__ import annotations

import json
import re
import sys
from dataclasses import asdict, replace

from ...model.errors import InputError, concerning
from ..text import PathLike, read_bytes
from .decoding import Decoded, best_guess, decode
from .delimited import read_delimited
from .sheet import Sheet, Source
from .workbook import ZIP_SIGNATURE, read_workbook

OLD_OFFICE_SIGNATURE = b"\xd0\xcf\x11\xe0"
_BINARY = re.compile(r"[\x01-\x08\x0e-\x19]")
_OTHER_FORMAT = re.compile(r'\s*(<[?!a-z]|\{\s*"|%PDF|ISO-10303)')


def read_source(path: PathLike, encoding: str | None = None) -> Source:
    """The file's content tells its format, whatever its name says."""
    if source := read_plain_source(path, encoding):
        return source
    data = read_bytes(path)
    with concerning(str(path)):
        return Source(read_workbook(data)) if data.startswith(ZIP_SIGNATURE) else _text_source(best_guess(data))


def read_plain_source(path: PathLike, encoding: str | None = None) -> Source | None:
    """None if the standard library is not enough."""
    data = read_bytes(path)
    with concerning(str(path)):
        if data.startswith(OLD_OFFICE_SIGNATURE):
            raise InputError("It is an old XLS file, or locked with a password. Save it as XLSX, ODS or CSV.")
        decoded = None if data.startswith(ZIP_SIGNATURE) else decode(data, encoding)
        return _text_source(decoded) if decoded else None


def _text_source(decoded: Decoded) -> Source:
    if not decoded.text.strip():
        raise InputError("It is empty. Save or export the list again.")
    if len(_BINARY.findall(decoded.text[:2000])) > 5 or _OTHER_FORMAT.match(decoded.text):
        raise InputError("It is not a CSV, TSV, XLSX or ODS file. Save the list as one of those.")
    sheet, separator = read_delimited(decoded.text)
    return Source([sheet], separator, decoded.encoding, decoded.doubtful_text)


def source_to_json(source: Source) -> str:
    sheets = [{**vars(sheet), "merged": list(sheet.merged.items())} for sheet in source.sheets]
    return json.dumps({**asdict(replace(source, sheets=[])), "sheets": sheets})


def source_from_json(text: str) -> Source:
    record = json.loads(text)
    for sheet in record["sheets"]:
        sheet["merged"] = {tuple(covered): tuple(cover) for covered, cover in sheet["merged"]}
    return Source(**{**record, "sheets": [Sheet(**sheet) for sheet in record["sheets"]]})


if __name__ == "__main__":
    try:
        print(source_to_json(read_source(*sys.argv[1:3])))
    except InputError as error:
        print(error, file=sys.stderr)
        sys.exit(2)
