"""The bus's own objects, as the model's plates, panels, stacks and obstacles."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, NamedTuple

import FreeCAD
import numpy as np

from satlayout.model.errors import InputError, concerning, listed
from satlayout.model.fields import as_vector, require_unique
from satlayout.model.shapes import Circle, Outline
from satlayout.model.structure import Obstacle, Panel, Plate, Stack

from ..rules.catalogue import SHEET_FIELDS, STACK_FIELDS
from ..shapes.matrices import IDENTITY, apply, compose, matrix_of
from ..storage import roles
from ..storage.given_values import Given, given_frame
from ..storage.properties import read_fields
from . import fields, walls
from .outlines import read_outline
from .parts import parts_of


@dataclass(frozen=True)
class Drawn:
    """The shape of the structure, without a model of the user's. Its fields are keywords of `Bus`."""

    outline: Outline
    column_radius: float = 0.0
    plates: tuple[Plate, ...] = ()
    panels: tuple[Panel, ...] = ()
    stacks: tuple[Stack, ...] = ()
    obstacles: tuple[Obstacle, ...] = ()


class Skin(NamedTuple):
    """What is drawn, but is no part of the problem."""

    thickness: float
    has_shell: bool
    rails: tuple[float, float] | None  # their width, and the length of their feet


def read_skin(bus: FreeCAD.DocumentObject) -> Skin:
    rails = next((values_of(obj) for obj in parts_of(bus, "Rails")), None)
    has_shell = bool(parts_of(bus, "Shell")) and not parts_of(bus, "Wall")
    return Skin(bus.WallThickness.Value, has_shell, (rails["width"], rails["feet"]) if rails else None)


def read_drawn(bus: FreeCAD.DocumentObject) -> Drawn:
    _require_no_strays(bus)
    outline, values = read_outline(bus), read_fields(bus, fields.GEOMETRY)
    if values["walls"] and isinstance(outline, Circle):
        raise InputError("A round bus has no flat sides. Switch Walls off, or choose another Outline.")
    plates = tuple(map(_plate, parts_of(bus, "Plate")))
    panels = tuple(
        _wall(obj, outline, plates) if roles.role_of(obj) == "Wall" else _panel(obj)
        for obj in parts_of(bus, "Panel", "Wall")
    )
    stacks, obstacles = tuple(map(_stack, parts_of(bus, "Stack"))), tuple(map(_obstacle, parts_of(bus, "Obstacle")))
    require_unique((plate.name for plate in plates), "plate")
    return Drawn(outline, values["column_radius"], plates, panels, stacks, obstacles)


def values_of(obj: FreeCAD.DocumentObject) -> dict[str, Any]:
    return read_fields(obj, fields.OF_PARTS[roles.role_of(obj) or ""])


def _require_no_strays(bus: FreeCAD.DocumentObject) -> None:
    inside = set(bus.Group)
    others = (obj for obj in bus.Document.Objects if getattr(obj, roles.ROLE, None) in fields.OF_PARTS)
    if strays := [f'"{obj.Label}"' for obj in others if obj not in inside and roles.role_of(obj)]:
        raise InputError(
            f"A part of it lies outside it: {listed(strays)}. Drag it onto the bus in the tree, or delete it."
        )


def _of_sheet(values: dict[str, Any]) -> dict[str, Any]:
    return {key: values[key] for key in ("thickness", "cutouts", *SHEET_FIELDS) if values[key] is not None}


def _plate(obj: FreeCAD.DocumentObject) -> Plate:
    with concerning(f'Plate "{obj.Label}"'):
        values = values_of(obj)
        faces: dict[str, Any] = {key: fields.PLATE_FACES[values[key]] for key in ("mount", "external")}
        return Plate(obj.Label, values["z"], **faces, **_of_sheet(values))


def _panel(obj: FreeCAD.DocumentObject) -> Panel:
    with concerning(f'Panel "{obj.Label}"'):
        values, at = values_of(obj), given_frame(obj, matrix_of(obj.Placement))
        faces: dict[str, Any] = {key: fields.PANEL_FACES[values[key]] for key in ("mount", "external")}
        return Panel(obj.Label, at.origin, at.normal, at.x_axis, read_outline(obj), **faces, **_of_sheet(values))


def _wall(obj: FreeCAD.DocumentObject, outline: Outline, plates: tuple[Plate, ...]) -> Panel:
    with concerning(f'Wall "{obj.Label}"'):
        values = values_of(obj)
        frame, size = walls.wall_on(walls.side_of(obj, outline), plates)
        at, mount = given_frame(obj, compose(frame.axes, frame.origin)), fields.WALL_USES[values["use"]]
        faces: dict[str, Any] = {"mount": mount, "external": ("back",) if "back" in mount else ()}
        shape = Given(obj).footprint(size)
        return Panel(obj.Label, at.origin, at.normal, at.x_axis, shape, **faces, **_of_sheet(values))


def _stack(obj: FreeCAD.DocumentObject) -> Stack:
    with concerning(f'Stack "{obj.Label}"'):
        values, at = values_of(obj), given_frame(obj, matrix_of(obj.Placement))
        if not values["height"]:
            raise InputError("Its Height must be greater than 0.")
        rules = {key: values[key] for key in STACK_FIELDS if values[key] is not None}
        return Stack(obj.Label, at.origin, at.normal, at.x_axis, values["height"], read_outline(obj), **rules)


def _obstacle(obj: FreeCAD.DocumentObject) -> Obstacle:
    with concerning(f'Obstacle "{obj.Label}"'):
        points, matrix = values_of(obj)["points"], matrix_of(obj.Placement)
        if not np.array_equal(matrix, IDENTITY):
            points = tuple(map(as_vector, apply(matrix, np.array(points)).round(9) + 0.0))
        return Obstacle(obj.Label, points)
