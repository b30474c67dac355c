"""STEP files as components, one each."""

from __future__ import annotations

import codecs
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import FreeCAD
import numpy as np
import Part

from satlayout.files.text import PathLike
from satlayout.model.errors import InputError

from ..components import selection
from ..components.marking import file_away, mark_component
from ..components.parking import park
from ..shapes.matrices import matrix_of
from ..shapes.nested_shapes import Piece, global_matrix, pieces_of, with_shells_joined
from ..storage import roles
from ..storage.objects import scratch_document
from ..storage.properties import PREFIX, hidden, owns
from .problem_reading import OnProgress
from .step_export import LAST_LINE, SUFFIXES, step_module
from .step_flattening import add_flattened
from .step_preferences import plain_preferences

FIRST_LINE = b"ISO-10303-21;"
PARKED_AT = f"{PREFIX}ParkedAt"


def import_components(
    doc: FreeCAD.Document, paths: Sequence[PathLike], on_progress: OnProgress = None
) -> list[FreeCAD.DocumentObject]:
    """Each becomes one plain solid: no assembly tree, and none of the links that FreeCAD 1.0 cannot undo."""
    added = []
    for done, path in enumerate(map(Path, paths)):
        if on_progress:
            on_progress(done, len(paths), path.stem)
        with scratch_document() as scratch:
            obj = add_flattened(doc, _free_label(doc, path.stem), _read(path, scratch))
        mark_component(obj)
        file_away(obj)
        added.append(obj)
    park(doc, added)
    for obj in added:
        hidden(obj, "App::PropertyPlacement", PARKED_AT, obj.Placement)
    return added


def is_parked(obj: FreeCAD.DocumentObject) -> bool:
    """Whether it still waits where it was put when it was imported."""
    return owns(obj, PARKED_AT) and np.allclose(matrix_of(getattr(obj, PARKED_AT)), matrix_of(obj.Placement))


def _step_text(path: Path) -> bytes:
    """As OpenCascade takes it: with no byte-order mark, which a text editor may have added."""
    try:
        data = path.read_bytes().removeprefix(codecs.BOM_UTF8)
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}. Check the path.") from None
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        data = data.decode("utf-16", "replace").encode()
    if FIRST_LINE not in data:
        raise InputError(f"{path} is not a STEP file. Export the part as STEP, or open it and use Add components.")
    if LAST_LINE not in data:
        raise InputError(f"{path} is cut short. Export or download it again.")
    return data


def _read(path: Path, scratch: FreeCAD.Document) -> list[Piece]:
    text, source = _step_text(path), path
    try:
        # In place if possible, because an assembly may refer to files beside it.
        if len(text) != path.stat().st_size or path.suffix.lower() not in SUFFIXES:
            source = Path(scratch.TransientDir, "part.step")
            source.write_bytes(text)
        with plain_preferences():
            if FreeCAD.GuiUp:
                options = {"importHidden": False, "merge": False, "useLinkGroup": False, "mode": 0}
                step_module().insert(str(source), scratch.Name, **options)
            else:
                scratch.addObject("Part::Feature").Shape = Part.read(str(source))
    except (OSError, RuntimeError) as error:
        raise InputError(f"Cannot read {path}: {error}. Export it again, as STEP AP203, AP214 or AP242.") from None
    parts = selection.parts_among(scratch.Objects)
    pieces = [replace(piece, matrix=global_matrix(obj) @ piece.matrix) for obj in parts for piece in pieces_of(obj)]
    if not pieces:
        raise InputError(f"{path} holds no solid or surface. Export the part again, with its solids.")
    return with_shells_joined(pieces)


def _free_label(doc: FreeCAD.Document, stem: str) -> str:
    taken = {obj.Label for obj in roles.components(doc)}
    return next(label for k in range(len(taken) + 1) if (label := f"{stem} {k + 1}" if k else stem) not in taken)
