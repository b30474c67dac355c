"""The least XLSX and ODS that hold sheets of plain cells.

A library would be among the solver's packages, and a table must also be written where those are not installed.
"""

from __future__ import annotations

import io
import re
import zipfile
from collections.abc import Mapping, Sequence
from html import escape
from itertools import zip_longest

from ..sheet import Cell, column_letter, text_of

Rows = Sequence[Sequence[Cell]]
SHEET_NAME = "Layout"
WIDEST_COLUMN = 50  # characters
_XML = '<?xml version="1.0" encoding="UTF-8"?>\n'
_OOXML = "http://schemas.openxmlformats.org"
_MAIN = f'xmlns="{_OOXML}/spreadsheetml/2006/main"'
_RELATIONS = f"{_OOXML}/officeDocument/2006/relationships"
_SPREADSHEET = "application/vnd.openxmlformats-officedocument.spreadsheetml"
_ODF = "urn:oasis:names:tc:opendocument:xmlns"
_ODS_TYPE = "application/vnd.oasis.opendocument.spreadsheet"


def xlsx_bytes(rows: Rows, **more: Rows) -> bytes:
    """`more` are further sheets, by name."""

    def links(*targets: tuple[str, str]) -> str:
        found = (
            f'<Relationship Id="rId{k}" Type="{_RELATIONS}/{kind}" Target="{to}"/>'
            for k, (kind, to) in enumerate(targets, 1)
        )
        return f'{_XML}<Relationships xmlns="{_OOXML}/package/2006/relationships">{"".join(found)}</Relationships>'

    sheets = {SHEET_NAME: rows, **more}
    parts = {f"worksheets/sheet{k}.xml": _xlsx_sheet(cells) for k, cells in enumerate(sheets.values(), 1)}
    types = (f'<Override PartName="/xl/{part}" ContentType="{_SPREADSHEET}.worksheet+xml"/>' for part in parts)
    names = (f'<sheet name="{name}" sheetId="{k}" r:id="rId{k}"/>' for k, name in enumerate(sheets, 1))
    return zipped(
        {
            "[Content_Types].xml": f'{_XML}<Types xmlns="{_OOXML}/package/2006/content-types">'
            '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
            f'<Override PartName="/xl/workbook.xml" ContentType="{_SPREADSHEET}.sheet.main+xml"/>'
            f"{''.join(types)}</Types>",
            "_rels/.rels": links(("officeDocument", "xl/workbook.xml")),
            "xl/_rels/workbook.xml.rels": links(*(("worksheet", part) for part in parts)),
            "xl/workbook.xml": f'{_XML}<workbook {_MAIN} xmlns:r="{_RELATIONS}">'
            f"<sheets>{''.join(names)}</sheets></workbook>",
            **{f"xl/{part}": xml for part, xml in parts.items()},
        }
    )


def _xlsx_sheet(rows: Rows) -> str:
    def cell(value: Cell, address: str) -> str:
        if isinstance(value, str):
            return f'<c r="{address}" t="inlineStr"><is><t xml:space="preserve">{_escaped(value)}</t></is></c>'
        return f'<c r="{address}"><v>{value!r}</v></c>'

    lines = (
        f'<row r="{i}">{"".join(cell(v, f"{column_letter(j)}{i}") for j, v in enumerate(row) if v != "")}</row>'
        for i, row in enumerate(rows, 1)
    )
    widths = (
        min(max(map(len, map(text_of, column))) + 2, WIDEST_COLUMN) for column in zip_longest(*rows, fillvalue="")
    )
    columns = (f'<col min="{k}" max="{k}" width="{width}" customWidth="1"/>' for k, width in enumerate(widths, 1))
    return (
        f"{_XML}<worksheet {_MAIN}><cols>{''.join(columns)}</cols><sheetData>{''.join(lines)}</sheetData></worksheet>"
    )


def ods_bytes(rows: Rows, **more: Rows) -> bytes:
    """`more` are further sheets, by name."""
    tables = "".join(_ods_table(name, cells) for name, cells in {SHEET_NAME: rows, **more}.items())
    spaces = " ".join(f'xmlns:{name}="{_ODF}:{name}:1.0"' for name in ("office", "table", "text"))
    return zipped(
        {
            "mimetype": _ODS_TYPE,
            "META-INF/manifest.xml": f'{_XML}<manifest:manifest xmlns:manifest="{_ODF}:manifest:1.0" '
            f'manifest:version="1.2"><manifest:file-entry manifest:full-path="/" manifest:media-type="{_ODS_TYPE}"/>'
            '<manifest:file-entry manifest:full-path="content.xml" manifest:media-type="text/xml"/>'
            "</manifest:manifest>",
            "content.xml": f'{_XML}<office:document-content {spaces} office:version="1.2"><office:body>'
            f"<office:spreadsheet>{tables}</office:spreadsheet></office:body></office:document-content>",
        }
    )


def _ods_table(name: str, rows: Rows) -> str:
    def cell(value: Cell) -> str:
        if value == "":
            return "<table:table-cell/>"
        text = _escaped(text_of(value))
        kind = '"string"' if isinstance(value, str) else f'"float" office:value="{value!r}"'
        return f"<table:table-cell office:value-type={kind}><text:p>{text}</text:p></table:table-cell>"

    lines = "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in rows)
    columns = f'<table:table-column table:number-columns-repeated="{len(rows[0])}"/>'
    return f'<table:table table:name="{name}">{columns}{lines}</table:table>'


def _escaped(text: str) -> str:
    return escape(re.sub("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]", " ", text), quote=False)


def zipped(parts: Mapping[str, str | bytes]) -> bytes:
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        for name, text in parts.items():
            archive.writestr(name, text, zipfile.ZIP_STORED if name == "mimetype" else zipfile.ZIP_DEFLATED)
    return data.getvalue()
