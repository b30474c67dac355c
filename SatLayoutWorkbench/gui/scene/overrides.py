"""Move, hide and tint objects in the 3D view, behind the back of their properties."""

from __future__ import annotations

from typing import NamedTuple

import FreeCAD
import numpy as np
from pivy import coin

from ...document.shapes.matrices import placement_of
from ...document.storage import tree
from .nodes import rgb

NODE_NAME = "SatLayoutLook"
FAINT_TRANSPARENCY = 0.88


class Look(NamedTuple):
    motion: np.ndarray | None = None  # rigid, in the document's axes
    hidden: bool = False
    colour: str = ""
    pickable: bool = True
    faint: bool = False


def wear(obj: FreeCAD.DocumentObject, look: Look) -> None:
    take_off(obj)
    root = obj.ViewObject.RootNode
    root.insertChild(_overrides(look), 0)
    _move(obj, look.motion)


def take_off(obj: FreeCAD.DocumentObject) -> None:
    root = obj.ViewObject.RootNode
    for index in reversed(range(root.getNumChildren())):
        if root.getChild(index).getName().getString() == NODE_NAME:
            root.removeChild(index)
            _move(obj, None)


def _move(obj: FreeCAD.DocumentObject, motion: np.ndarray | None) -> None:
    """By the object's own transform node, which links to the object leave out."""
    root, placement = obj.ViewObject.RootNode, getattr(obj, "Placement", FreeCAD.Placement())
    if motion is not None:
        outer = tree.outer_matrix(obj)
        placement = placement_of(np.linalg.solve(outer, motion @ outer)) * placement
    for index in range(root.getNumChildren()):
        if (child := root.getChild(index)).isOfType(coin.SoTransform.getClassTypeId()):
            child.translation = tuple(placement.Base)
            child.rotation.setValue(*placement.Rotation.Q)
            return


def _overrides(look: Look) -> coin.SoGroup:
    """The first override wins. Even a shown object has one, or a link would vanish along with its target."""
    style, picking = coin.SoDrawStyle(), coin.SoPickStyle()
    style.style = coin.SoDrawStyle.INVISIBLE if look.hidden else coin.SoDrawStyle.FILLED
    picking.style = coin.SoPickStyle.SHAPE if look.pickable and not look.hidden else coin.SoPickStyle.UNPICKABLE
    _ignore(style, "pointSize", "lineWidth", "linePattern")
    nodes = [style, picking]
    if look.colour:
        material, binding = coin.SoMaterial(), coin.SoMaterialBinding()
        material.diffuseColor = rgb(look.colour)
        material.transparency = FAINT_TRANSPARENCY if look.faint else 0.0
        # It is matt too: FreeCAD 1.0's gloss turns a face that looks at the camera white.
        _ignore(material, "ambientColor", "emissiveColor")
        nodes += [material, binding]
    group = coin.SoGroup()
    group.setName(NODE_NAME)
    for node in nodes:
        node.setOverride(True)
        group.addChild(node)
    return group


def _ignore(node: coin.SoNode, *fields: str) -> None:
    for field in fields:
        node.getField(field).setIgnored(True)
