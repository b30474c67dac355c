"""What the user says about a component, as opposed to what its solids show."""

from __future__ import annotations

import dataclasses
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import FreeCAD

from satlayout.model import fields
from satlayout.model.component import Component

from ..rules.catalogue import COMPONENT_FIELDS
from ..rules.part_axes import OnPartField
from ..storage.properties import PREFIX, Field, Number, Numbers, Tensor, read_fields, write_fields
from .solid_settings import MOUNTING, SHAPE, VECTOR, WEIGHT, up_from
from .solid_settings import MOUNTING_FACES as MOUNTING_FACES

PERCENT = fields.between(0, 100, "percent")


def _field(name: str, kind: Any, check: fields.Check[Any], tip: str) -> Field:
    return Field(PREFIX + name, kind, check, tip)


_DISTRIBUTION = {
    "cg_offset": _field("CgOffset", Numbers("mm"), VECTOR, "x, y, z from the envelope's centre. Empty: the solids'"),
    "inertia": _field(
        "Inertia", Tensor("kg m²"), fields.tensor, "Ixx, Iyy, Izz or nine terms, about its cg. Empty: the solids'"
    ),
}
_UNCERTAINTY = {
    "mass_sigma": _field("MassSigma", Number("%"), PERCENT, "Standard deviation of its mass. Empty: the bus's"),
    "position_tolerance": _field(
        "PositionTolerance", Number("mm"), fields.distance, "How far off it may be mounted. Empty: the bus's"
    ),
    "gamma": _field("Gamma", Number(), fields.non_negative, "RFPM's penalty. Empty: the run's"),
    "fuzzy": _field("Fuzzy", Numbers("mm"), fields.several(fields.distance, 2, 2), "RFPM's sP, sO. Empty: symmetric"),
}
FIELDS = WEIGHT | SHAPE | MOUNTING | _DISTRIBUTION | COMPONENT_FIELDS | _UNCERTAINTY
# The settings that pass into the model under the same name, and what it takes for each if none is given.
_MODEL_DEFAULTS = {
    field.name: field.default
    for field in dataclasses.fields(Component)
    if field.name in COMPONENT_FIELDS | _UNCERTAINTY
}


@dataclass(frozen=True)
class Settings:
    """Each key of `FIELDS` reads as an attribute. None: not given."""

    values: Mapping[str, Any]

    def __getattr__(self, key: str) -> Any:
        if key not in FIELDS:
            raise AttributeError(key)
        return self.values[key]

    @property
    def up(self) -> tuple[float, ...] | None:
        return up_from(self.mounting_face, self.mounting_normal)

    @property
    def for_model(self) -> dict[str, Any]:
        """Keywords of `Component`."""
        return {key: self.values[key] for key in _MODEL_DEFAULTS if self.values[key] is not None}


def settings_of(part: Component) -> dict[str, Any]:
    """The reverse of `for_model`: keywords of `write_settings`."""
    given = {key: getattr(part, key) for key in _MODEL_DEFAULTS}
    return {key: None if value == _MODEL_DEFAULTS[key] else value for key, value in given.items()}


def read_settings(obj: FreeCAD.DocumentObject) -> Settings:
    return Settings(read_fields(obj, FIELDS))


def write_settings(obj: FreeCAD.DocumentObject, **changes: Any) -> None:
    # A typed mass comes first, so a new density would change nothing while one stands.
    cleared = {"mass": None} if changes.get("density") is not None else {}
    # Values in the envelope's axes go last, since a new mounting face turns those axes.
    in_order = sorted((cleared | changes).items(), key=lambda item: isinstance(FIELDS.get(item[0]), OnPartField))
    write_fields(obj, FIELDS, dict(in_order))


def is_locked(obj: FreeCAD.DocumentObject) -> bool:
    return read_fields(obj, {"locked": FIELDS["locked"]})["locked"]
