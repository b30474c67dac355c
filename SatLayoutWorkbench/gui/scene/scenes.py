"""One scene for each document that has components, from the first time that the workbench opens."""

from __future__ import annotations

import functools
from typing import TYPE_CHECKING, Any

import FreeCAD
import FreeCADGui

from ...document import features
from ...document.storage import roles
from ..qt import QtCore, QtWidgets
from ..watch import QUIET_MS

if TYPE_CHECKING:
    from .scene import Scene

_scenes: dict[str, Scene] = {}


def scene_of(doc: FreeCAD.Document) -> Scene:
    from .scene import Scene  # Coin's bindings are slow to load

    name = doc.Name
    if name not in _scenes:
        _scenes[name] = Scene(doc)
        _scenes[name].watch.closed.connect(lambda: _scenes.pop(name).deleteLater())
        _scenes[name].refresh()
    return _scenes[name]


def follow_documents() -> None:
    _follower().look_soon()


@functools.cache
def _follower() -> _Follower:
    return _Follower()


class _Follower:
    """FreeCAD calls the `slot` methods by name."""

    def __init__(self) -> None:
        window = FreeCADGui.getMainWindow()
        self._timer = QtCore.QTimer(window)
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self._look)
        window.findChild(QtWidgets.QMdiArea).subWindowActivated.connect(self.look_soon)
        FreeCAD.addDocumentObserver(self)

    def look_soon(self, *_: Any) -> None:
        self._timer.start(QUIET_MS)

    slotCommitTransaction = slotActivateDocument = slotUndoDocument = slotRedoDocument = look_soon

    def _look(self) -> None:
        doc = FreeCAD.ActiveDocument
        if doc is None:
            return
        if doc.Restoring or doc.Recomputing:
            self.look_soon()
            return
        if doc.Name not in _scenes:
            features.revive(doc)
        if doc.Name in _scenes or roles.components(doc):
            scene_of(doc).attach()
