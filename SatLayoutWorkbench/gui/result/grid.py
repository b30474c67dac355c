from __future__ import annotations

from collections.abc import Sequence

from .. import theme
from ..qt import Qt, QtWidgets
from ..widgets import plain_label, plain_tooltip, tinted

NONE = "–"
WIDEST_CAPTION_PX, WIDEST_TITLE_PX = 150, 80


class Grid(QtWidgets.QWidget):
    """Rows of figures, each with its caption on the left."""

    def __init__(self, name: str) -> None:
        super().__init__(objectName=name)
        self._grid = QtWidgets.QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setHorizontalSpacing(8)
        self._grid.setVerticalSpacing(2)
        self._grid.setColumnStretch(0, 1)

    def add_titles(self, texts: Sequence[str]) -> None:
        for column, label in enumerate(self.add_row(texts)):
            self._shorten(tinted(label, theme.muted()), WIDEST_TITLE_PX if column else WIDEST_CAPTION_PX)

    def add_row(self, texts: Sequence[str], tooltip: str = "") -> list[QtWidgets.QLabel]:
        labels, row = [plain_label(text, wrap=False) for text in texts], self._grid.rowCount()
        labels[0].setToolTip(tooltip)
        self._shorten(labels[0], WIDEST_CAPTION_PX)
        for column, label in enumerate(labels):
            side = Qt.AlignmentFlag.AlignRight if column else Qt.AlignmentFlag.AlignLeft
            self._grid.addWidget(label, row, column, side)
        return labels

    def _shorten(self, label: QtWidgets.QLabel, pixels: int) -> None:
        """A user's long name must not widen the panel."""
        if (short := self.fontMetrics().elidedText(label.text(), Qt.TextElideMode.ElideMiddle, pixels)) != label.text():
            label.setToolTip(plain_tooltip(label.text()))
            label.setText(short)


def judge(label: QtWidgets.QLabel, holds: bool) -> None:
    label.setText(f"{label.text()} {'✓' if holds else '✗'}")
    tinted(label, theme.good() if holds else theme.bad())
