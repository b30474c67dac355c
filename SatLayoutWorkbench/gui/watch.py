from __future__ import annotations

from typing import Any

import FreeCAD

from ..document.storage import roles
from .qt import QtCore, Signal

# One edit changes many properties. They are reported together once they pause for this long.
QUIET_MS = 150
_VIEW_ONLY = {"Visibility", "Label2"}


class DocumentWatch(QtCore.QObject):
    """Signals about one document. It stops by itself when its parent is deleted or the document closes."""

    changed = Signal()
    closed = Signal()

    def __init__(self, doc: FreeCAD.Document, parent: QtCore.QObject) -> None:
        super().__init__(parent)
        self._doc = doc
        self._quiet = QtCore.QTimer(self)
        self._quiet.setSingleShot(True)
        self._quiet.setInterval(QUIET_MS)
        self._quiet.timeout.connect(self._report)
        observer = self._observer = _Observer(doc.Name, self)
        self.destroyed.connect(lambda *_: observer.detach())

    @property
    def watching(self) -> bool:
        return self._observer.attached

    @property
    def pending(self) -> bool:
        """Whether there is a change that `changed` has yet to report."""
        return self._quiet.isActive()

    def stop(self) -> None:
        self._quiet.stop()
        self._observer.detach()

    def note_change(self) -> None:
        self._quiet.start()

    def _report(self) -> None:
        # A slow recompute lets timers fire, while its shapes are only half made.
        if self._doc.Recomputing:
            self.note_change()
        else:
            self.changed.emit()


class _Observer:
    """FreeCAD calls the `slot` methods by name."""

    def __init__(self, doc_name: str, watch: DocumentWatch) -> None:
        self._doc_name = doc_name
        self._watch: DocumentWatch | None = watch
        FreeCAD.addDocumentObserver(self)

    @property
    def attached(self) -> bool:
        return self._watch is not None

    def detach(self) -> None:
        if self._watch is not None:
            self._watch = None
            # Not at once: FreeCAD may be in the middle of calling this observer.
            QtCore.QTimer.singleShot(0, lambda: FreeCAD.removeDocumentObserver(self))

    def slotChangedObject(self, obj: Any, prop: str = "") -> None:
        if self._watch is None or getattr(obj.Document, "Name", "") != self._doc_name:
            return
        # A distance's figure is drawn by the scene, and hides with it.
        if prop not in _VIEW_ONLY or roles.role_of(obj) == "Distance":
            self._watch.note_change()

    slotCreatedObject = slotDeletedObject = slotChangedObject

    def slotDeletedDocument(self, doc: FreeCAD.Document) -> None:
        if (watch := self._watch) is not None and doc.Name == self._doc_name:
            watch.stop()
            watch.closed.emit()
