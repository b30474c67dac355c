"""Settings as plain properties. A table of `Field`s says how each is stored, checked and explained."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import FreeCAD
import numpy as np

from satlayout.model import fields
from satlayout.model.errors import InputError, concerning, suggest

from .quantities import read_number, read_numbers, write_numbers

GROUP = "Satlayout"
# Keeps clear of the user's own properties. The property view leaves it out, but only if it has a single capital.
PREFIX = f"{GROUP}_"
# Attributes of a property. With either of the last two, a change does not rebuild the object's shape.
READ_ONLY, OUTPUT, NO_RECOMPUTE = 1, 8, 16
EDITABLE, HIDDEN = 0, 2  # with READ_ONLY, the modes of the property view
# FreeCAD saves these, and then cannot open the file.
_UNSAVABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
# The unit of a bare number in each property that keeps its numbers as text.
UNITS: dict[str, str] = {}


class Kind:
    """How values of one kind are stored."""

    property_type = "App::PropertyString"
    blank: Any = ""

    def store(self, value: Any) -> Any:
        return value

    def load(self, stored: Any) -> Any:
        return stored


class Flag(Kind):
    property_type, blank = "App::PropertyBool", False


class Length(Kind):
    # Not PropertyLength, which turns a negative number into 0 without a word.
    property_type, blank = "App::PropertyDistance", 0.0

    def load(self, stored: Any) -> float:
        return float(stored.Value)


class Choice(Kind):
    property_type = "App::PropertyEnumeration"

    def __init__(self, *choices: str) -> None:
        self.choices, self.blank = choices, choices[0]


class Number(Kind):
    def __init__(self, unit: str = "") -> None:
        self.unit = unit

    def store(self, value: Any) -> str:
        return write_numbers(np.ravel(value), self.unit)

    def load(self, stored: str) -> Any:
        return read_number(stored, self.unit) if stored.strip() else None


class Angle(Number):
    """Radians in the model, and degrees in the document."""

    def __init__(self) -> None:
        super().__init__("°")

    def store(self, value: Any) -> str:
        degrees = math.degrees(value)
        near = (round(degrees, 9), degrees, math.nextafter(degrees, 0), math.nextafter(degrees, math.inf))
        exact = next((one for one in near if math.radians(one) == value), None)
        return write_numbers([value], "rad") if exact is None else super().store(exact)

    def load(self, stored: str) -> Any:
        if stored.strip().endswith("rad"):
            return read_number(stored, "rad")
        return None if (degrees := super().load(stored)) is None else math.radians(degrees)


class Numbers(Number):
    def load(self, stored: str) -> Any:
        return read_numbers(stored, self.unit) if stored.strip() else None


class Tensor(Numbers):
    def store(self, value: Any) -> str:
        diagonal = np.diag(value)
        return super().store(diagonal if np.array_equal(value, np.diag(diagonal)) else value)

    def load(self, stored: str) -> Any:
        terms = super().load(stored)
        if terms and len(terms) not in (3, 9):
            raise InputError(f"It has {len(terms)} numbers. Give Ixx, Iyy and Izz, or all nine terms row by row.")
        return np.reshape(terms, (3, 3)) if terms and len(terms) == 9 else terms


@dataclass(frozen=True)
class Field:
    name: str
    kind: Kind
    check: fields.Check[Any]
    tip: str
    group: str = GROUP

    def __post_init__(self) -> None:
        if self.unit:
            UNITS[self.name] = self.unit

    @property
    def unit(self) -> str:
        return self.kind.unit if isinstance(self.kind, Number) else ""

    @cached_property
    def title(self) -> str:
        """As the property view shows it."""
        return re.sub(r"(?<=[a-z])(?=[A-Z])", " ", self.name.removeprefix(PREFIX))

    def add_to(self, obj: FreeCAD.DocumentObject) -> None:
        if not owns(obj, self.name):
            attributes = NO_RECOMPUTE if self.group == GROUP else 0
            tip = f"{self.tip}. A bare number is in {self.unit}" if self.unit else self.tip
            obj.addProperty(self.kind.property_type, self.name, self.group, tip, attributes)
            if isinstance(self.kind, Choice):
                setattr(obj, self.name, list(self.kind.choices))

    def read(self, obj: FreeCAD.DocumentObject) -> Any:
        stored = getattr(obj, self.name)
        if isinstance(self.kind, Number) and not stored:
            return None
        if isinstance(self.kind, Flag):
            return stored
        with concerning(self.title):
            value = self.kind.load(stored)
        return None if value is None else self.check(value, self.title)

    def write(self, obj: FreeCAD.DocumentObject, value: Any) -> None:
        self.add_to(obj)
        setattr(obj, self.name, self.kind.blank if value is None else self.kind.store(self.check(value, self.title)))


def choice(name: str, choices: tuple[str, ...], tip: str, group: str = GROUP) -> Field:
    return Field(name, Choice(*choices), fields.one_of(*choices), tip, group)


def savable_text(value: Any, field: str) -> str:
    if _UNSAVABLE.search(fields.text(value, field)):
        raise fields.refusal(field, "text with no control characters", value)
    return str(value)


def owns(obj: FreeCAD.DocumentObject, name: str) -> bool:
    """`hasattr` alone will not do: a link answers for its target. The list of properties is slow to make."""
    return hasattr(obj, name) and (not obj.hasExtension("App::LinkBaseExtension") or name in obj.PropertiesList)


def add_fields(obj: FreeCAD.DocumentObject, table: Mapping[str, Field]) -> None:
    own = set(obj.PropertiesList)
    for field in table.values():
        if field.name not in own:
            field.add_to(obj)


def read_fields(obj: FreeCAD.DocumentObject, table: Mapping[str, Field]) -> dict[str, Any]:
    """A property that the object lacks, because an earlier version made it, reads as blank."""
    own = set(obj.PropertiesList)
    return {key: field.read(obj) if field.name in own else _blank(field.kind) for key, field in table.items()}


def _blank(kind: Kind) -> Any:
    return kind.blank if isinstance(kind, Length) else kind.load(kind.blank)


def write_fields(obj: FreeCAD.DocumentObject, table: Mapping[str, Field], values: Mapping[str, Any]) -> None:
    for key, value in values.items():
        if key not in table:
            raise InputError(f'There is no setting "{key}". {suggest(key, table)}')
        table[key].write(obj, value)


def hidden(obj: FreeCAD.DocumentObject, property_type: str, name: str, value: Any) -> None:
    if not owns(obj, name):
        obj.addProperty(property_type, name, GROUP, "", OUTPUT, False, True)
    setattr(obj, name, value)
