"""What calamine does not tell about a workbook, read from its XML beforehand.

It gives 20% as 0.2, and an error or an uncalculated formula as an empty cell, which would pass for "no margin" or
"one of these". It also takes memory for every cell up to the farthest, so the extent is checked first.
"""

from __future__ import annotations

import posixpath
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.etree import ElementTree
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from ...model.errors import concerning
from .numbers import plain_number
from .sheet import Address, address_of, require_list_size

UNCALCULATED = "#UNCALCULATED"
BUILT_IN_PERCENT_FORMATS = {"9", "10"}


@dataclass
class Marks:
    texts: dict[Address, str] = field(default_factory=dict)  # in place of the cell's value
    merges: list[tuple[int, int, int]] = field(default_factory=list)  # top row, bottom row, column
    rows: int = 0
    columns: int = 0

    def reach(self, rows: int, columns: int) -> None:
        self.rows, self.columns = max(self.rows, rows), max(self.columns, columns)
        require_list_size(self.rows, self.columns)


def read_marks(archive: ZipFile) -> dict[str, Marks]:
    found = {}
    is_ods = "content.xml" in archive.namelist()
    percent_styles = set() if is_ods else _percent_styles(archive)
    for name, sheet in _ods_sheets(archive) if is_ods else _xlsx_sheets(archive):
        with concerning(f'Sheet "{name}"'):
            found[name] = _ods_marks(sheet) if is_ods else _xlsx_marks(sheet, percent_styles)
    return found


def _attribute(element: Element, name: str, default: str = "") -> str:
    """Whatever its namespace, which differs between the programs that write these files."""
    return next((value for key, value in element.items() if key.rpartition("}")[2] == name), default)


def _percent(fraction: str) -> str:
    return plain_number(float(fraction) * 100) + "%"


def _xlsx_sheets(archive: ZipFile) -> Iterator[tuple[str, Element]]:
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.get("Id"): posixpath.join("/xl", link.get("Target", "")) for link in links}
    for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind("{*}sheets/{*}sheet"):
        if target := targets.get(_attribute(sheet, "id")):
            yield sheet.get("name", ""), ElementTree.fromstring(archive.read(posixpath.normpath(target).lstrip("/")))


def _percent_styles(archive: ZipFile) -> set[str]:
    if "xl/styles.xml" not in archive.namelist():
        return set()
    styles = ElementTree.fromstring(archive.read("xl/styles.xml"))
    formats = BUILT_IN_PERCENT_FORMATS | {
        custom.get("numFmtId")
        for custom in styles.iterfind("{*}numFmts/{*}numFmt")
        if "%" in re.sub(r'"[^"]*"|[\\_*].', "", custom.get("formatCode", ""))
    }
    return {str(k) for k, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf")) if style.get("numFmtId") in formats}


def _xlsx_marks(sheet: Element, percent_styles: set[str]) -> Marks:
    marks, row = Marks(), -1
    for line in sheet.iterfind("{*}sheetData/{*}row"):
        row, column = int(line.get("r", row + 2)) - 1, -1
        for cell in line.iterfind("{*}c"):
            row, column = address_of(cell.get("r", "")) or (row, column + 1)
            if len(cell) == 0:
                continue
            marks.reach(row + 1, column + 1)
            value, kind = cell.findtext("{*}v"), cell.get("t", "n")
            if kind == "e":
                marks.texts[row, column] = value or "#ERROR"
            elif kind == "n" and not value and cell.find("{*}f") is not None:
                marks.texts[row, column] = UNCALCULATED
            elif kind == "n" and value and cell.get("s") in percent_styles:
                marks.texts[row, column] = _percent(value)
    for merge in sheet.iterfind("{*}mergeCells/{*}mergeCell"):
        first, _, last = merge.get("ref", "").partition(":")
        if (top := address_of(first)) and (bottom := address_of(last)):
            marks.merges.append((top[0], bottom[0], top[1]))
    return marks


def _ods_sheets(archive: ZipFile) -> Iterator[tuple[str, Element]]:
    for table in ElementTree.fromstring(archive.read("content.xml")).iterfind("{*}body/{*}spreadsheet/{*}table"):
        yield _attribute(table, "name"), table


def _ods_marks(sheet: Element) -> Marks:
    marks, row = Marks(), 0
    for line in sheet.iterfind(".//{*}table-row"):
        height, column = int(_attribute(line, "number-rows-repeated", "1")), 0
        for cell in line:
            width = int(_attribute(cell, "number-columns-repeated", "1"))
            if _attribute(cell, "value-type") or _attribute(cell, "formula"):
                marks.reach(row + height, column + width)
                if text := _ods_text(cell):
                    marks.texts |= {(row + i, column + j): text for i in range(height) for j in range(width)}
                marks.merges.append((row, row + int(_attribute(cell, "number-rows-spanned", "1")) - 1, column))
            column += width
        row += height
    return marks


def _ods_text(cell: Element) -> str:
    kinds = {value for key, value in cell.items() if key.endswith("}value-type")}
    if "error" in kinds:
        return cell.findtext("{*}p") or "#ERROR"
    if "percentage" in kinds:
        return _percent(_attribute(cell, "value"))
    return "" if kinds or len(cell) else UNCALCULATED
