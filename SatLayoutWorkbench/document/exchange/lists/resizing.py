"""Another size or shape for a solid that a list has made. It keeps its place, its settings and its ties."""

from __future__ import annotations

import FreeCAD
import numpy as np

from satlayout.model.shapes import Circle, Footprint

from ...components import marking
from ...components.component_reading import read_unit
from ...components.seating import move
from ...components.settings import FIELDS, read_settings
from ...shapes.matrices import compose
from ...storage.given_values import GIVEN, remember, sizes
from ...storage.objects import set_label
from ...storage.transactions import bring_up_to_date


def resize(obj: FreeCAD.DocumentObject, footprint: Footprint, height: float) -> FreeCAD.DocumentObject:
    """About the centre of its mounting face. A box that becomes a cylinder is another object."""
    before = read_unit(obj)
    pose, old_height, (angle, *lengths) = before.pose, before.envelope.height, getattr(obj, GIVEN, None) or [0.0]
    if isinstance(footprint, Circle) != (obj.TypeId == "Part::Cylinder"):
        obj = _replace(obj, footprint, height)
    elif isinstance(footprint, Circle):
        obj.Radius, obj.Height = footprint.radius, height
    else:
        obj.Length, obj.Width, obj.Height = footprint.length, footprint.width, height
    remember(obj, angle, *dict.fromkeys([*lengths, height, *sizes(footprint)]))
    bring_up_to_date(obj.Document)
    after = read_unit(obj)
    move(after, pose @ compose(np.eye(3), (0, 0, (after.envelope.height - old_height) / 2)))
    return obj


def _replace(old: FreeCAD.DocumentObject, footprint: Footprint, height: float) -> FreeCAD.DocumentObject:
    doc, label, settings = old.Document, old.Label, read_settings(old)
    new = marking.create_primitive(doc, "Component", footprint, height)
    bring_up_to_date(doc)
    given = {key: value for key in FIELDS if (value := getattr(settings, key)) is not None}
    marking.edit([new], **{key: value for key, value in given.items() if key not in ("density", "envelope")})
    for tie in {parent for parent in old.InList if not hasattr(parent, "Group")}:
        for name in tie.PropertiesList:
            kind = tie.getTypeIdOfProperty(name)
            if kind.startswith("App::PropertyLinkList"):
                setattr(tie, name, [new if end == old else end for end in getattr(tie, name)])
            elif kind.startswith("App::PropertyLink") and getattr(tie, name) == old:
                setattr(tie, name, new)
    doc.removeObject(old.Name)
    set_label(new, label)
    return new
