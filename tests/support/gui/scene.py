"""Where things are drawn in the 3D view."""

import FreeCADGui
import numpy as np
from pivy import coin


def seen_bounds(node):
    action = coin.SoGetBoundingBoxAction(coin.SbViewportRegion(100, 100))
    action.apply(node)
    box = action.getBoundingBox()
    return np.array([box.getMin().getValue(), box.getMax().getValue()])


def seen_centre(node):
    return tuple(seen_bounds(node).mean(axis=0).tolist())


def drawn(name):
    """The centre of each node of that name."""
    search = coin.SoSearchAction()
    search.setName(name)
    search.setInterest(coin.SoSearchAction.ALL)
    search.apply(FreeCADGui.ActiveDocument.ActiveView.getSceneGraph())
    return [seen_centre(path.getTail()) for path in search.getPaths()]
