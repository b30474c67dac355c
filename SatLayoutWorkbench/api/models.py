"""The user's own models: STEP in and out, and the structure."""

from __future__ import annotations

import os
from collections.abc import Iterable

from FreeCAD import Document, DocumentObject

from satlayout.files.text import PathLike

from ..document.exchange import problem_reading, step_export, step_import
from ..document.structure.model import adoption
from .editing import editing, editing_objects

__all__ = ["export_step", "import_components", "use_structure"]


def use_structure(model: DocumentObject, *, mass: float | None = None, density: float | None = None) -> None:
    """Take the bus's mass properties from your own model of the structure, where it stands."""
    with editing_objects(model, "Use as structure") as given:
        adoption.adopt(adoption.whole_model(given), mass, density)


def import_components(
    doc: Document, paths: PathLike | Iterable[PathLike], *, on_progress: problem_reading.OnProgress = None
) -> list[DocumentObject]:
    """One component from each STEP file, with no mass yet."""
    with editing(doc, "Import components"):
        files = [paths] if isinstance(paths, str | os.PathLike) else list(paths)
        return step_import.import_components(doc, files, on_progress)


def export_step(doc: Document, path: PathLike) -> None:
    """The structure and the components, named and placed, and coloured when there is a GUI."""
    step_export.export_step(doc, path)
