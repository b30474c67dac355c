"""Where a new plate, panel, bracket, stack or extra mass goes, so that it starts out making sense."""

from __future__ import annotations

import math
from itertools import count, pairwise
from typing import Any

import FreeCAD
import numpy as np

from satlayout.model import fields
from satlayout.model.errors import InputError
from satlayout.model.shapes import Circle, Outline, Rectangle, half_planes, outer_radius
from satlayout.model.structure import Bus, Panel, Plate, Stack

from .part_writing import add_piece, edit_part
from .parts import add_part, parts_of
from .presets import PC104_ROOM
from .reading import read_frame

MOST_EXTRA_MASSES = 500
THICKNESS_SHARE = 0.02  # of the outline's radius, where there is no plate to go by


def add_plate(bus: FreeCAD.DocumentObject) -> FreeCAD.DocumentObject:
    """Half-way up the tallest bay, or above a lone plate."""
    frame = read_frame(bus)
    floor, ceiling = _tallest_bay(frame)
    thickness = min(_usual_thickness(frame), (ceiling - floor) / 3)
    name = _free_name(bus, "Plate", len(frame.plates) + 1)
    return add_piece(bus, Plate(name, (floor + ceiling - thickness) / 2, thickness, ("top", "bottom")))


def add_panel(bus: FreeCAD.DocumentObject) -> FreeCAD.DocumentObject:
    """Upright across the tallest bay, beside the column."""
    frame = read_frame(bus)
    (floor, ceiling), thickness = _tallest_bay(frame), _usual_thickness(frame)
    (x, y), radius = _inner_circle(frame.outline)
    offset = frame.column_radius + thickness if frame.column_radius else thickness / 2
    across = 2 * math.sqrt(max(radius**2 - offset**2, radius**2 / 4))
    length = frame.outline.length if isinstance(frame.outline, Rectangle) else math.floor(across * 10) / 10
    origin, size = (x, y - offset, (floor + ceiling) / 2), Rectangle(length, ceiling - floor)
    name = _free_name(bus, "Panel")
    return add_piece(bus, Panel(name, origin, (0, -1, 0), (1, 0, 0), size, thickness, ("front", "back")))


def add_bracket(bus: FreeCAD.DocumentObject, tilt: float, towards: float, size: float | None) -> FreeCAD.DocumentObject:
    """A square panel whose lower edge rests on the lowest floor. Its normal leans from +z towards a bearing."""
    frame = read_frame(bus)
    lean, bearing = (
        math.radians(fields.between(0, 90, "degrees")(tilt, "tilt")),
        math.radians(fields.number(towards, "towards")),
    )
    centre, radius = _inner_circle(frame.outline)
    side = float(f"{radius / 2:.2g}") if size is None else fields.size(size, "size")
    thickness = min(_usual_thickness(frame), side / 20)
    floors = [layer.frame.origin[2] for layer in frame.layers if layer.normal[2] > 1 - 1e-9 and not layer.external]
    z = min(floors, default=frame.bounds[0, 2]) + side / 2 * math.sin(lean) + thickness * math.cos(lean)
    way = np.array([math.cos(bearing), math.sin(bearing)])
    origin = [*(centre + way * (radius + frame.column_radius) / 2), z]
    normal, x_axis = [*way * math.sin(lean), math.cos(lean)], [-way[1], way[0], 0]
    vectors = (fields.as_vector(np.round(one, 12) + 0.0) for one in (origin, normal, x_axis))
    place: dict[str, Any] = dict(zip(("origin", "normal", "x_axis"), vectors, strict=True))
    shape = Rectangle(side, side)
    return add_piece(
        bus, Panel(_free_name(bus, "Bracket"), **place, outline=shape, thickness=thickness, mount=("front",))
    )


def add_stack(bus: FreeCAD.DocumentObject) -> FreeCAD.DocumentObject:
    """For PC/104 boards, up the tallest bay, and beside the column and the other stacks."""
    frame = read_frame(bus)
    floor, ceiling = _tallest_bay(frame)
    (x, y), _ = _inner_circle(frame.outline)
    taken = [float(stack.body.bounds[1, 0]) for stack in frame.stacks] + [frame.column_radius] * (
        frame.column_radius > 0
    )
    origin = (max(taken) + 0.6 * PC104_ROOM.length if taken else x, y, floor)
    return add_piece(bus, Stack(_free_name(bus, "Stack"), origin, (0, 0, 1), (1, 0, 0), ceiling - floor, PC104_ROOM))


def add_mass(bus: FreeCAD.DocumentObject, name: str, mass: float, at: fields.Vector | None) -> FreeCAD.DocumentObject:
    others = [obj.Label for obj in parts_of(bus, "ExtraMass")]
    if fields.name(name, "name") in others:
        raise InputError(f'There already is an extra mass "{name}". Edit that one, or choose another name.')
    if len(others) >= MOST_EXTRA_MASSES:
        raise InputError(f"A bus has at most {MOST_EXTRA_MASSES} extra masses. Add some of them together.")
    obj = add_part(bus, "ExtraMass", name)
    edit_part(obj, mass=fields.positive(mass, "mass"), at=at)
    return obj


def _tallest_bay(bus: Bus) -> tuple[float, float]:
    bays = [(lower.top, upper.z) for upper, lower in pairwise(bus.plates_downwards)]
    if not bays:
        bottom, top = bus.bounds[:, 2].tolist()
        floor = bus.plates[0].top if bus.plates else bottom
        bays = [(floor, top if top - floor >= 1 else floor + 2 * outer_radius(bus.outline))]
    floor, ceiling = max(bays, key=lambda bay: bay[1] - bay[0])
    if ceiling - floor < 1:
        raise InputError("There is no room between the plates. Move two of them apart first.")
    return floor, ceiling


def _usual_thickness(bus: Bus) -> float:
    if bus.plates:
        return bus.plates_downwards[0].thickness
    return float(f"{outer_radius(bus.outline) * THICKNESS_SHARE:.1g}")


def _inner_circle(outline: Outline) -> tuple[np.ndarray, float]:
    if isinstance(outline, Circle):
        return np.zeros(2), outline.radius
    centre = outline.corners.mean(axis=0).round(6) + 0.0
    normals, offsets = half_planes(outline.corners)
    return centre, float((offsets - normals @ centre).min())


def _free_name(bus: FreeCAD.DocumentObject, word: str, first: int = 1) -> str:
    taken = {obj.Label for obj in bus.Group}
    return next(name for number in count(first) if (name := f"{word} {number}") not in taken)
