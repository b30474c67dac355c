"""What the user says about a component, as opposed to what its solids show."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import FreeCAD

from satlayout.model import fields
from satlayout.model.errors import InputError

from ..storage.properties import (
    PREFIX,
    Field,
    Flag,
    Length,
    Names,
    Number,
    Numbers,
    Tensor,
    choice,
    read_fields,
    savable_text,
    write_fields,
)

# For each side that may go on the plate: the direction away from it, in the part's own axes.
_UPS = {"-Z": (0, 0, 1), "+Z": (0, 0, -1), "-Y": (0, 1, 0), "+Y": (0, -1, 0), "-X": (1, 0, 0), "+X": (-1, 0, 0)}
MOUNTING_FACES = ("Auto", *_UPS, "Picked")
ENVELOPES = ("Auto", "Cuboid", "Cylinder")
PERCENT = fields.between(0, 100, "percent")


@dataclass(frozen=True)
class Settings:
    """None: not given."""

    mass: float | None
    density: float | None
    mounting_face: str
    mounting_normal: fields.Vector | None
    envelope: str
    cg_offset: fields.Vector | None
    inertia: fields.Tensor | None
    angles: tuple[float, ...] | None
    layers: tuple[str, ...] | None
    locked: bool
    clearance: float
    thermal_radius: float
    hot: bool
    mass_sigma: float | None
    position_tolerance: float | None
    gamma: float | None
    fuzzy: tuple[float, float] | None

    @property
    def up(self) -> tuple[float, ...] | None:
        if self.mounting_face != "Picked":
            return _UPS.get(self.mounting_face)
        if not any(self.mounting_normal or ()):
            raise InputError("No mounting face has been picked. Select a flat face, and use Mounting face.")
        return tuple(-term for term in self.mounting_normal or ())


def _field(name: str, kind: Any, check: fields.Check[Any], tip: str) -> Field:
    return Field(PREFIX + name, kind, check, tip)


_vector = fields.triple(fields.coordinate)
WEIGHT = {
    "mass": _field("Mass", Number("kg"), fields.positive, "Such as 1.5 kg or 300 g. Empty: from the density"),
    "density": _field("Density", Number("kg/m³"), fields.positive, "Used if no mass is given. Empty: the material's"),
}
SHAPE = {"envelope": choice(f"{PREFIX}Envelope", ENVELOPES, "The shape around the part. Auto: whichever is tighter")}
FIELDS = {
    **WEIGHT,
    **SHAPE,
    "mounting_face": choice(f"{PREFIX}MountingFace", MOUNTING_FACES, "The side on the plate, in the part's own axes"),
    "mounting_normal": _field("MountingNormal", Numbers(), _vector, "Out of the picked face, in the part's own axes"),
    "cg_offset": _field("CgOffset", Numbers("mm"), _vector, "x, y, z from the envelope's centre. Empty: the solids'"),
    "inertia": _field(
        "Inertia", Tensor("kg m²"), fields.tensor, "Ixx, Iyy, Izz or nine terms, about its cg. Empty: the solids'"
    ),
    "angles": _field("Angles", Numbers("°"), fields.several(fields.number, 1), "Allowed. Empty: 0, 90, 180, 270"),
    "layers": _field("Layers", Names(), fields.several(savable_text, 1), "Allowed, such as L1, L3. Empty: any"),
    "locked": _field("Locked", Flag(), fields.flag, "It stays where it is"),
    "clearance": _field("Clearance", Length(), fields.distance, "Free space around it"),
    "thermal_radius": _field("ThermalRadius", Length(), fields.distance, "Such circles on a layer may not overlap"),
    "hot": _field("Hot", Flag(), fields.flag, "Counts towards the bus's Max Hot Per Layer"),
    "mass_sigma": _field("MassSigma", Number("%"), PERCENT, "Standard deviation of its mass. Empty: the bus's"),
    "position_tolerance": _field(
        "PositionTolerance", Number("mm"), fields.distance, "How far off it may be mounted. Empty: the bus's"
    ),
    "gamma": _field("Gamma", Number(), fields.non_negative, "RFPM's penalty. Empty: the run's"),
    "fuzzy": _field("Fuzzy", Numbers("mm"), fields.several(fields.distance, 2, 2), "RFPM's sP, sO. Empty: symmetric"),
}


def read_settings(obj: FreeCAD.DocumentObject) -> Settings:
    return Settings(**read_fields(obj, FIELDS))


def write_settings(obj: FreeCAD.DocumentObject, **changes: Any) -> None:
    # A typed mass comes first, so a new density would change nothing while one stands.
    cleared = {"mass": None} if changes.get("density") is not None else {}
    write_fields(obj, FIELDS, cleared | changes)


def is_locked(obj: FreeCAD.DocumentObject) -> bool:
    return read_fields(obj, {"locked": FIELDS["locked"]})["locked"]
