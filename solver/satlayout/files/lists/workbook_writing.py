"""The least XLSX and ODS that hold one sheet. FreeCAD has no package to write them with."""

from __future__ import annotations

import io
import re
import zipfile
from collections.abc import Sequence
from html import escape

from .sheet import Cell, column_letter, text_of

Rows = Sequence[Sequence[Cell]]
SHEET_NAME = "Layout"
WIDEST_COLUMN = 50  # characters
_XML = '<?xml version="1.0" encoding="UTF-8"?>\n'
_OOXML = "http://schemas.openxmlformats.org"
_RELATIONS = f"{_OOXML}/officeDocument/2006/relationships"
_SPREADSHEET = "application/vnd.openxmlformats-officedocument.spreadsheetml"
_ODF = "urn:oasis:names:tc:opendocument:xmlns"
_ODS_TYPE = "application/vnd.oasis.opendocument.spreadsheet"


def xlsx_bytes(rows: Rows) -> bytes:
    def cell(value: Cell, address: str) -> str:
        if isinstance(value, str):
            return f'<c r="{address}" t="inlineStr"><is><t xml:space="preserve">{_escaped(value)}</t></is></c>'
        return f'<c r="{address}"><v>{value!r}</v></c>'

    def link(kind: str, target: str) -> str:
        return (
            f'{_XML}<Relationships xmlns="{_OOXML}/package/2006/relationships">'
            f'<Relationship Id="rId1" Type="{_RELATIONS}/{kind}" Target="{target}"/></Relationships>'
        )

    lines = (
        f'<row r="{i}">{"".join(cell(v, f"{column_letter(j)}{i}") for j, v in enumerate(row) if v != "")}</row>'
        for i, row in enumerate(rows, 1)
    )
    widths = (
        min(max(len(text_of(value)) for value in column) + 2, WIDEST_COLUMN) for column in zip(*rows, strict=True)
    )
    columns = (f'<col min="{k}" max="{k}" width="{width}" customWidth="1"/>' for k, width in enumerate(widths, 1))
    main = f'xmlns="{_OOXML}/spreadsheetml/2006/main"'
    return zipped(
        {
            "[Content_Types].xml": f'{_XML}<Types xmlns="{_OOXML}/package/2006/content-types">'
            '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
            f'<Override PartName="/xl/workbook.xml" ContentType="{_SPREADSHEET}.sheet.main+xml"/>'
            f'<Override PartName="/xl/worksheets/sheet1.xml" ContentType="{_SPREADSHEET}.worksheet+xml"/></Types>',
            "_rels/.rels": link("officeDocument", "xl/workbook.xml"),
            "xl/_rels/workbook.xml.rels": link("worksheet", "worksheets/sheet1.xml"),
            "xl/workbook.xml": f'{_XML}<workbook {main} xmlns:r="{_RELATIONS}">'
            f'<sheets><sheet name="{SHEET_NAME}" sheetId="1" r:id="rId1"/></sheets></workbook>',
            "xl/worksheets/sheet1.xml": f"{_XML}<worksheet {main}><cols>{''.join(columns)}</cols>"
            f"<sheetData>{''.join(lines)}</sheetData></worksheet>",
        }
    )


def ods_bytes(rows: Rows) -> bytes:
    def cell(value: Cell) -> str:
        if value == "":
            return "<table:table-cell/>"
        text = _escaped(text_of(value))
        kind = '"string"' if isinstance(value, str) else f'"float" office:value="{value!r}"'
        return f"<table:table-cell office:value-type={kind}><text:p>{text}</text:p></table:table-cell>"

    lines = "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in rows)
    spaces = " ".join(f'xmlns:{name}="{_ODF}:{name}:1.0"' for name in ("office", "table", "text"))
    return zipped(
        {
            "mimetype": _ODS_TYPE,
            "META-INF/manifest.xml": f'{_XML}<manifest:manifest xmlns:manifest="{_ODF}:manifest:1.0" '
            f'manifest:version="1.2"><manifest:file-entry manifest:full-path="/" manifest:media-type="{_ODS_TYPE}"/>'
            '<manifest:file-entry manifest:full-path="content.xml" manifest:media-type="text/xml"/>'
            "</manifest:manifest>",
            "content.xml": f'{_XML}<office:document-content {spaces} office:version="1.2"><office:body>'
            f'<office:spreadsheet><table:table table:name="{SHEET_NAME}">'
            f'<table:table-column table:number-columns-repeated="{len(rows[0])}"/>{lines}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        }
    )


def _escaped(text: str) -> str:
    return escape(re.sub("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]", " ", text), quote=False)


def zipped(parts: dict[str, str]) -> bytes:
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        for name, text in parts.items():
            archive.writestr(name, text, zipfile.ZIP_STORED if name == "mimetype" else zipfile.ZIP_DEFLATED)
    return data.getvalue()
