from __future__ import annotations

from collections.abc import Callable

from satlayout.files.lists.columns import ROLES, Column
from satlayout.files.lists.questions import IGNORE
from satlayout.files.lists.reading import Reading
from satlayout.files.lists.sheet import column_letter, text_of

from .. import theme
from ..qt import Qt, QtGui, QtWidgets
from ..translate import tr

ROWS_SHOWN = 100
COLUMN_WIDTH = 150


def role_names() -> dict[str, str]:
    names = {
        "name": tr("Name"),
        "shape": tr("Shape"),
        "size": tr("Sizes in one cell"),
        "length": tr("Length"),
        "width": tr("Width"),
        "height": tr("Height"),
        "diameter": tr("Diameter"),
        "radius": tr("Radius"),
        "length_or_diameter": tr("Length or diameter"),
        "length_or_radius": tr("Length or radius"),
        "length_unit": tr("Unit of length"),
        "mass": tr("Mass"),
        "unit_mass": tr("Mass of one unit"),
        "total_mass": tr("Mass of the line"),
        "mass_unit": tr("Unit of mass"),
        "quantity": tr("Quantity"),
        "margin": tr("Margin"),
        "layers": tr("Allowed layers"),
        "angles": tr("Allowed angles"),
        "clearance": tr("Clearance"),
        "thermal_radius": tr("Thermal radius"),
        "hot": tr("Hot"),
    }
    return {IGNORE: tr("Not read"), **{role: names[role] for role in ROLES}}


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

    def show_reading(self, reading: Reading) -> None:
        first = max(reading.header_row - 1, 0)
        rows = range(first, min(first + ROWS_SHOWN, len(reading.sheet.rows)))
        self.setRowCount(len(rows) + 1)
        self.setColumnCount(len(reading.columns))
        self.setHorizontalHeaderLabels([column_letter(column.index) for column in reading.columns])
        self.setVerticalHeaderLabels(["", *(str(row + 1) for row in rows)])
        bold, muted = self.font(), theme.muted(self)
        bold.setBold(True)
        for column in reading.columns:
            self.setColumnHidden(column.index, not (column.cells or column.text))
            if self.isColumnHidden(column.index):
                continue
            self._show_role(column)
            for place, row in enumerate(rows, 1):
                item = QtWidgets.QTableWidgetItem(text_of(reading.sheet.cell(row, column.index)))
                item.setData(Qt.ItemDataRole.FontRole, bold if row + 1 == reading.header_row else None)
                item.setData(Qt.ItemDataRole.ForegroundRole, None if column.role else muted)
                self.setItem(place, column.index, item)

    def _show_role(self, column: Column) -> None:
        choice = self.cellWidget(0, column.index)
        if choice is None:
            choice = _RoleChoice(objectName=f"role {column_letter(column.index)}", maxVisibleItems=len(ROLES) + 1)
            for role, text in role_names().items():
                choice.addItem(text, role)
            choice.activated.connect(lambda _: self._on_assign(column.index, choice.currentData()))
            self.setCellWidget(0, column.index, choice)
            self.setRowHeight(0, choice.sizeHint().height() + 2)
        choice.setCurrentIndex(choice.findData(column.role or IGNORE))
