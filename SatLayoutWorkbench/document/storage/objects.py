"""Making document objects."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

import FreeCAD

from satlayout.model.shapes import Circle, Footprint

from .properties import savable_text


def add_object(doc: FreeCAD.Document, type_name: str, name: str, label: str) -> FreeCAD.DocumentObject:
    obj = doc.addObject(type_name, name)
    set_label(obj, label)
    return obj


def set_label(obj: FreeCAD.DocumentObject, label: str) -> None:
    """Exactly this label. FreeCAD would number it if, say, a plate and a component had the same name."""
    obj.Label = savable_text(label, "name")
    if obj.Label != label:
        with preference("Document", "DuplicateLabels", True):
            obj.Label = label


@contextmanager
def preference(group_name: str, key: str, value: bool) -> Iterator[None]:
    group = FreeCAD.ParamGet(f"User parameter:BaseApp/Preferences/{group_name}")
    before = group.GetBool(key) if key in group.GetBools() else None
    group.SetBool(key, value)
    try:
        yield
    finally:
        if before is None:
            group.RemBool(key)
        else:
            group.SetBool(key, before)


@contextmanager
def scratch_document() -> Iterator[FreeCAD.Document]:
    active = FreeCAD.ActiveDocument
    doc = FreeCAD.newDocument("SatLayoutScratch", hidden=True, temp=True)
    try:
        yield doc
    finally:
        FreeCAD.closeDocument(doc.Name)
        if active is not None:
            FreeCAD.setActiveDocument(active.Name)


def add_prism(
    doc: FreeCAD.Document, name: str, label: str, footprint: Footprint, height: float
) -> FreeCAD.DocumentObject:
    """An ordinary box or cylinder, whose sizes the user can edit."""
    obj = add_object(doc, "Part::Cylinder" if isinstance(footprint, Circle) else "Part::Box", name, label)
    obj.Visibility = False  # or it is meshed for display after each of its sizes
    if isinstance(footprint, Circle):
        obj.Radius = footprint.radius
    else:
        obj.Length, obj.Width = footprint.length, footprint.width
    obj.Height = height
    obj.recompute()
    obj.Visibility = True
    obj.purgeTouched()
    return obj


def folder(doc: FreeCAD.Document, name: str, label: str) -> FreeCAD.DocumentObject:
    """It keeps the tree short, and means nothing more."""
    return doc.getObject(name) or add_object(doc, "App::DocumentObjectGroup", name, label)


def add_to_folder(obj: FreeCAD.DocumentObject, name: str, label: str) -> None:
    folder(obj.Document, name, label).addObject(obj)


def identity_of(obj: FreeCAD.DocumentObject) -> str:
    """It outlasts a renaming. FreeCAD gives a deleted object's Name to the next one, but never its ID."""
    return f"{obj.Name} {obj.ID}"
