"""Any part as one plain feature that keeps the colour of each face."""

from __future__ import annotations

from collections.abc import Sequence

import FreeCAD
import Part

from ..shapes.matrices import transformed
from ..shapes.measurement import ShapeForm
from ..shapes.nested_shapes import Piece
from ..storage.objects import add_object

Colour = tuple[float, ...]
GREY = (0.8, 0.8, 0.8)


def add_flattened(doc: FreeCAD.Document, label: str, pieces: Sequence[Piece]) -> FreeCAD.DocumentObject:
    shapes = [transformed(piece.form.material, piece.matrix) for piece in pieces]
    colours = [colour for piece, shape in zip(pieces, shapes, strict=True) for colour in _face_colours(piece, shape)]
    feature = add_object(doc, "Part::Feature", "Component", label)
    feature.Shape = _as_one(shapes)
    if feature.ViewObject is not None:
        feature.ViewObject.ShapeColor = max(set(colours), key=colours.count)
        if len(set(colours)) > 1:
            feature.ViewObject.DiffuseColor = colours
    return feature


def _as_one(shapes: Sequence[Part.Shape]) -> Part.Shape:
    """With every placement worked into the geometry, so that a STEP holds it as one product and not as an assembly."""
    whole = Part.makeCompound([_baked(leaf) for shape in shapes for leaf in _leaves(shape)])
    children = whole.childShapes()
    return children[0] if len(children) == 1 else whole


def _leaves(shape: Part.Shape) -> list[Part.Shape]:
    if shape.ShapeType in ("Compound", "CompSolid"):
        return [leaf for child in shape.childShapes() for leaf in _leaves(child)]
    return [shape] if shape.countElement("Face") else []


def _baked(shape: Part.Shape) -> Part.Shape:
    copy, matrix = shape.copy(), shape.Placement.toMatrix()
    copy.Placement = FreeCAD.Placement()
    copy.transformShape(matrix, True)
    if copy.ShapeType == "Solid" and copy.Volume < 0:
        copy.reverse()
    return copy


def _face_colours(piece: Piece, shape: Part.Shape) -> list[Colour]:
    count = sum(leaf.countElement("Face") for leaf in _leaves(shape))
    views = [obj.ViewObject for obj in piece.path if obj.ViewObject is not None]
    for view in views:
        if getattr(view, "OverrideMaterial", False):
            return [tuple(view.ShapeMaterial.DiffuseColor[:3])] * count
    if not views:
        return [GREY] * count
    if isinstance(piece.form, ShapeForm) and piece.form.contents.rebuilt:  # its faces are in another order
        return [tuple(getattr(views[-1], "ShapeColor", GREY)[:3])] * count
    # A Body shows the faces of its last feature.
    tip = getattr(piece.path[-1], "Tip", None)
    for view in (views[-1], getattr(tip, "ViewObject", None)):
        if len(faces := getattr(view, "DiffuseColor", ())) == count > 1:
            return [tuple(colour[:3]) for colour in faces]
    return [tuple(getattr(views[-1], "ShapeColor", GREY)[:3])] * count
