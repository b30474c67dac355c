"""An XLSX file, trimmed."""

from __future__ import annotations

import posixpath
import re
from xml.etree import ElementTree
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from ..sheet import Address, address_of, column_letter
from .number_formats import BUILT_IN, as_formatted
from .trimming import UNCALCULATED, Trimmed, attribute, read_part, stream

WORKBOOK = "xl/workbook.xml"
_COPIED = re.compile(r"\[content_types\]\.xml|(xl/)?_rels/.*|xl/(workbook|styles|sharedstrings)\.xml", re.IGNORECASE)
# Formatting can reach a million rows, and parsing them would take most of a minute.
_EMPTY_ROW = re.compile(rb'<row r="[^>]*(?:/>|>(?:<c [^>]*>(?:(?<=/>)|</c>))*</row>)')


def trim_xlsx(archive: ZipFile) -> tuple[dict[str, Trimmed], dict[str, bytes]]:
    """Its sheets by name, and the parts of a workbook that holds what is left of them."""
    parts = {name: read_part(archive, name) for name in archive.namelist() if _COPIED.fullmatch(name)}
    formats = _formats(ElementTree.fromstring(parts.get("xl/styles.xml", b"<none/>")))
    targets = {link.get("Id"): target for link, target in _links(archive, WORKBOOK)}
    sheets = {}
    for sheet in ElementTree.fromstring(parts[WORKBOOK]).iterfind("{*}sheets/{*}sheet"):
        if target := targets.get(attribute(sheet, "id")):
            trimmed = sheets[sheet.get("name", "")] = _trim(archive, target, formats)
            parts[target] = b"<worksheet><sheetData>%b</sheetData></worksheet>" % b"".join(trimmed.xml)
    return sheets, parts


def _links(archive: ZipFile, part: str) -> list[tuple[Element, str]]:
    folder, name = posixpath.split(part)
    if (listing := f"{folder}/_rels/{name}.rels") not in archive.namelist():
        return []
    return [
        (link, posixpath.normpath(posixpath.join("/", folder, link.get("Target", ""))).lstrip("/"))
        for link in ElementTree.fromstring(read_part(archive, listing))
    ]


def _formats(styles: Element) -> dict[str, str]:
    """The code of each style's number format."""
    codes = {str(number): code for number, code in BUILT_IN.items()}
    codes |= {own.get("numFmtId", ""): own.get("formatCode", "") for own in styles.iterfind("{*}numFmts/{*}numFmt")}
    return {str(k): codes.get(xf.get("numFmtId", ""), "") for k, xf in enumerate(styles.iterfind("{*}cellXfs/{*}xf"))}


def _trim(archive: ZipFile, part: str, formats: dict[str, str]) -> Trimmed:
    sheet, row = Trimmed(comments=_comments(archive, part)), -1
    for kind, element in stream(archive, part, {"row", "mergeCell"}, _EMPTY_ROW):
        if kind == "mergeCell":
            first, _, last = element.get("ref", "").partition(":")
            if (top := address_of(first)) and (bottom := address_of(last)):
                sheet.merges.append((top[0], bottom[0], top[1]))
            continue
        row, column, cells = int(element.get("r", row + 2)) - 1, -1, {}
        for cell in element.iterfind("{*}c"):
            row, column = address_of(cell.get("r", "")) or (row, column + 1)
            if text := _text(cell, formats):
                sheet.texts[row, column] = text
            if text or any(child.text or len(child) for child in cell if not child.tag.endswith("f")):
                cells[column] = cell
        if cells and not sheet.admits(row, max(cells) + 1):
            break
        if cells:
            sheet.keep(row, _renumbered(cells, len(sheet.places) + 1))
    return sheet


def _text(cell: Element, formats: dict[str, str]) -> str | None:
    value, kind = cell.findtext("{*}v"), cell.get("t", "n")
    if kind == "e":
        return value or "#ERROR"
    # A formula whose result is empty text has the kind "str", and an empty value.
    if (value is None or (kind == "n" and not value)) and cell.find("{*}f") is not None:
        return UNCALCULATED
    code = formats.get(cell.get("s", "0"))
    return as_formatted(float(value), code) if kind == "n" and value and code else None


def _renumbered(cells: dict[int, Element], number: int) -> bytes:
    row = Element("row", r=str(number))
    for column, cell in cells.items():
        cell.set("r", f"{column_letter(column)}{number}")
        cell[:] = [child for child in cell if not child.tag.endswith("f")]
        row.append(cell)
    for element in row.iter():
        element.tag = element.tag.rpartition("}")[2]
    return ElementTree.tostring(row, "unicode").encode()


def _comments(archive: ZipFile, part: str) -> dict[Address, str]:
    return {
        address: "".join(comment.itertext())
        for link, target in _links(archive, part)
        if link.get("Type", "").endswith("/comments") and target in archive.namelist()
        for comment in ElementTree.fromstring(read_part(archive, target)).iterfind(".//{*}comment")
        if (address := address_of(comment.get("ref", "")))
    }
