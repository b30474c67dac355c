"""The model's plates, panels, stacks and obstacles, as objects in the bus."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import FreeCAD

from satlayout.model.errors import InputError, concerning
from satlayout.model.fields import as_vector
from satlayout.model.shapes import Rectangle
from satlayout.model.structure import Bus, Frame, Obstacle, Panel, Plate, Stack

from ..rules.catalogue import SHEET_FIELDS, STACK_FIELDS
from ..shapes.matrices import compose, matrix_of, placement_of
from ..storage import roles
from ..storage.appearance import dress
from ..storage.given_values import given_frame, remember, remember_frame
from ..storage.objects import set_label
from ..storage.properties import write_fields
from . import fields, walls
from .outlines import outline_values
from .part_reading import Drawn
from .parts import MOVABLE, add_part, parts_of

Piece = Plate | Panel | Stack | Obstacle
FRAME_KEYS = ("origin", "normal", "x_axis")


def write_shape(bus: FreeCAD.DocumentObject, shape: Drawn | Bus) -> None:
    """A part that keeps its name keeps its object, and so the rules that name it."""
    sides = [walls.side_along(panel, shape.outline, shape.plates) for panel in shape.panels]
    panels = [("Wall" if side else "Panel", panel) for panel, side in zip(shape.panels, sides, strict=True)]
    with walls.left_as_written(bus), concerning(bus.Label):
        values = {**outline_values(shape.outline), "column_radius": shape.column_radius, "walls": any(sides)}
        write_fields(bus, fields.FIELDS, values)
    _write_all(bus, ("Plate",), [("Plate", plate) for plate in shape.plates])
    for obj, side in zip(_write_all(bus, ("Panel", "Wall"), panels), sides, strict=True):
        if side:
            walls.face_towards(obj, side)
    _write_all(bus, ("Stack",), [("Stack", stack) for stack in shape.stacks])
    _write_all(bus, ("Obstacle",), [("Obstacle", obstacle) for obstacle in shape.obstacles])


def add_piece(bus: FreeCAD.DocumentObject, piece: Piece) -> FreeCAD.DocumentObject:
    obj = add_part(bus, type(piece).__name__, piece.name)
    _write(obj, piece)
    return obj


def edit_part(obj: FreeCAD.DocumentObject, **changes: Any) -> None:
    role = roles.role_of(obj) or ""
    if role not in fields.OF_PARTS:
        raise InputError(f'"{obj.Label}" is not a plate, wall, panel, stack, obstacle or extra mass of the bus.')
    with concerning(f'"{obj.Label}"'):
        if "name" in changes:
            set_label(obj, changes.pop("name"))
        if role in MOVABLE and (moved := {key: changes.pop(key) for key in FRAME_KEYS if key in changes}):
            now = given_frame(obj, matrix_of(obj.Placement))
            _place(obj, _frame(now, moved))
        write_fields(obj, fields.OF_PARTS[role], changes)


def _frame(now: Frame, moved: dict[str, Any]) -> Frame:
    """A new normal along the old x axis takes the old y axis for its x, unless one is given."""
    values = {key: getattr(now, key) for key in FRAME_KEYS} | moved
    try:
        return Frame(**values)
    except InputError:
        if "x_axis" in moved:
            raise
        return Frame(values["origin"], values["normal"], as_vector(now.axes[:, 1]))


def _write_all(
    bus: FreeCAD.DocumentObject, kinds: tuple[str, ...], pieces: Sequence[tuple[str, Piece]]
) -> list[FreeCAD.DocumentObject]:
    """Objects are read in the order of their creation, so those after the first difference are made anew."""
    wanted = [(role, piece.name) for role, piece in pieces]
    objects: list[FreeCAD.DocumentObject] = []
    for obj in parts_of(bus, *kinds):
        if wanted[len(objects) :][:1] == [(roles.role_of(obj), obj.Label)]:
            objects.append(obj)
        else:
            bus.Document.removeObject(obj.Name)
    objects += [add_part(bus, role, label) for role, label in wanted[len(objects) :]]
    for obj, (_, piece) in zip(objects, pieces, strict=True):
        _write(obj, piece)
    return objects


def _write(obj: FreeCAD.DocumentObject, piece: Piece) -> None:
    role = roles.role_of(obj) or ""
    faces = [getattr(obj, name, None) for name in ("Mount", "External")]
    if isinstance(piece, Panel | Stack):
        _place(obj, piece.frame)
    if role == "Wall" and isinstance(piece, Panel) and isinstance(piece.outline, Rectangle):
        remember(obj, 0.0, piece.outline.length, piece.outline.width)
    if role == "Obstacle":
        obj.Placement = FreeCAD.Placement()
    write_fields(obj, fields.OF_PARTS[role], _values(role, piece))
    if faces != [getattr(obj, name, None) for name in ("Mount", "External")]:
        dress(obj)


def _values(role: str, piece: Piece) -> dict[str, Any]:
    if isinstance(piece, Obstacle):
        return {"points": piece.points}
    if isinstance(piece, Stack):
        return {**outline_values(piece.outline), "height": piece.length, **_rules(piece, STACK_FIELDS)}
    values = {"thickness": piece.thickness, "cutouts": piece.cutouts, **_rules(piece, SHEET_FIELDS)}
    if role == "Wall":
        return {**values, "use": _choice(fields.WALL_USES, piece.mount)}
    faces = fields.PLATE_FACES if isinstance(piece, Plate) else fields.PANEL_FACES
    values |= {"mount": _choice(faces, piece.mount), "external": _choice(faces, piece.external)}
    return values | ({"z": piece.z} if isinstance(piece, Plate) else outline_values(piece.outline))


def _rules(piece: Piece, table: Mapping[str, Any]) -> dict[str, Any]:
    """A value that is the model's default is left blank."""
    return {key: None if (value := getattr(piece, key)) == getattr(type(piece), key) else value for key in table}


def _choice(choices: Mapping[str, tuple[str, ...]], faces: Sequence[str]) -> str:
    return next(name for name, meant in choices.items() if set(meant) == set(faces))


def _place(obj: FreeCAD.DocumentObject, frame: Frame) -> None:
    obj.Placement = placement_of(compose(frame.axes, frame.origin))
    remember_frame(obj, frame)
