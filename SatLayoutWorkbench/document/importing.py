"""STEP files as components, one each."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import FreeCAD
import Part

from satlayout.files.text import PathLike
from satlayout.model.errors import InputError

from . import roles, selection
from .components import file_away, mark_component
from .exporting import step_module
from .flattening import add_flattened
from .objects import scratch_document
from .parking import park
from .pieces import Piece, global_matrix, pieces_of
from .reading import OnProgress

FIRST_LINE, LAST_LINE = b"ISO-10303-21;", b"END-ISO-10303-21;"
SNIFFED_BYTES = 4096


def import_components(
    doc: FreeCAD.Document, paths: Sequence[PathLike], on_progress: OnProgress = None
) -> list[FreeCAD.DocumentObject]:
    """Each becomes one plain solid: no assembly tree, and none of the links that FreeCAD 1.0 cannot undo."""
    added = []
    for done, path in enumerate(map(Path, paths)):
        if on_progress:
            on_progress(done, len(paths), path.stem)
        _require_step(path)
        with scratch_document() as scratch:
            obj = add_flattened(doc, _free_label(doc, path.stem), _read(path, scratch))
        mark_component(obj)
        file_away(obj)
        added.append(obj)
    park(doc, added)
    return added


def _require_step(path: Path) -> None:
    try:
        with path.open("rb") as stream:
            head = stream.read(SNIFFED_BYTES)
            stream.seek(max(0, path.stat().st_size - SNIFFED_BYTES))
            tail = stream.read()
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}. Check the path.") from None
    if FIRST_LINE not in head:
        raise InputError(f"{path} is not a STEP file. Export the part as STEP, or open it and use Add components.")
    if LAST_LINE not in tail:
        raise InputError(f"{path} is cut short. Export or download it again.")


def _read(path: Path, scratch: FreeCAD.Document) -> list[Piece]:
    try:
        if FreeCAD.GuiUp:
            step_module().insert(str(path), scratch.Name, importHidden=False, merge=False, useLinkGroup=False, mode=0)
        else:
            scratch.addObject("Part::Feature").Shape = Part.read(str(path))
    except (OSError, RuntimeError) as error:
        raise InputError(f"Cannot read {path}: {error}. Export it again, as STEP AP203, AP214 or AP242.") from None
    parts = selection.parts_among(scratch.Objects)
    pieces = [replace(piece, matrix=global_matrix(obj) @ piece.matrix) for obj in parts for piece in pieces_of(obj)]
    if not pieces:
        raise InputError(f"{path} holds no solid or surface. Export the part again, with its solids.")
    return pieces


def _free_label(doc: FreeCAD.Document, stem: str) -> str:
    taken = {obj.Label for obj in roles.components(doc)}
    return next(label for k in range(len(taken) + 1) if (label := f"{stem} {k + 1}" if k else stem) not in taken)
