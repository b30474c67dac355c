from __future__ import annotations

import zipfile
from pathlib import Path

import FreeCAD

from satlayout.files.text import replacing
from satlayout.studies.front import FrontPoint, front_points
from satlayout.studies.summary import Table, cell_text, read_summary
from satlayout.studies.trade_point import TradePoint

from .. import theme
from ..file_dialogs import ask_save
from ..messages import announce, reporting_errors
from ..qt import Qt, QtWidgets
from ..translate import tr
from ..widgets import button, heading, plain_label, tinted
from . import document_link
from .chosen import is_in_report, put_in_report
from .front import FrontChart
from .picture import Picture
from .trade_curve import trade_curve

MOST_ROWS_SHOWN = 8  # a longer table scrolls


class Results(QtWidgets.QWidget):
    """A finished study: its findings, plots and tables."""

    def __init__(self, doc: FreeCAD.Document, folder: Path) -> None:
        super().__init__(objectName="studyResults")
        self._doc, self._folder, self._summary = doc, folder, read_summary(folder)
        self._stale = tinted(
            plain_label(tr("The document has changed since this study ran."), "stale"), theme.caution()
        )
        in_report = QtWidgets.QCheckBox(tr("Include in the report"), checked=is_in_report(folder))
        in_report.toggled.connect(self._put_in_report)
        actions = QtWidgets.QHBoxLayout()
        actions.addWidget(in_report, 1)
        actions.addWidget(button(tr("Save files…"), self._save, tooltip=tr("The tables and plots, in a zip file")))
        column = QtWidgets.QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self._stale)
        column.addLayout(actions)
        self._applied = plain_label(name="applied")
        if curve := FrontChart(self._summary) if front_points(self._summary) else trade_curve(self._summary):
            curve.chosen.connect(self._apply)
            for widget in (heading(tr("Click a point to apply its design")), curve, self._applied):
                column.addWidget(widget)
        findings = plain_label("\n".join(f"• {text}" for text in self._summary.findings), "findings")
        findings.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        column.addWidget(findings)
        for plot in () if curve else self._summary.plots:
            column.addWidget(Picture(folder / plot.file, plot.title))
        for table in self._summary.tables:
            column.addWidget(heading(table.title))
            column.addWidget(_table_view(table))
        column.addStretch()
        self.compare_with_document()

    def compare_with_document(self) -> None:
        self._stale.setVisible(not document_link.is_subject(self._doc, self._summary))

    def _put_in_report(self, wanted: bool) -> None:
        with reporting_errors():
            put_in_report(self._folder, wanted)

    def _apply(self, point: TradePoint | FrontPoint, description: str) -> None:
        with reporting_errors():
            if isinstance(point, FrontPoint):
                document_link.apply_front_point(self._doc, self._folder, point)
            else:
                document_link.apply_point(self._doc, self._folder, self._summary, point)
            self._applied.setText(tr("Last applied: {design}. Undo takes it back.").format(design=description))

    def _save(self) -> None:
        if path := ask_save(tr("Save study"), tr("Zip files (*.zip)"), f"{self._doc.Label} {self._folder.name}.zip"):
            with replacing(path) as scratch, zipfile.ZipFile(scratch, "w", zipfile.ZIP_DEFLATED) as archive:
                for file in sorted(self._folder.glob("*.*")):
                    archive.write(file, file.name)
            announce(tr("Saved {path}").format(path=path))


def _table_view(table: Table) -> QtWidgets.QTableWidget:
    view = QtWidgets.QTableWidget(len(table.rows), len(table.columns), objectName="studyTable")
    view.setEditTriggers(QtWidgets.QAbstractItemView.EditTrigger.NoEditTriggers)
    view.setHorizontalHeaderLabels([column.replace(", ", ",\n") for column in table.columns])
    view.verticalHeader().hide()
    view.verticalHeader().setDefaultSectionSize(view.fontMetrics().height() + 6)
    for row, cells in enumerate(table.rows):
        for column, cell in enumerate(cells):
            item = QtWidgets.QTableWidgetItem(cell_text(cell))
            if not isinstance(cell, str):
                item.setTextAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
            view.setItem(row, column, item)
    view.resizeColumnsToContents()
    rows = min(len(table.rows), MOST_ROWS_SHOWN) * view.verticalHeader().defaultSectionSize()
    edges = view.horizontalHeader().sizeHint().height() + view.horizontalScrollBar().sizeHint().height()
    view.setFixedHeight(rows + edges + 2 * view.frameWidth())
    return view
