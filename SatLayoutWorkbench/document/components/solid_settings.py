"""The settings by which an object's solids get a mass and an envelope."""

from __future__ import annotations

from satlayout.model import fields
from satlayout.model.errors import InputError

from ..storage.properties import PREFIX, Field, Number, Numbers, choice

# For each side that may go on the plate: the direction away from it, in the part's own axes.
_UPS = {"-Z": (0, 0, 1), "+Z": (0, 0, -1), "-Y": (0, 1, 0), "+Y": (0, -1, 0), "-X": (1, 0, 0), "+X": (-1, 0, 0)}
MOUNTING_FACES = ("Auto", *_UPS, "Picked")
ENVELOPES = ("Auto", "Cuboid", "Cylinder")
VECTOR = fields.triple(fields.coordinate)

WEIGHT = {
    "mass": Field(f"{PREFIX}Mass", Number("kg"), fields.positive, "Such as 1.5 kg or 300 g. Empty: from the density"),
    "density": Field(
        f"{PREFIX}Density", Number("kg/m³"), fields.positive, "Used if no mass is given. Empty: the material's"
    ),
}
SHAPE = {"envelope": choice(f"{PREFIX}Envelope", ENVELOPES, "The shape around the part. Auto: whichever is tighter")}
MOUNTING = {
    "mounting_face": choice(f"{PREFIX}MountingFace", MOUNTING_FACES, "The side on the plate, in the part's own axes"),
    "mounting_normal": Field(
        f"{PREFIX}MountingNormal", Numbers(), VECTOR, "Out of the picked face, in the part's own axes"
    ),
}


def up_from(mounting_face: str, mounting_normal: fields.Vector | None) -> tuple[float, ...] | None:
    """Away from the mounting face, in the part's own axes. None: it is to be found."""
    if mounting_face != "Picked":
        return _UPS.get(mounting_face)
    if not any(mounting_normal or ()):
        raise InputError("No mounting face has been picked. Select a flat face, and use Mounting face.")
    return tuple(-term for term in mounting_normal or ())
