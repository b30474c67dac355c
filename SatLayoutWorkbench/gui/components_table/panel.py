"""The table in its dock, kept in step with the document and with the selection."""

from __future__ import annotations

from typing import Any

import FreeCAD
import FreeCADGui

from .. import theme
from ..docks import close_dock
from ..messages import reporting_errors
from ..picking import select, selected_components
from ..progress import reading_progress
from ..qt import Qt, QtCore, QtWidgets
from ..translate import tr
from ..watch import DocumentWatch
from ..widgets import button, plain_label, tinted
from .columns import Column
from .editing import apply_changes, edit_in_form
from .entries import Entry, read_entries
from .model import CellEditors, ComponentsModel
from .totals import remarks_text, subsystems_text, totals_text

DOCK = "ComponentsTable"
WIDEST_COLUMN = 230
View, Selecting = QtWidgets.QAbstractItemView, QtCore.QItemSelectionModel.SelectionFlag


class _SelectionObserver:
    """FreeCAD calls these by name, once for each object, so the panel is told once they pause."""

    def __init__(self, timer: QtCore.QTimer) -> None:
        self._timer = timer

    def addSelection(self, *_: object) -> None:
        self._timer.start(0)

    removeSelection = setSelection = clearSelection = addSelection


class ComponentsPanel(QtWidgets.QWidget):
    def __init__(self, doc: FreeCAD.Document) -> None:
        with reading_progress() as on_progress:  # first, since it may be cancelled
            first_reading = read_entries(doc, on_progress)
        super().__init__()
        self._doc, self._is_following = doc, False
        self._cautions: list[str] = []
        self._view = self._make_view()
        self._totals, self._trouble = plain_label(name="totals", wrap=False), plain_label(name="trouble")
        self._subsystems, self._waiting = plain_label(name="subsystems"), plain_label(name="waiting", wrap=False)
        self._remarks = plain_label(name="remarks")
        tinted(self._trouble, theme.bad(self))
        self._edit = button(tr("Edit selected…"), self._edit_selected, tooltip=tr("Change many components at once"))
        footer, layout = QtWidgets.QHBoxLayout(), QtWidgets.QVBoxLayout(self)
        footer.addWidget(self._totals)
        footer.addWidget(self._subsystems, 3)
        footer.addWidget(self._waiting)
        footer.addWidget(self._trouble, 1)
        footer.addWidget(self._edit)
        layout.setContentsMargins(4, 4, 4, 4)
        layout.addWidget(self._view)
        layout.addWidget(self._remarks)
        layout.addLayout(footer)
        self._watch = DocumentWatch(doc, self)
        self._watch.changed.connect(self._refresh)
        self._watch.closed.connect(lambda: close_dock(DOCK))
        self._selection_timer = QtCore.QTimer(self, singleShot=True)
        self._selection_timer.timeout.connect(self._follow_selection)
        self._observer = _SelectionObserver(self._selection_timer)
        FreeCADGui.Selection.addObserver(self._observer)
        self._show(*first_reading)

    def retire(self) -> None:
        FreeCADGui.Selection.removeObserver(self._observer)
        self._selection_timer.stop()
        self._watch.stop()

    def _make_view(self) -> QtWidgets.QTableView:
        view = QtWidgets.QTableView(objectName="components", wordWrap=False)
        self._model = ComponentsModel(self._edit_cell, view)
        view.setModel(self._model)
        view.setItemDelegate(CellEditors(view))
        view.setSelectionBehavior(View.SelectionBehavior.SelectRows)
        view.setHorizontalScrollMode(View.ScrollMode.ScrollPerPixel)
        view.verticalHeader().hide()
        view.verticalHeader().setDefaultSectionSize(view.fontMetrics().height() + 6)
        header = view.horizontalHeader()
        header.setStretchLastSection(True)
        header.setHighlightSections(False)
        header.setDefaultAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
        header.setResizeContentsPrecision(100)
        header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        view.setSortingEnabled(True)
        view.selectionModel().selectionChanged.connect(self._lead_selection)
        self._model.modelReset.connect(lambda: self._selection_timer.start(0))
        return view

    def _refresh(self) -> None:
        if self._watch.watching:
            self._show(*read_entries(self._doc))

    def _show(self, entries: list[Entry], fault: str, cautions: list[str]) -> None:
        self._cautions = cautions
        self._model.show_entries(entries)
        for column, declared in enumerate(self._model.columns[:-1]):
            self._view.setColumnHidden(column, not declared.is_needed(entries))
            wanted = max(
                self._view.sizeHintForColumn(column) + 8, self._view.horizontalHeader().sectionSizeHint(column)
            )
            self._view.setColumnWidth(column, min(wanted, WIDEST_COLUMN))
        flagged = sum(bool(entry.problems) for entry in entries)
        self._trouble.setText(tr("With problems: {count}").format(count=flagged) if flagged else fault)
        waiting = sum(entry.is_waiting for entry in entries) if not fault and not flagged else 0
        self._waiting.setText(tr("Not laid out yet: {count}.").format(count=waiting) if waiting else "")
        self._subsystems.setText(subsystems_text(entries))
        self._subsystems.setVisible(bool(self._subsystems.text()))
        self._show_totals()

    def _show_totals(self) -> None:
        selected = self._selected()
        self._totals.setText(totals_text(self._model.entries, selected))
        self._remarks.setText(remarks_text(selected or self._model.entries, self._cautions))
        self._remarks.setVisible(bool(self._remarks.text()))
        self._edit.setEnabled(bool(selected))

    def _selected(self) -> list[Entry]:
        spans = self._view.selectionModel().selection()
        rows = {row for span in spans for row in range(span.top(), span.bottom() + 1)}
        return [self._model.entries[row] for row in sorted(rows)]

    def _lead_selection(self, *_: object) -> None:
        if not self._is_following and self._watch.watching:
            select(filter(None, (self._doc.getObject(entry.key) for entry in self._selected())))
            self._selection_timer.stop()  # the echo of our own change
        self._show_totals()

    def _follow_selection(self) -> None:
        keys = {obj.Name for obj in selected_components(self._doc)}
        indexes = [self._model.index(row, 0) for row, entry in enumerate(self._model.entries) if entry.key in keys]
        selection = QtCore.QItemSelection()
        for index in indexes:
            selection.select(index, index)
        self._is_following = True
        self._view.selectionModel().select(selection, Selecting.ClearAndSelect | Selecting.Rows)
        self._is_following = False
        if indexes:
            self._view.scrollTo(indexes[0].siblingAtColumn(max(self._view.columnAt(0), 0)))
        self._show_totals()

    def _edit_cell(self, entry: Entry, column: Column, value: Any) -> None:
        """An edit in one of several selected rows goes to them all."""
        selected = self._selected()
        entries = selected if any(other.key == entry.key for other in selected) else [entry]

        def apply() -> None:
            if self._watch.watching:
                with reporting_errors():
                    apply_changes(self._doc, entries, {column.setting: column.parse(value) if column.parse else value})
                self._refresh()

        # Once the cell's editor has closed: a message box would take its focus, and it would send its text again.
        QtCore.QTimer.singleShot(0, apply)

    def _edit_selected(self) -> None:
        edit_in_form(self._doc, self._selected(), self._model.columns)
