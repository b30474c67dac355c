"""Shows what was understood of a list, and asks what it leaves open."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Generic, TypeVar

import FreeCADGui

from satlayout.files.lists.decoding import CODE_PAGES
from satlayout.files.lists.questions import IGNORE, Choices
from satlayout.files.lists.sheet import Source

from ..messages import reporting_errors
from ..qt import QtCore, QtWidgets
from ..translate import tr
from ..widgets import heading, plain_label
from .columns_view import ColumnsView
from .preview import Preview
from .questions_view import OPEN_STYLE, QuestionsView
from .rows_view import RowsView

Buttons = QtWidgets.QDialogButtonBox
P = TypeVar("P", bound=Preview)


class ImportDialog(QtWidgets.QDialog, Generic[P]):
    def __init__(
        self, title: str, load: Callable[[str | None], Source], preview_of: Callable[[Source, Choices, bool | None], P]
    ) -> None:
        """`load` takes an encoding. `preview_of` is also told whether the user has asked for a revision."""
        preview = preview_of(load(None), Choices(), None)  # first, since it may refuse the file
        super().__init__(FreeCADGui.getMainWindow())
        self.preview, self._preview_of, self._load = preview, preview_of, load
        self.setWindowTitle(title)
        self._questions, self._columns = QuestionsView(self._answer), ColumnsView(self._assign)
        self._rows, self._notes = RowsView(preview.headings()), plain_label(name="notes")
        self._revise = QtWidgets.QCheckBox(tr("It is a new issue of an earlier list: resize and delete to match"))
        self._revise.setObjectName("revise")
        self._revise.clicked.connect(lambda _=False: self._choose_revision())
        self._wants_revision: bool | None = None
        self._skip = QtWidgets.QCheckBox(objectName="skip")
        self._skip.toggled.connect(lambda _: self._show_readiness())
        self._totals, self._obstacle = plain_label(name="totals"), plain_label(name="obstacle")
        self._obstacle.setStyleSheet(OPEN_STYLE)
        buttons = Buttons(Buttons.StandardButton.Cancel)
        self._import = buttons.addButton(tr("Import"), Buttons.ButtonRole.AcceptRole)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        layout = QtWidgets.QVBoxLayout(self)
        layout.addLayout(self._source_row())
        layout.addWidget(self._columns, 2)
        layout.addWidget(self._notes)
        layout.addWidget(self._questions)
        layout.addWidget(heading(tr("What each row becomes")))
        layout.addWidget(self._rows, 3)
        for widget in (self._totals, self._revise, self._skip, self._obstacle, buttons):
            layout.addWidget(widget)
        self.resize((self.parent().size() - QtCore.QSize(40, 80)).boundedTo(QtCore.QSize(1180, 780)))
        self._show()

    def _source_row(self) -> QtWidgets.QHBoxLayout:
        source, row = self.preview.source, QtWidgets.QHBoxLayout()
        row.addWidget(heading(tr("What each column holds")), 1)
        self._sheet = QtWidgets.QComboBox(objectName="sheet")
        self._sheet.addItems([sheet.name for sheet in source.sheets if sheet.filled])
        self._sheet.activated.connect(lambda _: self._answer("sheet", self._sheet.currentText()))
        self._encoding = QtWidgets.QComboBox(objectName="encoding")
        for name, script in CODE_PAGES.items():
            self._encoding.addItem(f"{script} ({name})", name)
        self._encoding.activated.connect(lambda _: self._answer("encoding", self._encoding.currentData()))
        self._header = QtWidgets.QSpinBox(objectName="header", keyboardTracking=False, specialValueText=tr("None"))
        self._header.valueChanged.connect(lambda number: self._change(replace(self.preview.choices, header_row=number)))
        for caption, widget, applies in (
            (tr("Sheet:"), self._sheet, self._sheet.count() > 1),
            (tr("Encoding:"), self._encoding, source.encoding and not source.doubtful_text),
            (tr("Header row:"), self._header, True),
        ):
            if applies:
                row.addWidget(plain_label(caption, wrap=False))
                row.addWidget(widget)
        return row

    def _answer(self, key: str, value: str) -> None:
        # Nothing that was said of one sheet holds for another.
        is_other_sheet = key == "sheet" and value != self.preview.reading.sheet.name
        self._change((Choices() if is_other_sheet else self.preview.choices).answering(key, value), key == "encoding")

    def _assign(self, index: int, role: str) -> None:
        choices = self.preview.choices
        others = {k: other for k, other in choices.roles.items() if other != role or role == IGNORE}
        self._change(replace(choices, roles={**others, index: role}))

    def _choose_revision(self) -> None:
        self._wants_revision = self._revise.isChecked()
        self._change(self.preview.choices)

    def _change(self, choices: Choices, reload: bool = False) -> None:
        with reporting_errors():
            source = self._load(choices.answers["encoding"]) if reload else self.preview.source
            self.preview = self._preview_of(source, choices, self._wants_revision)
        self._show()

    def _show(self) -> None:
        preview, reading = self.preview, self.preview.reading
        self._sheet.setCurrentText(reading.sheet.name)
        self._encoding.setCurrentIndex(self._encoding.findData(preview.source.encoding))
        self._header.blockSignals(True)
        self._header.setRange(0, len(reading.sheet.rows))
        self._header.setValue(reading.header_row)
        self._header.blockSignals(False)
        self._questions.show_questions(reading.questions)
        self._columns.show_reading(reading, preview.role_names())
        self._rows.show_lines(preview.lines())
        self._totals.setText(preview.totals())
        self._notes.setText(" ".join(reading.notes))
        self._notes.setVisible(bool(reading.notes))
        self._revise.setVisible(preview.offers_revision)
        self._revise.setChecked(preview.is_revision)
        self._skip.setText(tr("Go on without the rows that cannot be used ({count})").format(count=preview.bad_count))
        self._skip.setVisible(preview.bad_count > 0)
        self._show_readiness()

    def _show_readiness(self) -> None:
        obstacle = self._find_obstacle()
        self._obstacle.setText(obstacle)
        self._obstacle.setVisible(bool(obstacle))
        self._import.setEnabled(not obstacle)

    def _find_obstacle(self) -> str:
        preview = self.preview
        if obstacle := preview.obstacle():
            return obstacle
        if preview.reading.open_questions:
            return tr("Answer the questions above. Until then, the preview shows a guess.")
        if preview.bad_count and not self._skip.isChecked():
            return tr("Correct the list and import it again, or go on without those rows.")
        return ""
