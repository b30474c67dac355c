"""Lists in, and tables out."""

from __future__ import annotations

from typing import Any

from FreeCAD import Document, DocumentObject

from satlayout.files.text import PathLike

from ..document.exchange import lists

__all__ = ["export_table", "import_connections", "import_list"]


def import_list(doc: Document, source: PathLike | DocumentObject, **options: Any) -> list[DocumentObject]:
    """Each row of a file or a spreadsheet becomes a solid, or gives its mass and rules to the object of that label.

    With `revise=True` it is a new issue of an earlier list: that list's own solids are also resized and removed.
    """
    return lists.import_list(doc, source, **options)


def import_connections(doc: Document, source: PathLike | DocumentObject, **options: Any) -> list[DocumentObject]:
    """Cables, from a list of connections or a square matrix in a file or a spreadsheet."""
    return lists.import_connections(doc, source, **options)


def export_table(doc: Document, path: PathLike) -> None:
    """Where the components are, as a CSV, TSV, XLSX or ODS table."""
    lists.export_table(doc, path)
