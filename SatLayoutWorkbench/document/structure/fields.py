"""The properties of the bus and of its parts."""

from __future__ import annotations

import re
from typing import Any

from satlayout.model import fields
from satlayout.model.errors import InputError, concerning
from satlayout.model.shapes import Circle, Rectangle
from satlayout.model.structure import MOST_CUTOUTS, Cutout

from ..components.settings import PERCENT
from ..rules.catalogue import BUS_FIELDS, SHEET_FIELDS, STACK_FIELDS
from ..storage.properties import Field, Flag, Kind, Length, Number, Numbers, Tensor, choice, savable_text
from ..storage.quantities import read_number, read_numbers, write_numbers

PLATE_FACES = {"None": (), "Top": ("top",), "Bottom": ("bottom",), "Top and bottom": ("top", "bottom")}
PANEL_FACES = {"None": (), "Front": ("front",), "Back": ("back",), "Front and back": ("front", "back")}
# A wall's front looks into the bus.
WALL_USES = {"Inside": ("front",), "Outside": ("back",), "Both": ("front", "back"), "Neither": ()}
BUS, MASS, TOLERANCES = "Bus", "Bus mass", "Tolerances"
_CUTOUT = re.compile(r"(diameter\s)?(.+?)\sat\s(.+?)(?:\sturned\s(.+))?", re.IGNORECASE)
_CUTOUT_FORMS = '"80, 50 mm at 90, 0 mm turned 30 °" or "diameter 40 mm at 0, 0 mm"'


class Points(Kind):
    property_type, blank = "App::PropertyStringList", ()

    def __init__(self, axes: str = "xy") -> None:
        self.axes = axes

    def store(self, value: Any) -> list[str]:
        return [write_numbers(point, "mm") for point in value]

    def load(self, stored: list[str]) -> Any:
        points = [read_numbers(line, "mm") for line in stored if line.strip()]
        if any(len(point) != len(self.axes) for point in points):
            raise InputError(f"Give one corner on each line, as {', '.join(self.axes)}.")
        return points


class Cutouts(Kind):
    property_type, blank = "App::PropertyStringList", ()

    def store(self, value: Any) -> list[str]:
        return [self._line(cutout) for cutout in value]

    def load(self, stored: list[str]) -> Any:
        return tuple(_cutout(line, "Cutouts") for line in stored if line.strip())

    @staticmethod
    def _line(cutout: Cutout) -> str:
        shape = cutout.footprint
        is_round = isinstance(shape, Circle)
        sizes = [2 * shape.radius] if isinstance(shape, Circle) else [shape.length, shape.width]
        turn = f" turned {write_numbers([cutout.angle], '°')}" if cutout.angle else ""
        place = write_numbers([cutout.x, cutout.y], "mm")
        return f"{'diameter ' * is_round}{write_numbers(sizes, 'mm')} at {place}{turn}"


def _cutout(value: Any, field: str) -> Cutout:
    if isinstance(value, Cutout):
        return value
    match = _CUTOUT.fullmatch(fields.text(value, field).strip()[:200])
    with concerning(f'"{value}"'):
        sizes, place = (read_numbers(match[k], "mm") if match else [] for k in (2, 3))
        if not match or len(place) != 2 or len(sizes) != (1 if match[1] else 2):
            raise InputError(f"Write one cutout on each line, like {_CUTOUT_FORMS}.")
        shape = Circle(sizes[0] / 2) if match[1] else Rectangle(*sizes)
        return Cutout(shape, place[0], place[1], read_number(match[4] or "0", "°"))


def _outline(group: str, meaning: str) -> dict[str, Field]:
    corners = fields.several(fields.several(fields.coordinate, 2, 2))
    return {
        "outline": choice("Outline", ("Circle", "Rectangle", "Polygon"), meaning, group),
        "radius": Field("Radius", Length(), fields.distance, "Of a round outline", group),
        "length": Field("Length", Length(), fields.distance, "Of a rectangular outline, along x", group),
        "width": Field("Width", Length(), fields.distance, "Of a rectangular outline, along y", group),
        "points": Field("Points", Points(), corners, "The corners of a convex outline, one x, y to a line", group),
    }


def _mass_per_area(group: str, tip: str) -> dict[str, Field]:
    return {"mass_per_area": Field("MassPerArea", Number("kg/m²"), fields.positive, tip, group)}


def _sheet(group: str, thickness: str) -> dict[str, Field]:
    cutouts = fields.several(_cutout, most=MOST_CUTOUTS)
    return {
        "thickness": Field("Thickness", Length(), fields.distance, thickness, group),
        "cutouts": Field("Cutouts", Cutouts(), cutouts, f"One to a line, like {_CUTOUT_FORMS}", group),
        **_mass_per_area(group, "Of a sandwich. Empty: as the bus says"),
        **SHEET_FIELDS,
    }


def _faces(group: str, faces: dict[str, Any]) -> dict[str, Field]:
    outside = "Which of those are outside the satellite. Only components that name such a face go there"
    return {
        "mount": choice("Mount", tuple(faces), "The faces that take components", group),
        "external": choice("External", tuple(faces), outside, group),
    }


OUTLINE = _outline(BUS, "The shape of the usable plan")
GEOMETRY = {
    **OUTLINE,
    "column_radius": Field("ColumnRadius", Length(), fields.distance, "Of the central column. 0: none", BUS),
    "wall_thickness": Field("WallThickness", Length(), fields.distance, "Of the shell, rails and column", BUS),
    "walls": Field("Walls", Flag(), fields.flag, "A panel on each side, in place of the shell", BUS),
}
MASS_SOURCE = {
    "mass_from": choice(
        "MassFrom", ("Geometry", "Typed", "Model"), "Its solids as drawn; the values typed here; or your model", MASS
    )
}
MATERIAL = {
    "density": Field("Density", Number("kg/m³"), fields.positive, "Of whatever has no mass per area", MASS),
    **_mass_per_area(MASS, "Of sandwich plates, walls and panels. Empty: they are solid"),
}
TYPED_MASS = {
    "mass": Field("Mass", Number("kg"), fields.non_negative, "Of the empty structure", MASS),
    "cg": Field("Cg", Numbers("mm"), fields.point, "Its centre of gravity: x, y, z. Empty: as drawn", MASS),
    "inertia": Field(
        "Inertia", Tensor("kg m²"), fields.tensor, "Ixx, Iyy, Izz or nine terms. Empty: as drawn, scaled", MASS
    ),
}
MASS_LIMIT = {"mass_limit": Field("MassLimit", Number("kg"), fields.positive, "Of the whole satellite", MASS)}
TOLERANCE_FIELDS = {
    "mass_sigma": Field("MassSigma", Number("%"), PERCENT, "Standard deviation of each component's mass", TOLERANCES),
    "position_tolerance": Field(
        "PositionTolerance", Length(), fields.distance, "How far off each component may be mounted", TOLERANCES
    ),
}
NAME = {"problem_name": Field("ProblemName", Kind(), savable_text, "In files and reports. Empty: the document's", BUS)}
FIELDS = NAME | GEOMETRY | MASS_SOURCE | MATERIAL | TYPED_MASS | MASS_LIMIT | BUS_FIELDS | TOLERANCE_FIELDS

OF_PARTS: dict[str, dict[str, Field]] = {
    "Plate": {
        "z": Field("Z", Length(), fields.coordinate, "The height of its underside", "Plate"),
        **_faces("Plate", PLATE_FACES),
        **_sheet("Plate", "Upwards from Z"),
    },
    "Panel": {
        **_outline("Panel", "In the x and y of its Placement, which lies in its front face"),
        **_faces("Panel", PANEL_FACES),
        **_sheet("Panel", "Behind its front face"),
    },
    "Wall": {
        "use": choice("Use", tuple(WALL_USES), "Its faces that take components. Outside: those that name it", "Wall"),
        **_sheet("Wall", "Outwards from the bus's outline"),
    },
    "Stack": {
        **_outline("Stack", "The room for each board, in the x and y of its Placement"),
        "height": Field("Height", Length(), fields.distance, "Along the z of its Placement", "Stack"),
        **STACK_FIELDS,
    },
    "Obstacle": {
        "points": Field("Points", Points("xyz"), fields.hull_points, "Their hull is solid. One to a line", "Obstacle")
    },
    "Rails": {
        "width": Field("Width", Length(), fields.distance, "Of a rail, on each side of its corner", "Rails"),
        "feet": Field("Feet", Length(), fields.distance, "How far the rails stand out at each end", "Rails"),
    },
    "ExtraMass": {
        "mass": Field("Mass", Number("kg"), fields.positive, "It is added to the structure's", "Extra mass"),
        "at": Field("At", Numbers("mm"), fields.point, "x, y, z. Empty: spread like the structure", "Extra mass"),
    },
}
