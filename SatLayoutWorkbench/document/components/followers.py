"""Shapes that are built from where another part stands, such as its mirror image. They change when that part moves."""

from __future__ import annotations

import FreeCAD
import Part

from ..storage import roles, tree
from ..storage.objects import add_object


def followers_of(obj: FreeCAD.DocumentObject) -> dict[FreeCAD.DocumentObject, FreeCAD.DocumentObject]:
    """Each feature that follows it, with the other marked part that the feature belongs to."""
    owners = {user: _marked_owner(user) for user in obj.InList if _follows(user)}
    return {user: owner for user, owner in owners.items() if owner is not None and owner != obj}


def ties_of(obj: FreeCAD.DocumentObject) -> list[FreeCAD.DocumentObject]:
    """The features that tie it to another component, either way."""
    leads = obj.OutList if _follows(obj) else []
    return [*followers_of(obj), *([obj] if any(roles.role_of(lead) == "Component" for lead in leads) else [])]


def untie(follower: FreeCAD.DocumentObject) -> None:
    """It keeps its shape. A mirror image gets a hidden copy of its original to be the image of."""
    if not follower.isDerivedFrom("Part::Mirroring"):
        follower.BindMode = "Frozen"
        return
    copy = add_object(follower.Document, "Part::Feature", "Original", f"Original of {follower.Label}")
    copy.Shape, copy.Visibility = Part.makeCompound([Part.getShape(follower.Source)]), False
    if (container := tree.container_of(follower)) is not None:
        container.addObject(copy)
    follower.Source = copy


def _follows(obj: FreeCAD.DocumentObject) -> bool:
    is_binder = obj.isDerivedFrom("PartDesign::SubShapeBinder") and obj.BindMode == "Synchronized"
    return is_binder or obj.isDerivedFrom("Part::Mirroring")


def _marked_owner(obj: FreeCAD.DocumentObject) -> FreeCAD.DocumentObject | None:
    if roles.role_of(obj):
        return obj
    owners = map(_marked_owner, (*tree.containers(obj), *tree.made_into(obj), *tree.copied_by(obj)))
    return next((owner for owner in owners if owner is not None), None)
