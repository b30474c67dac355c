"""A list of sentences about components. A click on one selects them, and zooms to them."""

from __future__ import annotations

from collections.abc import Sequence

import FreeCAD

from satlayout.model.rules import Violation

from ...document.storage import roles
from ..picking import bring_forward, select
from ..qt import Qt, QtWidgets, Signal
from ..scene.camera import look_at
from ..translate import tr
from .findings import Sentence

ZOOM_MARGIN = 2.0  # enough of the neighbours to tell where it is
MOST_LINES, LINE_PX = 12, 260


class Sentences(QtWidgets.QListWidget):
    shown = Signal(object)  # the names

    def __init__(self, doc: FreeCAD.Document, name: str, entries: Sequence[Sentence | Violation]) -> None:
        super().__init__(objectName=name, wordWrap=True, alternatingRowColors=True)
        self._doc, self._names = doc, [entry.components for entry in entries]
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setToolTip(tr("Click a line to select its components and zoom to them"))
        self.addItems([entry.text for entry in entries])
        metrics = self.fontMetrics()
        lines = sum(metrics.horizontalAdvance(entry.text) // LINE_PX + 1 for entry in entries[:MOST_LINES])
        self.setFixedHeight(metrics.height() * (min(lines, MOST_LINES) + 1))
        self.currentRowChanged.connect(self._show)
        self.clicked.connect(lambda index: self._show(index.row()))

    def _show(self, row: int) -> None:
        names = self._names[row]
        self.shown.emit(names)
        # A balance limit belongs to no component, but to the bus, where it can be edited.
        parts = [obj for name in names if (obj := roles.component_named(self._doc, name))]
        bring_forward(self._doc)
        select(parts if names else roles.with_role(self._doc, "Bus"))
        look_at(self._doc, parts, margin=ZOOM_MARGIN)
