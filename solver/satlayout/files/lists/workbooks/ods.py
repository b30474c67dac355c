"""An ODS file, trimmed."""

from __future__ import annotations

from html import escape
from xml.etree import ElementTree
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from .number_formats import with_label
from .trimming import UNCALCULATED, Trimmed, attribute, kind_of, read_part, stream

CONTENT = "content.xml"
# calamine knows these by their prefixes.
NAMESPACES = {
    name: f"urn:oasis:names:tc:opendocument:xmlns:{name}:1.0" for name in ("office", "table", "text", "style")
}


def trim_ods(archive: ZipFile) -> tuple[dict[str, Trimmed], dict[str, bytes]]:
    """Its sheets by name, and the parts of a workbook that holds what is left of them."""
    for prefix, name in NAMESPACES.items():
        ElementTree.register_namespace(prefix, name)
    parts = {name: read_part(archive, name) for name in ("mimetype", "META-INF/manifest.xml")}
    styles = [ElementTree.fromstring(read_part(archive, name)) for name in archive.namelist() if name == "styles.xml"]
    sheets: dict[str, Trimmed] = {}
    scan, own_styles, tables = _Scan(_labels(styles)), b"", []
    for kind, element in stream(archive, CONTENT, {"automatic-styles", "table-column", "table-row", "table"}):
        if kind == "automatic-styles":
            scan, own_styles = _Scan(_labels([*styles, element])), ElementTree.tostring(element)
        elif kind == "table-column":
            scan.add_column(element)
        elif kind == "table-row":
            scan.add_row(element)
        else:
            name, style = attribute(element, "name"), attribute(element, "style-name")
            start = f'<table:table table:name="{escape(name)}" table:style-name="{escape(style)}">'
            tables.append(b"%b%b</table:table>" % (start.encode(), b"".join(scan.sheet.xml)))
            sheets[name], scan = scan.sheet, _Scan(scan.labels)
    spaces = " ".join(f'xmlns:{prefix}="{name}"' for prefix, name in NAMESPACES.items()).encode()
    body = b"<office:body><office:spreadsheet>%b</office:spreadsheet></office:body>" % b"".join(tables)
    content = b"<office:document-content %b>%b%b</office:document-content>" % (spaces, own_styles, body)
    return sheets, {**parts, CONTENT: content}


def _labels(roots: list[Element]) -> dict[str, tuple[float, str]]:
    """For each style of cell, what its numbers are divided by, and the text that is shown with them."""
    formats = {
        attribute(style, "name"): (
            next((float(attribute(child, "display-factor", "1")) for child in style if kind_of(child) == "number"), 1),
            " ".join(style.itertext()),
        )
        for root in roots
        for style in root.iterfind(".//{*}number-style")
    }
    styles = (style for root in roots for style in root.iterfind(".//{*}style"))
    return {attribute(s, "name"): found for s in styles if (found := formats.get(attribute(s, "data-style-name")))}


class _Scan:
    """Of one sheet."""

    def __init__(self, labels: dict[str, tuple[float, str]]) -> None:
        self.labels, self.sheet, self._row = labels, Trimmed(), 0
        self._column_styles: list[tuple[int, str]] = []  # up to which column

    def add_column(self, column: Element) -> None:
        start = self._column_styles[-1][0] if self._column_styles else 0
        end = start + int(attribute(column, "number-columns-repeated", "1"))
        self._column_styles.append((end, attribute(column, "default-cell-style-name")))

    def add_row(self, line: Element) -> None:
        first, self._row = self._row, self._row + int(attribute(line, "number-rows-repeated", "1"))
        if self.sheet.refusal or not any(map(_is_filled, line)):
            return
        while not _is_filled(line[-1]):
            del line[-1]
        cells, columns = [], 0
        for cell in line:
            start, columns = columns, columns + int(attribute(cell, "number-columns-repeated", "1"))
            if (comment := cell.find("{*}annotation")) is not None:
                self.sheet.comments[first, start] = " ".join("".join(p.itertext()) for p in comment.iterfind("{*}p"))
                cell.remove(comment)
            if (height := int(attribute(cell, "number-rows-spanned", "1"))) > 1:
                self.sheet.merges.append((first, first + height - 1, start))
            if _is_filled(cell) and (text := self._text(cell, start)):
                cells.append((range(start, columns), text))
        line.attrib.clear()
        xml = ElementTree.tostring(line)
        for row in range(first, self._row):
            if not self.sheet.admits(row, columns):
                return
            self.sheet.keep(row, xml)
            self.sheet.texts |= {(row, column): text for span, text in cells for column in span}

    def _text(self, cell: Element, column: int) -> str | None:
        kinds = {value for key, value in cell.items() if key.endswith("}value-type")}
        shown = " ".join("".join(paragraph.itertext()) for paragraph in cell.iterfind("{*}p"))
        if "error" in kinds:
            return shown or "#ERROR"
        if not attribute(cell, "value"):
            return None if kinds or len(cell) else UNCALCULATED
        value = float(attribute(cell, "value"))
        if kinds & {"percentage", "currency"}:
            return with_label(value * 100, "%") if "percentage" in kinds else with_label(value, "$")
        usual = next((style for end, style in self._column_styles if column < end), "")
        divisor, label = self.labels.get(attribute(cell, "style-name", usual), (1, ""))
        return with_label(value / divisor, label) or with_label(value, shown.lstrip("0123456789.,-+eE "))


def _is_filled(cell: Element) -> bool:
    kind = attribute(cell, "value-type")
    if kind == "string":
        return bool(attribute(cell, "string-value")) or any(cell.itertext())
    return bool(kind or (attribute(cell, "formula") and not len(cell)) or any(cell.itertext()))
