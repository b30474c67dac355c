from __future__ import annotations

from collections.abc import Sequence

from .. import theme
from ..qt import Qt, QtWidgets
from ..widgets import plain_tooltip
from .preview import BAD, CAUTION, MUTED, NEWS, Line

WIDEST_COLUMN = 320


class RowsView(QtWidgets.QTreeWidget):
    """Every row of the list. Those that need the user's eye come first."""

    def __init__(self, headings: Sequence[str]) -> None:
        super().__init__(objectName="rows", rootIsDecorated=False, uniformRowHeights=True)
        self.setHeaderLabels(list(headings))

    def show_lines(self, lines: Sequence[Line]) -> None:
        colours = {
            BAD: theme.bad(self),
            CAUTION: theme.caution(self),
            NEWS: theme.accent(self),
            MUTED: theme.muted(self),
        }
        self.clear()
        for line in sorted(lines, key=lambda line: line.tone):
            item = QtWidgets.QTreeWidgetItem(line.cells)
            for column, text in enumerate(line.cells):
                item.setData(column, Qt.ItemDataRole.ForegroundRole, colours.get(line.tone))
                item.setToolTip(column, plain_tooltip(text) if text else "")
            self.addTopLevelItem(item)
        for column in range(self.columnCount()):
            self.resizeColumnToContents(column)
            if column < self.columnCount() - 1:
                self.setColumnWidth(column, min(self.columnWidth(column) + 12, WIDEST_COLUMN))
