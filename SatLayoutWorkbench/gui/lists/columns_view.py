from __future__ import annotations

from collections.abc import Callable, Mapping

from satlayout.files.lists.columns import Column
from satlayout.files.lists.questions import IGNORE
from satlayout.files.lists.reading import Reading
from satlayout.files.lists.sheet import column_letter, text_of

from .. import theme
from ..qt import Qt, QtGui, QtWidgets
from ..translate import tr

ROWS_SHOWN = 100
ROLES_SHOWN = 20
COLUMN_WIDTH = 150


class _RoleChoice(QtWidgets.QComboBox):
    def wheelEvent(self, event: QtGui.QWheelEvent) -> None:
        """Scrolling the table must not change a role."""
        event.ignore()


class ColumnsView(QtWidgets.QTableWidget):
    """The first rows as they are in the list, under a choice of role for each column."""

    def __init__(self, on_assign: Callable[[int, str], None]) -> None:
        super().__init__(objectName="columns")
        self._on_assign = on_assign
        self.setEditTriggers(QtWidgets.QAbstractItemView.EditTrigger.NoEditTriggers)
        self.setSelectionMode(QtWidgets.QAbstractItemView.SelectionMode.NoSelection)
        self.setHorizontalScrollMode(QtWidgets.QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.setWordWrap(False)
        self.horizontalHeader().setDefaultSectionSize(COLUMN_WIDTH)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)

    def show_reading(self, reading: Reading, roles: Mapping[str, str]) -> None:
        """A matrix has no `roles`."""
        first = max(reading.header_row - 1, 0)
        rows = [row for row in reading.sheet.filled if row >= first][:ROWS_SHOWN]
        self.setRowCount(len(rows) + 1)
        self.setColumnCount(len(reading.columns))
        self.setHorizontalHeaderLabels([column_letter(column.index) for column in reading.columns])
        self.setVerticalHeaderLabels(["", *(str(row + 1) for row in rows)])
        bold, muted = self.font(), theme.muted(self)
        bold.setBold(True)
        self.setRowHidden(0, not roles)
        for column in reading.columns:
            self.setColumnHidden(column.index, bool(roles) and not (column.cells or column.text))
            if self.isColumnHidden(column.index):
                continue
            if roles:
                self._show_role(column, roles)
            for place, row in enumerate(rows, 1):
                item = QtWidgets.QTableWidgetItem(text_of(reading.sheet.cell(row, column.index)))
                item.setData(Qt.ItemDataRole.FontRole, bold if row + 1 == reading.header_row else None)
                item.setData(Qt.ItemDataRole.ForegroundRole, None if column.role or not roles else muted)
                self.setItem(place, column.index, item)

    def _show_role(self, column: Column, roles: Mapping[str, str]) -> None:
        choice = self.cellWidget(0, column.index)
        if choice is None:
            choice = _RoleChoice(objectName=f"role {column_letter(column.index)}", maxVisibleItems=ROLES_SHOWN)
            # Some dark themes give a choice inside a table black text.
            choice.setStyleSheet(f"QComboBox {{ color: {theme.ink(self).name()}; }}")
            for role, text in {IGNORE: tr("Not read"), **roles}.items():
                choice.addItem(text, role)
            choice.activated.connect(lambda _: self._on_assign(column.index, choice.currentData()))
            self.setCellWidget(0, column.index, choice)
            self.setRowHeight(0, choice.sizeHint().height() + 2)
        choice.setCurrentIndex(choice.findData(column.role or IGNORE))
