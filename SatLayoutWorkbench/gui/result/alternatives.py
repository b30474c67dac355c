from __future__ import annotations

from collections.abc import Callable
from functools import partial

from satlayout.model.layout import Layout

from .. import scores
from ..messages import reporting_errors
from ..plans.faces import faces_of
from ..plans.painting import thumbnail
from ..qt import Qt, QtWidgets
from ..translate import tr
from .findings import Findings

THUMBNAIL_PX = 140
COLUMNS = 2


class Alternatives(QtWidgets.QWidget):
    """A thumbnail for each layout of a run. The one in use is pressed in."""

    def __init__(self, findings: Findings, apply: Callable[[Layout], None]) -> None:
        super().__init__(objectName="alternatives")
        self._apply = apply
        grid = QtWidgets.QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        faces, ratio = faces_of(findings.problem), self.devicePixelRatioF()
        for index, layout in enumerate(findings.choices):
            picture = thumbnail(faces, layout.placements, THUMBNAIL_PX, ratio)
            choice = QtWidgets.QToolButton(checkable=True, checked=layout.placements == findings.layout.placements)
            choice.setText(f"{index + 1}:  {scores.layout_text(findings.problem, layout)}")
            choice.setToolTip(tr("Move the components to this layout"))
            choice.setIcon(picture)
            choice.setIconSize(picture.size() / ratio)
            choice.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextUnderIcon)
            choice.setSizePolicy(QtWidgets.QSizePolicy.Policy.Expanding, QtWidgets.QSizePolicy.Policy.Fixed)
            choice.clicked.connect(partial(self._choose, choice, layout))
            grid.addWidget(choice, *divmod(index, COLUMNS))

    def _choose(self, choice: QtWidgets.QToolButton, layout: Layout, *_: object) -> None:
        choice.toggle()  # back as it was: a layout that applies brings a new panel
        with reporting_errors():
            self._apply(layout)
