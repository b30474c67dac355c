"""A frame round each selected component that shows through the plates, which would otherwise hide it."""

from __future__ import annotations

from typing import Any

import FreeCAD
import FreeCADGui

from ..picking import selected_components
from ..qt import QtCore
from . import nodes
from .seen_box import seen_box

COLOUR = "#3dff6e"


class Spotlight:
    """FreeCAD calls the camel-case methods by name."""

    def __init__(self, doc: FreeCAD.Document, parent: QtCore.QObject) -> None:
        self._doc = doc
        self.node = nodes.group(on_top=True)
        # "Select all" comes as one call for each object.
        self._timer = QtCore.QTimer(parent)
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self.draw)
        FreeCADGui.Selection.addObserver(self)

    def stop(self) -> None:
        self._timer.stop()
        FreeCADGui.Selection.removeObserver(self)

    def draw(self) -> None:
        self.node.removeAllChildren()
        for edges in filter(None, map(seen_box, selected_components(self._doc))):
            self.node.addChild(nodes.group(nodes.lines(edges, COLOUR), name="Spotlight"))

    def addSelection(self, *_: Any) -> None:
        self._timer.start(0)

    removeSelection = setSelection = clearSelection = addSelection
