from __future__ import annotations

import re
from collections.abc import Callable
from typing import Any

from .. import theme
from ..qt import Qt, QtCore, QtWidgets
from ..translate import tr
from ..widgets import plain_tooltip
from .columns import Column, columns
from .entries import Entry

Role = Qt.ItemDataRole
ROOT = QtCore.QModelIndex()


class ComponentsModel(QtCore.QAbstractTableModel):
    """It only shows. An edit goes to `on_edit`, and comes back from the document."""

    def __init__(self, on_edit: Callable[[Entry, Column, Any], None], view: QtWidgets.QWidget) -> None:
        super().__init__(view)
        self.entries: list[Entry] = []
        self.columns = columns()
        self._on_edit, self._bad = on_edit, theme.bad(view)
        self._caution = theme.caution(view)
        self._warning = view.style().standardIcon(QtWidgets.QStyle.StandardPixmap.SP_MessageBoxWarning)
        self._sorting = -1, Qt.SortOrder.AscendingOrder

    def show_entries(self, entries: list[Entry]) -> None:
        """While the components are the same, the rows stay where they are, under the user's hand."""
        fresh = {entry.key: entry for entry in entries}
        if entries and fresh.keys() == {entry.key for entry in self.entries}:
            self.entries = [fresh[entry.key] for entry in self.entries]
            self.dataChanged.emit(self.index(0, 0), self.index(len(entries) - 1, len(self.columns) - 1))
        else:
            self._rearrange(entries)

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        self._sorting = column, order
        self._rearrange(self.entries)

    def _rearrange(self, entries: list[Entry]) -> None:
        index, order = self._sorting
        if index >= 0:
            descending = order == Qt.SortOrder.DescendingOrder
            entries = sorted(entries, key=lambda entry: _sort_key(self.columns[index], entry), reverse=descending)
        self.beginResetModel()
        self.entries = entries
        self.endResetModel()

    def rowCount(self, parent: QtCore.QModelIndex = ROOT) -> int:
        return 0 if parent.isValid() else len(self.entries)

    def columnCount(self, parent: QtCore.QModelIndex = ROOT) -> int:
        return 0 if parent.isValid() else len(self.columns)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if orientation != Qt.Orientation.Horizontal:
            return None
        column = self.columns[section]
        if role == Role.ToolTipRole:
            bare = tr("A bare number is in {unit}").format(unit=column.unit())
            return f"{column.tooltip}. {bare}" if column.unit() else column.tooltip
        return column.title if role == Role.DisplayRole else None

    def flags(self, index: QtCore.QModelIndex) -> Any:
        column, flags = self.columns[index.column()], Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
        if not column.setting:
            return flags
        return flags | (Qt.ItemFlag.ItemIsUserCheckable if column.is_tick else Qt.ItemFlag.ItemIsEditable)

    def data(self, index: QtCore.QModelIndex, role: int = Role.DisplayRole) -> Any:
        entry, column = self.entries[index.row()], self.columns[index.column()]
        if role in (Role.DisplayRole, Role.EditRole):
            return column.text(entry)
        if role == Role.CheckStateRole and column.is_tick:
            return Qt.CheckState.Checked if column.value(entry) else Qt.CheckState.Unchecked
        if role == Role.ForegroundRole and entry.problems:
            return self._bad
        if role == Role.ForegroundRole and column is self.columns[-1]:
            return self._caution
        if role == Role.DecorationRole and index.column() == 0 and entry.cautions:
            return self._warning
        if role == Role.ToolTipRole:
            shown = [column.text(entry)] if column.setting and column.text(entry) else []
            return plain_tooltip("\n".join([entry.label, *shown, *entry.remarks]))
        return None

    def setData(self, index: QtCore.QModelIndex, value: Any, role: int = Role.EditRole) -> bool:
        entry, column = self.entries[index.row()], self.columns[index.column()]
        if column.is_tick:
            self._on_edit(entry, column, not column.value(entry))
        elif value.strip() != column.text(entry):  # the figure that is shown is rounded, and must not be written back
            self._on_edit(entry, column, value.strip())
        return True


class CellEditors(QtWidgets.QStyledItemDelegate):
    """A cell that is being edited shows the unit that it reads."""

    def createEditor(self, parent: QtWidgets.QWidget, option: Any, index: QtCore.QModelIndex) -> QtWidgets.QWidget:
        editor = super().createEditor(parent, option, index)
        editor.setPlaceholderText(index.model().columns[index.column()].unit())
        return editor


def _sort_key(column: Column, entry: Entry) -> Any:
    """Text sorts with its numbers in order: C2 before C10."""
    if column.number:
        return column.number(entry) or 0
    return [
        int(part) if k % 2 else part for k, part in enumerate(re.split(r"([0-9]{1,9})", column.text(entry).casefold()))
    ]
