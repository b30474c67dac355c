"""STEP: the structure and every component, named, in place, and coloured when there is a GUI."""

from __future__ import annotations

import importlib
from dataclasses import replace
from pathlib import Path
from types import ModuleType

import FreeCAD

from satlayout.files.text import PathLike, replacing
from satlayout.model.errors import InputError

from ..shapes.matrices import IDENTITY, inverse, placement_of, rigid_part
from ..shapes.measurement_cache import form_of
from ..shapes.nested_shapes import Piece, global_matrix, measuring, require_pieces
from ..storage import roles
from ..storage.objects import add_object, scratch_document
from ..structure.model.source import added_hardware, model_in_use
from ..structure.parts import parts_of
from ..structure.reading import read_frame
from .problem_reading import refresh
from .step_flattening import add_flattened
from .step_preferences import plain_preferences

SUFFIXES = (".step", ".stp")
LAST_LINE = b"END-ISO-10303-21;"


def step_module() -> ModuleType:
    """Only the GUI's knows about colours."""
    return importlib.import_module("ImportGui" if FreeCAD.GuiUp else "Import")


def export_step(doc: FreeCAD.Document, path: PathLike) -> None:
    if Path(path).suffix.lower() not in SUFFIXES:
        raise InputError(f"Cannot write {path}: the name of a STEP file ends in .step or .stp.")
    refresh(doc)
    parts = [*_structure(doc), *((obj, _pieces(obj)) for obj in roles.components(doc))]
    if not parts:
        raise InputError("There is nothing to export. Use Create bus and Add components first.")
    with replacing(path) as scratch_file, scratch_document() as scratch:
        # Of the ways to export, only this keeps names and placements on every version: one Part of plain features.
        assembly = add_object(scratch, "App::Part", "Satellite", doc.Label)
        assembly.addObjects([_add_copy(scratch, obj, pieces) for obj, pieces in parts])
        scratch.recompute()
        _write(assembly, scratch_file)


def _structure(doc: FreeCAD.Document) -> list[tuple[FreeCAD.DocumentObject, list[Piece]]]:
    bus = roles.bus_of(doc)
    if bus is None:
        return []
    model = model_in_use(doc)
    if model is None:
        read_frame(bus)  # a bus that cannot be read still shows its last good shapes
    built = parts_of(bus, *roles.BUS_PARTS) if model is None else added_hardware(model)
    drawn = [(obj, [Piece(form, IDENTITY, (obj,))]) for obj in built if (form := form_of(obj))]
    return drawn if model is None else [(model, _pieces(model)), *drawn]


def _pieces(obj: FreeCAD.DocumentObject) -> list[Piece]:
    with measuring(f'"{obj.Label}"'):
        return require_pieces(obj)


def _add_copy(scratch: FreeCAD.Document, obj: FreeCAD.DocumentObject, pieces: list[Piece]) -> FreeCAD.DocumentObject:
    matrix = global_matrix(obj)
    motion = rigid_part(matrix)
    stretch = inverse(motion) @ matrix
    copy = add_flattened(scratch, obj.Label, [replace(piece, matrix=stretch @ piece.matrix) for piece in pieces])
    copy.Placement = placement_of(motion)
    return copy


def _write(assembly: FreeCAD.DocumentObject, path: Path) -> None:
    try:
        with plain_preferences():
            step_module().export([assembly], str(path), exportHidden=False, keepPlacement=True, legacy=False)
    except RuntimeError as error:
        raise OSError(str(error)) from error
    # OpenCascade does not always say when it could not finish.
    if not path.read_bytes().rstrip().endswith(LAST_LINE):
        raise OSError("the file was cut short; is the disk full?")
