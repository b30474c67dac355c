"""Parts whose `Placement` is not theirs to set."""

from __future__ import annotations

import re
from collections.abc import Iterable

import FreeCAD
import numpy as np

from satlayout import InputError

from ..shapes.matrices import inverse, placement_of
from ..storage import roles, tree
from ..storage.properties import owns
from .followers import followers_of, ties_of, untie

_PLACEMENT_PATH = re.compile(r"\.?(Link)?Placement\b")
MOST_NAMED = 12


def hindrance(obj: FreeCAD.DocumentObject) -> str:
    """Why the object cannot be moved, and the way out. Empty if it can."""
    if _is_attached(obj):
        return f'"{obj.Label}" is attached. Use Free components, or set its Map Mode to Deactivated.'
    if _bound_paths(obj):
        return f'"{obj.Label}" has its Placement bound to an expression. Use Free components, or clear the expression.'
    if obj.isDerivedFrom("App::LinkElement"):
        return f'"{obj.Label}" is an element of an array. Use one link for each unit, or add the whole array as one.'
    if not tree.is_bodiless(obj) and _is_read_only(obj):
        return f'"{obj.Label}" has a read-only Placement. Release it in its assembly, or add a link to it instead.'
    for owner in followers_of(obj).values():
        return (
            f'"{obj.Label}" cannot move without changing "{owner.Label}", which is its mirror image or is bound to it. '
            "Use Free components to make the two independent."
        )
    return _hindrance_in_history(obj) if tree.is_bodiless(obj) else ""


def displace(obj: FreeCAD.DocumentObject, motion: np.ndarray) -> None:
    """By a turn and a shift in the document's axes."""
    for item in _history(obj) if tree.is_bodiless(obj) else [obj]:
        outer = tree.outer_matrix(item)
        item.Placement = placement_of(inverse(outer) @ motion @ outer @ tree.own_placement(item))


def can_be_freed(obj: FreeCAD.DocumentObject) -> bool:
    return _is_attached(obj) or bool(_bound_paths(obj) or ties_of(obj))


def free(obj: FreeCAD.DocumentObject) -> None:
    """Detach it, clear the expressions on its placement, and part it from its mirror image. It stays where it is."""
    if _is_attached(obj):
        obj.MapMode = "Deactivated"
    for path in _bound_paths(obj):
        obj.setExpression(path, None)
    for follower in ties_of(obj):
        untie(follower)


def require_movable(objects: Iterable[FreeCAD.DocumentObject]) -> None:
    refuse("These components cannot be moved:", [reason for reason in map(hindrance, objects) if reason])


def refuse(heading: str, reasons: list[str]) -> None:
    """Raise all the reasons at once, if there are any, so that they can be mended in one go."""
    more = [f"… and {len(reasons) - MOST_NAMED} more."] if len(reasons) > MOST_NAMED else []
    if reasons:
        raise InputError("\n".join(filter(None, [heading, *reasons[:MOST_NAMED], *more])))


def _history(obj: FreeCAD.DocumentObject) -> list[FreeCAD.DocumentObject]:
    """A feature with no Body, and all that it takes its place from at the next recompute."""
    found = [obj]
    for item in found:
        if tree.is_bodiless(item) or _is_attached(item):
            found += [
                source for source in dict.fromkeys(item.OutList) if owns(source, "Placement") and source not in found
            ]
    return found


def _hindrance_in_history(obj: FreeCAD.DocumentObject) -> str:
    for item in _history(obj)[1:]:
        shared = any(user != obj and roles.role_of(user) and tree.is_bodiless(user) for user in item.InListRecursive)
        if shared or roles.role_of(item) or _bound_paths(item) or item.isDerivedFrom("App::OriginFeature"):
            return (
                f'"{obj.Label}" has no Body, and takes its place from "{item.Label}", which cannot move with it. '
                "Make a simple copy of it in the Part workbench, and use that as the component."
            )
    return ""


def _is_read_only(obj: FreeCAD.DocumentObject) -> bool:
    return not owns(obj, "Placement") or bool({"ReadOnly", "Immutable"} & set(obj.getPropertyStatus("Placement")))


def _is_attached(obj: FreeCAD.DocumentObject) -> bool:
    if tree.is_link(obj) and not owns(obj, "MapMode"):
        return False
    return getattr(obj, "MapMode", "Deactivated") != "Deactivated" and bool(tree.supports(obj))


def _bound_paths(obj: FreeCAD.DocumentObject) -> list[str]:
    return [path for path, _ in obj.ExpressionEngine if _PLACEMENT_PATH.match(path)]
