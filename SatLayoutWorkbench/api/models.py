"""The user's own models: STEP in and out, and the structure."""

from __future__ import annotations

import os
from collections.abc import Iterable

from FreeCAD import Document, DocumentObject

from satlayout import InputError
from satlayout.files.text import PathLike

from ..document.exchange import problem_reading, step_export, step_import
from ..document.structure.model import adoption
from ..document.structure.model.likely import likely_flats
from ..document.structure.model.survey import survey_of
from .editing import editing, editing_objects

__all__ = ["export_step", "import_components", "likely_faces", "use_structure"]


def use_structure(
    model: DocumentObject,
    *,
    mass: float | None = None,
    density: float | None = None,
    faces: str | Iterable[str] | None = None,
    external: str | Iterable[str] | None = None,
    stack: bool | None = None,
    up: str | None = None,
    on_progress: problem_reading.OnProgress = None,
) -> None:
    """Take the bus's mass, size, layers and obstacles from your own model of the structure, where it stands.

    `faces` and `external` are flat faces such as "Face6" or "Inner.Box.Face6", inside and outside the satellite.
    `stack` gives it stacks of boards along the axis `up`: "x", "y" or "z". What is not given is chosen for you.
    """
    with editing_objects(model, "Use as structure") as given:
        whole = adoption.whole_model(given)
        inside, outside = (_names(names, model, whole) for names in (faces, external))
        adoption.adopt(whole, mass, density)
        adoption.choose_layers(whole, inside, outside, stack, up, on_progress)


def likely_faces(model: DocumentObject) -> list[str]:
    """The faces that `use_structure` offers, largest first. The names hold until the model is edited."""
    problem_reading.refresh(model.Document)
    return [flat.name for flat in likely_flats(survey_of(adoption.whole_model([model])))]


def _names(names: str | Iterable[str] | None, model: DocumentObject, whole: DocumentObject) -> list[str] | None:
    if names is None:
        return None
    listed = [names] if isinstance(names, str) or not isinstance(names, Iterable) else list(names)
    if not all(isinstance(name, str) for name in listed):
        raise InputError('Give each face by its name, such as "Face6".')
    return [adoption.name_within(whole, model, name) for name in listed]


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
