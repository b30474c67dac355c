"""From FreeCAD's selection to our objects, and back."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

import FreeCAD
import FreeCADGui

from ..document.storage import roles, tree

_UNRESOLVED = 0
_WHOLE_PARTS = ("Component", "KeepOut", "Structure")


class Pick(NamedTuple):
    obj: FreeCAD.DocumentObject
    element: str  # below `obj`, such as "Inner.Box.Face6"; empty if the object was selected whole


def picks(doc: FreeCAD.Document) -> Iterator[Pick]:
    """A click lands on the innermost solid, but means the component or link that holds it."""
    for selected in FreeCADGui.Selection.getSelectionEx(doc.Name, _UNRESOLVED):
        for subname in selected.SubElementNames or ("",):
            chain = selected.Object.getSubObjectList(subname)
            if chain:
                depth = next((k for k, obj in enumerate(chain) if _is_whole(obj)), len(chain) - 1)
                *path, element = subname.split(".")
                yield Pick(chain[depth], ".".join([*path[depth : len(chain) - 1], element]) if element else "")


def selected_objects(doc: FreeCAD.Document) -> list[FreeCAD.DocumentObject]:
    return list(dict.fromkeys(pick.obj for pick in picks(doc)))


def selected_components(doc: FreeCAD.Document) -> list[FreeCAD.DocumentObject]:
    return [obj for obj in selected_objects(doc) if roles.role_of(obj) == "Component"]


def select(objects: Iterable[FreeCAD.DocumentObject]) -> None:
    FreeCADGui.Selection.clearSelection()
    for obj in objects:
        top, subname = tree.subname(obj)
        FreeCADGui.Selection.addSelection(top.Document.Name, top.Name, subname)


def bring_forward(doc: FreeCAD.Document) -> None:
    """For a panel's buttons: the user may have gone on to another document since it opened."""
    if doc != FreeCAD.ActiveDocument:
        FreeCAD.setActiveDocument(doc.Name)
        FreeCADGui.setActiveDocument(doc.Name)


@contextmanager
def briefly_forward(doc: FreeCAD.Document) -> Iterator[None]:
    """FreeCAD adds every undo step to the active document too, which would cost that one its Redo."""
    active = FreeCAD.ActiveDocument
    bring_forward(doc)
    try:
        yield
    finally:
        bring_forward(active or doc)


def show_all(doc: FreeCAD.Document, turn: bool = False) -> None:
    """Fit the view to the bus and the components; with `turn`, from a little above."""
    from .scene.camera import ABOVE, look_at  # Coin's bindings are slow to load

    look_at(doc, filter(roles.role_of, doc.Objects), ABOVE if turn else None)


def _is_whole(obj: FreeCAD.DocumentObject) -> bool:
    return roles.role_of(obj) in _WHOLE_PARTS or (obj.isDerivedFrom("App::Link") and not obj.ElementCount)
