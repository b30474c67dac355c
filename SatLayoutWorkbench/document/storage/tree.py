"""Where an object hangs in the document's tree, and what it is made into."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import FreeCAD
import numpy as np

from ..shapes.matrices import IDENTITY, compose, matrix_of
from .properties import owns

# The properties through which Part, PartDesign and Draft features take the shapes that they use up.
INPUTS = ("Base", "BaseFeature", "Faces", "Group", "Links", "Objects", "Sections", "Shapes", "Source", "Tool", "Tools")
# These have a shape, but are aids to drawing and not things.
AIDS = ("Part::Datum", "Part::Part2DObject", "PartDesign::ShapeBinder", "PartDesign::SubShapeBinder")


def is_aid(obj: FreeCAD.DocumentObject) -> bool:
    return any(map(obj.isDerivedFrom, AIDS))


def is_link(obj: FreeCAD.DocumentObject) -> bool:
    return obj.hasExtension("App::LinkBaseExtension") and not obj.isDerivedFrom("Part::Feature")


def is_folder(obj: FreeCAD.DocumentObject) -> bool:
    return obj.isDerivedFrom("App::DocumentObjectGroup")


def children(obj: FreeCAD.DocumentObject) -> list[FreeCAD.DocumentObject]:
    """What a container holds. An object in a folder is also listed by the container of that folder."""
    if is_link(obj):
        return list(obj.ElementList) if owns(obj, "ElementList") else []
    return list(obj.Group) if obj.hasExtension("App::GroupExtension") else []


def container_of(obj: FreeCAD.DocumentObject) -> FreeCAD.DocumentObject | None:
    """The Part, Body, link group or array whose axes the object is placed in."""
    holders = [user for user in obj.InList if _holds(user, obj)]
    placed = next((holder for holder in holders if not is_folder(holder)), None)
    return placed or next((container_of(folder) for folder in holders), None)


def _holds(user: FreeCAD.DocumentObject, obj: FreeCAD.DocumentObject) -> bool:
    if user.Document != obj.Document:
        return False
    return user.hasObject(obj) if is_folder(user) else obj in children(user)


def containers(obj: FreeCAD.DocumentObject) -> Iterator[FreeCAD.DocumentObject]:
    """From the innermost out."""
    while (obj := container_of(obj)) is not None:
        yield obj


def subname(obj: FreeCAD.DocumentObject) -> tuple[FreeCAD.DocumentObject, str]:
    """The outermost container, and the way down from it as FreeCAD's selection spells it."""
    *below, top = obj, *containers(obj)
    return top, "".join(f"{step.Name}." for step in reversed(below))


def own_placement(obj: FreeCAD.DocumentObject) -> np.ndarray:
    return matrix_of(obj.Placement) if hasattr(obj, "Placement") else IDENTITY


def own_scale(obj: FreeCAD.DocumentObject) -> np.ndarray:
    return compose(np.diag(obj.ScaleVector)) if is_link(obj) and owns(obj, "ScaleVector") else IDENTITY


def outer_matrix(obj: FreeCAD.DocumentObject) -> np.ndarray:
    """From the axes that the object's `Placement` is given in, to the document's."""
    matrix = IDENTITY
    for container in containers(obj):
        matrix = own_placement(container) @ own_scale(container) @ matrix
    return matrix


def made_into(obj: FreeCAD.DocumentObject) -> list[FreeCAD.DocumentObject]:
    """The features that use the object up, as a cut does its base and its tool."""
    users = obj.InList
    by_sketch = [user for sketch in users if is_aid(sketch) and obj in supports(sketch) for user in sketch.InList]
    steps = [user for user in (*users, *by_sketch) if is_bodiless(user) and obj in _earlier_steps(user)]
    return [user for user in users if _takes(user, obj) and not _copies(user, obj)] + steps


def is_bodiless(obj: FreeCAD.DocumentObject) -> bool:
    """A PartDesign feature as old files have them. It holds all the steps before it, and stands where they do."""
    return obj.isDerivedFrom("PartDesign::Feature") and not any(
        user.isDerivedFrom("PartDesign::Body") and user.hasObject(obj) for user in obj.InList
    )


def chain_bodiless_steps(doc: FreeCAD.Document) -> None:
    """FreeCAD 1.0 would recompute such a feature as its own pad or pocket alone, unless it names the step before."""
    for feature in doc.findObjects("PartDesign::Feature") if int(FreeCAD.Version()[0]) >= 1 else ():
        if feature.BaseFeature is None and is_bodiless(feature) and (earlier := _earlier_steps(feature)):
            feature.BaseFeature = earlier[0]


def supports(obj: FreeCAD.DocumentObject) -> list[FreeCAD.DocumentObject]:
    return _linked(getattr(obj, "AttachmentSupport", None) or getattr(obj, "Support", None))


def _earlier_steps(feature: FreeCAD.DocumentObject) -> list[FreeCAD.DocumentObject]:
    named = _linked([getattr(feature, name, None) for name in ("Profile", "Originals")])
    steps = [step for obj in named for step in (supports(obj) if is_aid(obj) else [obj])]
    return [step for step in steps if step.isDerivedFrom("Part::Feature") and not is_aid(step)]


def copied_by(obj: FreeCAD.DocumentObject) -> list[FreeCAD.DocumentObject]:
    """The links, clones and mirror images of an object. Unlike an input, it may stand beside them."""
    return [
        user
        for user in obj.InList
        if (_copies(user, obj) and _takes(user, obj))
        or (is_link(user) and obj in _linked(getattr(user, "LinkedObject", None)))
    ]


def _takes(user: FreeCAD.DocumentObject, obj: FreeCAD.DocumentObject) -> bool:
    if not user.isDerivedFrom("Part::Feature") or is_aid(user) or user.isDerivedFrom("Part::Section"):
        return False
    return any(obj in _linked(getattr(user, name, None)) for name in INPUTS)


def _copies(feature: FreeCAD.DocumentObject, source: FreeCAD.DocumentObject) -> bool:
    is_draft_clone = getattr(getattr(feature, "Proxy", None), "Type", "") == "Clone"
    is_body_clone = source.isDerivedFrom("PartDesign::Body") and getattr(feature, "BaseFeature", None) == source
    return is_draft_clone or is_body_clone or feature.isDerivedFrom("Part::Mirroring")


def _linked(value: Any) -> list[FreeCAD.DocumentObject]:
    if isinstance(value, list | tuple):
        return [obj for item in value for obj in _linked(item)]
    return [value] if isinstance(value, FreeCAD.DocumentObject) else []


def link_depth(obj: FreeCAD.DocumentObject) -> int:
    """Through how many links the object shows its shape."""
    targets = _linked(getattr(obj, "LinkedObject", None)) if is_link(obj) else []
    return 1 + link_depth(targets[0]) if targets else 0
