"""Walls: panels that lie along the sides of the outline, and follow it."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from itertools import count
from typing import NamedTuple

import FreeCAD
import numpy as np

from satlayout.model.errors import InputError
from satlayout.model.fields import as_vector
from satlayout.model.shapes import Circle, Outline, Rectangle, half_planes
from satlayout.model.structure import Frame, Panel, Plate

from ..storage.given_values import SAME
from ..storage.properties import PREFIX, hidden, write_fields
from . import fields
from .outlines import read_outline
from .parts import add_part, parts_of

FACING = f"{PREFIX}Facing"
# A side that an edit turns by more than this many degrees is another side.
MOST_TURN = 20.0
_RECTANGLE_SIDES = {0: "+X", 90: "+Y", 180: "-X", 270: "-Y"}
_paused: set[FreeCAD.DocumentObject] = set()


class Side(NamedTuple):
    facing: float  # outwards, in degrees from +x
    middle: np.ndarray
    outwards: np.ndarray
    length: float


def sides_of(outline: Outline) -> list[Side]:
    if isinstance(outline, Circle):
        return []
    corners = outline.corners
    ends = zip(corners, np.roll(corners, -1, axis=0), half_planes(corners)[0], strict=True)
    sides = [
        Side(round(math.degrees(math.atan2(out[1], out[0])), 9) % 360, (start + end) / 2, out, math.dist(start, end))
        for start, end, out in ends
    ]
    return sorted(sides, key=lambda side: side.facing)


def wall_on(side: Side, plates: Sequence[Plate]) -> tuple[Frame, Rectangle]:
    """It stands between the lowest plate and the highest. Its y is the satellite's z."""
    if len(plates) < 2:
        raise InputError("Walls stand between the lowest plate and the highest. Add a plate, or switch Walls off.")
    bottom, top = min(plate.top for plate in plates), max(plate.z for plate in plates)
    x, y = side.outwards.tolist()
    origin = as_vector([*side.middle, (bottom + top) / 2])
    return Frame(origin, (0.0 - x, 0.0 - y, 0), (y + 0.0, 0.0 - x, 0)), Rectangle(side.length, top - bottom)


def side_of(wall: FreeCAD.DocumentObject, outline: Outline) -> Side:
    if isinstance(outline, Circle):
        raise InputError("A round bus has no flat sides. Switch Walls off, or choose another Outline.")
    side = min(sides_of(outline), key=lambda side: _turn(wall, side))
    if _turn(wall, side) > MOST_TURN:
        raise InputError("The outline no longer has its side. Delete it, or switch Walls off and on.")
    return side


def side_along(panel: Panel, outline: Outline, plates: Sequence[Plate]) -> Side | None:
    """The side of which the panel is exactly the wall, if there is one."""
    if not isinstance(panel.outline, Rectangle) or set(panel.external) != set(panel.mount) - {"front"}:
        return None
    given = [*panel.origin, *panel.frame.axes.ravel() * 1e3, panel.outline.length, panel.outline.width]
    for side in sides_of(outline):
        with suppress(InputError):
            frame, size = wall_on(side, plates)
            if np.allclose(given, [*frame.origin, *frame.axes.ravel() * 1e3, size.length, size.width], 0, SAME):
                return side
    return None


def face_towards(wall: FreeCAD.DocumentObject, side: Side) -> None:
    hidden(wall, "App::PropertyFloat", FACING, side.facing)


def match_outline(bus: FreeCAD.DocumentObject) -> None:
    """One wall for each side while the switch is on, and none while it is off."""
    if bus in _paused:
        return
    spare = parts_of(bus, "Wall")
    # The name of a wall that goes is not used again, or the rules that name it would pass to another side.
    taken = {obj.Label for obj in bus.Group}
    if bus.Walls:
        outline = read_outline(bus)
        if isinstance(outline, Circle):
            return
        sides = sides_of(outline)
        for side in sides:
            wall = min(spare, key=lambda wall: _turn(wall, side), default=None)
            if wall and _turn(wall, side) <= min(MOST_TURN, *(_turn(wall, other) for other in sides)):
                spare.remove(wall)
            else:
                wall = _add_wall(bus, _free_label(side, outline, taken))
                taken.add(wall.Label)
            face_towards(wall, side)
    for wall in spare:
        bus.Document.removeObject(wall.Name)


@contextmanager
def left_as_written(bus: FreeCAD.DocumentObject) -> Iterator[None]:
    """While a whole structure is written, its walls do not follow the half-written outline."""
    _paused.add(bus)
    try:
        yield
    finally:
        _paused.discard(bus)


def wall_labels(side: Side, outline: Outline) -> Iterator[str]:
    """In the order of preference."""
    if isinstance(outline, Rectangle):
        yield f"Wall {_RECTANGLE_SIDES[round(side.facing)]}"
    yield from (f"Wall {number}" for number in count(1))


def _free_label(side: Side, outline: Outline, taken: set[str]) -> str:
    return next(label for label in wall_labels(side, outline) if label not in taken)


def _add_wall(bus: FreeCAD.DocumentObject, label: str) -> FreeCAD.DocumentObject:
    wall = add_part(bus, "Wall", label)
    thickness = min((plate.Thickness.Value for plate in parts_of(bus, "Plate")), default=bus.WallThickness.Value)
    write_fields(wall, fields.OF_PARTS["Wall"], {"thickness": max(thickness, 0.0)})
    return wall


def _turn(wall: FreeCAD.DocumentObject, side: Side) -> float:
    return abs(math.remainder(getattr(wall, FACING) - side.facing, 360))
