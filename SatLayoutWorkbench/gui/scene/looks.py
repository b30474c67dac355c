"""Move, hide and tint objects in the 3D view, behind the back of their properties."""

from __future__ import annotations

from typing import NamedTuple

import FreeCAD
from pivy import coin

from .nodes import rgb

NODE_NAME = "SatLayoutLook"


class Look(NamedTuple):
    shift: tuple[float, float, float] = (0.0, 0.0, 0.0)  # in the axes of the object's container
    hidden: bool = False
    colour: str = ""
    pickable: bool = True


def wear(obj: FreeCAD.DocumentObject, look: Look) -> None:
    take_off(obj)
    root = obj.ViewObject.RootNode
    root.insertChild(_overrides(look), 0)
    _move(obj, look.shift)


def take_off(obj: FreeCAD.DocumentObject) -> None:
    root = obj.ViewObject.RootNode
    for index in reversed(range(root.getNumChildren())):
        if root.getChild(index).getName().getString() == NODE_NAME:
            root.removeChild(index)
            _move(obj, Look().shift)


def _move(obj: FreeCAD.DocumentObject, shift: tuple[float, float, float]) -> None:
    """By the object's own transform node, which links to the object leave out."""
    root = obj.ViewObject.RootNode
    for index in range(root.getNumChildren()):
        if (child := root.getChild(index)).isOfType(coin.SoTransform.getClassTypeId()):
            child.translation = tuple(obj.Placement.Base + FreeCAD.Vector(*shift))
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
