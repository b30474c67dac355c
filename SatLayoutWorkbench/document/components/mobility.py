"""Parts whose `Placement` is not theirs to set."""

from __future__ import annotations

import re
from collections.abc import Iterable

import FreeCAD

from satlayout import InputError

from ..storage import tree
from ..storage.properties import owns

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
    if not owns(obj, "Placement") or {"ReadOnly", "Immutable"} & set(obj.getPropertyStatus("Placement")):
        return f'"{obj.Label}" has a read-only Placement. Release it in its assembly, or add a link to it instead.'
    return ""


def can_be_freed(obj: FreeCAD.DocumentObject) -> bool:
    return _is_attached(obj) or bool(_bound_paths(obj))


def free(obj: FreeCAD.DocumentObject) -> None:
    """Detach it and clear the expressions on its placement. It stays where it is."""
    if _is_attached(obj):
        obj.MapMode = "Deactivated"
    for path in _bound_paths(obj):
        obj.setExpression(path, None)


def require_movable(objects: Iterable[FreeCAD.DocumentObject]) -> None:
    refuse("These components cannot be moved:", [reason for reason in map(hindrance, objects) if reason])


def refuse(heading: str, reasons: list[str]) -> None:
    """Raise all the reasons at once, if there are any, so that they can be mended in one go."""
    more = [f"… and {len(reasons) - MOST_NAMED} more."] if len(reasons) > MOST_NAMED else []
    if reasons:
        raise InputError("\n".join(filter(None, [heading, *reasons[:MOST_NAMED], *more])))


def _is_attached(obj: FreeCAD.DocumentObject) -> bool:
    if tree.is_link(obj) and not owns(obj, "MapMode"):
        return False
    support = getattr(obj, "AttachmentSupport", None) or getattr(obj, "Support", None)
    return getattr(obj, "MapMode", "Deactivated") != "Deactivated" and bool(support)


def _bound_paths(obj: FreeCAD.DocumentObject) -> list[str]:
    return [path for path, _ in obj.ExpressionEngine if _PLACEMENT_PATH.match(path)]
