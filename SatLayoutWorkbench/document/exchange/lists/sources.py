"""The cells of a list file or of a FreeCAD spreadsheet."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path

import FreeCAD

from satlayout import InputError
from satlayout.files.lists.numbers import parse_amount, plain_number
from satlayout.files.lists.sheet import Cell, Sheet, Source, address_of, size_refusal, spread_rows, tidy
from satlayout.files.lists.source import read_plain_source, source_from_json
from satlayout.files.text import PathLike

from .... import runtime
from ...storage.transactions import bring_up_to_date

READER = "satlayout.files.lists.source"


def is_spreadsheet(obj: FreeCAD.DocumentObject) -> bool:
    return bool(obj.isDerivedFrom("Spreadsheet::Sheet"))


def name_of(source: PathLike | FreeCAD.DocumentObject) -> str:
    return source.Label if isinstance(source, FreeCAD.DocumentObject) else Path(source).name


def load_source(
    source: PathLike | FreeCAD.DocumentObject,
    encoding: str | None = None,
    run: Callable[[list[str]], runtime.Finished] | None = None,
) -> Source:
    """A workbook is read by the solver's packages in a child process. `run` may start that and wait for it."""
    if isinstance(source, FreeCAD.DocumentObject):
        return Source([_read_spreadsheet(source)])
    if plain := read_plain_source(source, encoding):
        return plain
    arguments = [str(Path(source).absolute())]
    finished = run(arguments) if run else runtime.start_command(arguments, module=READER).result()
    return source_from_json(finished.output)


def _read_spreadsheet(sheet: FreeCAD.DocumentObject) -> Sheet:
    if not is_spreadsheet(sheet):
        raise InputError(f'"{sheet.Label}" is not a spreadsheet. Give a spreadsheet or a file.')
    bring_up_to_date(sheet.Document)
    used = {address: name for name in sheet.PropertiesList if (address := address_of(name))}
    height, width = (max((address[axis] for address in used), default=-1) + 1 for axis in (0, 1))
    filled = {row for row, _ in used}
    if refusal := size_refusal(len(filled), height, width):
        raise InputError(refusal)
    rows: dict[int, list[Cell]] = {row: [""] * width for row in filled}
    for (row, column), name in used.items():
        rows[row][column] = tidy(_value(sheet, name))
    return Sheet(sheet.Label, spread_rows(rows))


def _value(sheet: FreeCAD.DocumentObject, name: str) -> object:
    value = getattr(sheet, name)
    if not isinstance(value, FreeCAD.Units.Quantity):
        return value
    typed = sheet.getContents(name).removeprefix("=")
    if (amount := parse_amount(typed)) and amount.unit:
        return f"{plain_number(amount.value)} {amount.unit}"
    for unit, symbol in ((FreeCAD.Units.Length, "mm"), (FreeCAD.Units.Mass, "kg"), (FreeCAD.Units.Angle, "°")):
        if value.Unit == unit:
            return f"{plain_number(value.Value)} {symbol}"
    # What was typed, such as the name "2A", which FreeCAD takes for two amperes.
    return value.Value if value.Unit == FreeCAD.Units.Unit() else typed
