"""The form of each object, kept for as long as its shape stays the same."""

from __future__ import annotations

from weakref import WeakValueDictionary

import FreeCAD
import Part

from .measurement import Form, MeshForm, ShapeForm

_by_digest: WeakValueDictionary[bytes, Form] = WeakValueDictionary()
_by_document: dict[str, dict[str, tuple[Part.Shape | None, Form]]] = {}


def form_of(obj: FreeCAD.DocumentObject) -> Form | None:
    """Its shape or mesh without its `Placement`. None if it has no surface."""
    known = _known_in(obj.Document)
    if obj.isDerivedFrom("Mesh::Feature"):
        mesh = obj.Mesh.copy()
        mesh.Placement = FreeCAD.Placement()
        return _keep(known, obj, None, MeshForm(mesh)) if mesh.CountFacets else None
    shape = obj.Shape
    if shape.isNull():
        return None
    last, form = known.get(obj.Name, (None, None))
    if last is not None and last.isPartner(shape):
        return form
    if not shape.countElement("Face"):
        return None
    # A second handle on the same geometry. `copy` would round each vertex on its way through the placement.
    (bare,) = Part.makeCompound([shape]).childShapes()
    bare.Placement = FreeCAD.Placement()
    return _keep(known, obj, shape, ShapeForm(bare))


def _known_in(doc: FreeCAD.Document) -> dict[str, tuple[Part.Shape | None, Form]]:
    if doc.Name not in _by_document:
        for closed in _by_document.keys() - FreeCAD.listDocuments().keys():
            del _by_document[closed]
    return _by_document.setdefault(doc.Name, {})


def _keep(known: dict, obj: FreeCAD.DocumentObject, shape: Part.Shape | None, form: Form) -> Form:
    """A recompute makes a new shape even when nothing has changed. The digest finds its measurements again."""
    form = _by_digest.setdefault(form.digest, form)
    known[obj.Name] = shape, form
    return form
