"""The properties of the bus and of its plates."""

from __future__ import annotations

from typing import Any

from satlayout.model import fields
from satlayout.model.errors import InputError

from ..components.settings import PERCENT
from ..rules.catalogue import BUS_FIELDS
from ..storage.properties import Field, Kind, Length, Number, Numbers, Tensor, choice, savable_text
from ..storage.quantities import read_numbers, write_numbers

MOUNTS = {"None": (), "Top": ("top",), "Bottom": ("bottom",), "Top and bottom": ("top", "bottom")}
BUS, MASS, TOLERANCES = "Bus", "Bus mass", "Tolerances"


class Points(Kind):
    property_type, blank = "App::PropertyStringList", ()

    def store(self, value: Any) -> list[str]:
        return [write_numbers(point, "mm") for point in value]

    def load(self, stored: list[str]) -> Any:
        points = [read_numbers(line, "mm") for line in stored if line.strip()]
        if any(len(point) != 2 for point in points):
            raise InputError("Give one corner on each line, as x, y.")
        return points


_points = fields.several(fields.several(fields.coordinate, 2, 2))
GEOMETRY = {
    "outline": choice("Outline", ("Circle", "Rectangle", "Polygon"), "The shape of the usable plan", BUS),
    "radius": Field("Radius", Length(), fields.distance, "Of a round outline", BUS),
    "length": Field("Length", Length(), fields.distance, "Of a rectangular outline, along x", BUS),
    "width": Field("Width", Length(), fields.distance, "Of a rectangular outline, along y", BUS),
    "points": Field("Points", Points(), _points, "The corners of a convex outline, one x, y to a line", BUS),
    "column_radius": Field("ColumnRadius", Length(), fields.distance, "Of the central column. 0: none", BUS),
    "wall_thickness": Field("WallThickness", Length(), fields.distance, "Of the shell and the column", BUS),
}
MASS_SOURCE = {
    "mass_from": choice(
        "MassFrom", ("Geometry", "Typed", "Model"), "Its solids and Density; the values typed here; or your model", MASS
    )
}
DENSITY = {"density": Field("Density", Number("kg/m³"), fields.positive, "Of the plates, column and shell", MASS)}
TYPED_MASS = {
    "mass": Field("Mass", Number("kg"), fields.non_negative, "Of the empty structure", MASS),
    "cg": Field("Cg", Numbers("mm"), fields.triple(fields.coordinate), "Its centre of gravity: x, y, z", MASS),
    "inertia": Field("Inertia", Tensor("kg m²"), fields.tensor, "Ixx, Iyy, Izz or nine terms, about its cg", MASS),
}
TOLERANCE_FIELDS = {
    "mass_sigma": Field("MassSigma", Number("%"), PERCENT, "Standard deviation of each component's mass", TOLERANCES),
    "position_tolerance": Field(
        "PositionTolerance", Length(), fields.distance, "How far off each component may be mounted", TOLERANCES
    ),
}
NAME = {"problem_name": Field("ProblemName", Kind(), savable_text, "In files and reports. Empty: the document's", BUS)}
FIELDS = NAME | GEOMETRY | MASS_SOURCE | DENSITY | TYPED_MASS | BUS_FIELDS | TOLERANCE_FIELDS

PLATE_FIELDS = {
    "z": Field("Z", Length(), fields.coordinate, "The height of its underside", "Plate"),
    "thickness": Field("Thickness", Length(), fields.distance, "Upwards from Z", "Plate"),
    "mount": choice("Mount", tuple(MOUNTS), "The faces that take components", "Plate"),
}
