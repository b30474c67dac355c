"""What a component remembers of the row that it came from. A later issue of the list is compared with this."""

from __future__ import annotations

import json
from dataclasses import asdict, dataclass, field
from typing import Any

import FreeCAD
import numpy as np

from ...components.settings import read_settings
from ...storage import roles
from ...storage.given_values import GIVEN
from ...storage.properties import PREFIX, hidden, owns

LISTED = f"{PREFIX}Listed"
_SIZES = {"Part::Box": ("Length", "Width", "Height"), "Part::Cylinder": ("Radius", "Height")}


@dataclass
class Record:
    list_name: str
    row: str
    sizes: list[float] = field(default_factory=list)  # with which the list made it; none if the user modelled it
    # For each setting: what the row said, and what the component then had. Any other value was set by hand.
    settings: dict[str, list[str]] = field(default_factory=dict)


def read_record(obj: FreeCAD.DocumentObject) -> Record | None:
    """A copy that the user has made has none."""
    stored = json.loads(getattr(obj, LISTED)) if owns(obj, LISTED) else {}
    return Record(**stored) if stored.pop("of", None) == obj.Name else None


def write_record(obj: FreeCAD.DocumentObject, record: Record) -> None:
    hidden(obj, "App::PropertyString", LISTED, json.dumps({"of": obj.Name, **asdict(record)}))


def note_settings(obj: FreeCAD.DocumentObject, record: Record, listed: dict[str, Any]) -> None:
    settings = read_settings(obj)
    record.settings |= {key: [repr(value), repr(getattr(settings, key))] for key, value in listed.items()}


def sizes_of(obj: FreeCAD.DocumentObject) -> list[float]:
    return [getattr(obj, name).Value for name in _SIZES.get(obj.TypeId, ())]


def made_sizes(obj: FreeCAD.DocumentObject) -> list[float]:
    """Of a solid that SatLayout made before it kept records, if it still has them."""
    given, sizes = getattr(obj, GIVEN, []), sizes_of(obj)
    is_filed = any(parent.Name == "SatLayoutComponents" for parent in obj.InList)
    return sizes if is_filed and all(np.isclose(given, size).any() for size in sizes) else []


def is_the_lists(obj: FreeCAD.DocumentObject, record: Record) -> bool:
    """Whether the list made it, and the user has neither resized it nor built anything on it."""
    sizes = sizes_of(obj)
    is_as_made = bool(record.sizes) and len(sizes) == len(record.sizes) and bool(np.allclose(sizes, record.sizes))
    users = (parent for parent in obj.InList if not hasattr(parent, "Group") and roles.role_of(parent) is None)
    return is_as_made and not obj.ExpressionEngine and not any(users)
