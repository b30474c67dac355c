"""Problems, layouts and the report as files."""

from __future__ import annotations

from collections.abc import Iterable

from FreeCAD import Document

from satlayout import read_problem, write_layout, write_problem
from satlayout.files.text import PathLike

from ..document.exchange import problem_opening, problem_reading
from ..document.exchange.reporting import start_report
from .runs import check_layout

__all__ = ["open_problem", "save_layout", "save_problem", "save_report"]


def open_problem(path: PathLike, *, on_progress: problem_reading.OnProgress = None) -> Document:
    """A new document with the bus, and a real solid for each component."""
    return problem_opening.new_document(read_problem(path), on_progress)


def save_problem(doc: Document, path: PathLike) -> None:
    """The document as a problem file. Components go by their labels."""
    write_problem(problem_reading.read_problem(doc), path)


def save_layout(doc: Document, path: PathLike) -> None:
    """Where the components are, with the verdict, as a layout file."""
    write_layout(check_layout(doc), path)


def save_report(doc: Document, path: PathLike, studies: Iterable[PathLike] = (), compare: str | None = None) -> None:
    """The document as it stands, as one HTML page. `studies` are the folders of studies to include.

    `compare` names a kept layout to set beside it.
    """
    start_report(doc, path, studies, compare).result()
