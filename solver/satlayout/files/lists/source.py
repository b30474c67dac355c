"""A list file as cells. Run as a module, it prints them as JSON for a program that lacks the packages to read them."""

from __future__ import annotations

import json
import re
import sys
from dataclasses import asdict, replace

from ...model.errors import InputError, concerning
from ..text import PathLike, read_bytes
from .decoding import decode
from .delimited import read_delimited
from .sheet import Sheet, Source
from .workbook import ZIP_SIGNATURE, read_workbook

OLD_OFFICE_SIGNATURE = b"\xd0\xcf\x11\xe0"
_BINARY = re.compile(r"[\x01-\x08\x0e-\x19]")


def read_source(path: PathLike, encoding: str | None = None) -> Source:
    """The file's content tells its format, whatever its name says."""
    data = read_bytes(path)
    with concerning(str(path)):
        if data.startswith(ZIP_SIGNATURE):
            return Source(read_workbook(data))
        if data.startswith(OLD_OFFICE_SIGNATURE):
            raise InputError("It is an old XLS file, or locked with a password. Save it as XLSX, ODS or CSV.")
        text, encoding, doubtful_text = decode(data, encoding)
        if not text.strip():
            raise InputError("It is empty. Save or export the list again.")
        if len(_BINARY.findall(text[:2000])) > 5 or re.match(r'\s*(<[?!a-z]|\{\s*"|%PDF|ISO-10303)', text):
            raise InputError("It is not a CSV, TSV, XLSX or ODS file. Save the list as one of those.")
        sheet, separator = read_delimited(text)
        return Source([sheet], separator, encoding, doubtful_text)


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
