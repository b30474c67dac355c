"""From a mark to its Coin nodes."""

from __future__ import annotations

import numpy as np
from pivy import coin

from ....document.rules.declaration import Mark
from ... import unit_system
from .. import nodes

VEIL_TRANSPARENCY = 0.8


def node_of(mark: Mark, pose: np.ndarray) -> coin.SoNode:
    strokes, colour = nodes.posed(mark.strokes, pose), mark.key.colour
    node = nodes.group(
        nodes.lines(strokes, colour, mark.width, nodes.DASHED if mark.dashed else nodes.SOLID), name=mark.name
    )
    if mark.veil is not None:
        node.addChild(_veil(nodes.posed([mark.veil], pose)[0], colour))
    if mark.length is not None:
        node.addChild(nodes.group(nodes.caption(strokes[0].mean(axis=0), unit_system.length(mark.length)), on_top=True))
    return node


def _veil(strip: np.ndarray, colour: str) -> coin.SoNode:
    material, points, triangles = coin.SoMaterial(), coin.SoCoordinate3(), coin.SoTriangleStripSet()
    material.diffuseColor, material.transparency = nodes.rgb(colour), VEIL_TRANSPARENCY
    points.point.setValues(0, len(strip), strip.tolist())
    triangles.numVertices.setValue(len(strip))
    return nodes.group(material, points, triangles)
