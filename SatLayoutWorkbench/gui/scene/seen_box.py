from __future__ import annotations

import FreeCAD
import numpy as np
from pivy import coin

from satlayout.model.shapes import Rectangle

from ...document.rules.outlines import cage
from ...document.storage import tree
from . import nodes


def seen_box(obj: FreeCAD.DocumentObject) -> list[np.ndarray]:
    """The edges of a box round the object as it is drawn, exploded or not. No shape is read. Empty if it is hidden."""
    action = coin.SoGetBoundingBoxAction(coin.SbViewportRegion(1, 1))
    action.apply(obj.ViewObject.RootNode)
    box = action.getXfBoundingBox()
    if box.isEmpty():
        return []
    low, high = np.array(box.getMin().getValue()), np.array(box.getMax().getValue())
    edges = [(low + high) / 2 + stroke * (high - low) for stroke in cage(Rectangle(1, 1), 1)]
    return nodes.posed(edges, tree.outer_matrix(obj) @ np.array(box.getTransform().getValue()).T)
