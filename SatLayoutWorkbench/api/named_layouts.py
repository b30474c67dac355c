"""Layouts that are kept in the document by name."""

from __future__ import annotations

from FreeCAD import Document

from satlayout import Layout, read_layout
from satlayout.files.text import PathLike

from ..document.exchange.problem_reading import read_document
from ..document.layouts import checking, named_layouts
from .editing import editing

__all__ = ["delete_layout", "keep_layout", "kept_layouts", "switch_layout"]


def keep_layout(doc: Document, name: str, layout: Layout | PathLike | None = None) -> None:
    """Keep the layout as it stands, or the one given, in the document. It replaces another of that name."""
    with editing(doc, "Keep layout"):
        if layout is None:
            layout = checking.check_seated(doc, "Keeping a layout").layout
        placements = (layout if isinstance(layout, Layout) else read_layout(layout)).placements
        named_layouts.keep(doc, name, read_document(doc).problem, placements)


def kept_layouts(doc: Document) -> dict[str, Layout]:
    """By name, judged by today's masses and rules, but not against the solids of a structure model."""
    reading = read_document(doc)
    return {name: named_layouts.recall(doc, reading, name).layout for name in named_layouts.names(doc)}


def switch_layout(doc: Document, name: str) -> Layout:
    """Move the components to a kept layout, valid or not, and give the verdict. New and locked ones stay."""
    with editing(doc, "Switch layout"):
        named_layouts.switch_to(doc, read_document(doc), name)
    return checking.check_document(doc).layout


def delete_layout(doc: Document, name: str) -> None:
    with editing(doc, "Delete layout"):
        named_layouts.forget(doc, name)
