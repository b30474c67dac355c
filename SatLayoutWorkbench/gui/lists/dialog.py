"""Shows what was understood of a list, and asks what it leaves open."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

import FreeCAD
import FreeCADGui

from satlayout.files.lists.decoding import CODE_PAGES
from satlayout.files.lists.questions import IGNORE, Choices
from satlayout.files.lists.sheet import Source

from .. import theme, unit_system
from ..messages import reporting_errors
from ..qt import QtCore, QtWidgets
from ..translate import tr
from ..widgets import heading, plain_label, tinted
from .columns_view import ColumnsView
from .preview import Preview
from .questions_view import QuestionsView
from .rows_view import RowsView

Buttons = QtWidgets.QDialogButtonBox


class ImportDialog(QtWidgets.QDialog):
    def __init__(self, doc: FreeCAD.Document | None, name: str, load: Callable[[str | None], Source]) -> None:
        preview = Preview(doc, load(None), Choices())  # first, since it may refuse the file
        super().__init__(FreeCADGui.getMainWindow())
        self.preview, self._doc, self._load = preview, doc, load
        self.setWindowTitle(tr("Import list: {name}").format(name=name))
        self._questions, self._columns, self._rows = QuestionsView(self._answer), ColumnsView(self._assign), RowsView()
        self._skip = QtWidgets.QCheckBox(objectName="skip")
        self._skip.toggled.connect(lambda _: self._show_readiness())
        self._totals, self._obstacle = plain_label(name="totals"), plain_label(name="obstacle")
        tinted(self._obstacle, theme.bad(self))
        buttons = Buttons(Buttons.StandardButton.Cancel)
        self._import = buttons.addButton(tr("Import"), Buttons.ButtonRole.AcceptRole)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        layout = QtWidgets.QVBoxLayout(self)
        layout.addLayout(self._source_row())
        layout.addWidget(self._columns, 2)
        layout.addWidget(self._questions)
        layout.addWidget(heading(tr("What each row becomes")))
        layout.addWidget(self._rows, 3)
        for widget in (self._totals, self._skip, self._obstacle, buttons):
            layout.addWidget(widget)
        self.resize(self.parent().size().boundedTo(QtCore.QSize(1080, 780)))
        self._show()

    def _source_row(self) -> QtWidgets.QHBoxLayout:
        source, row = self.preview.source, QtWidgets.QHBoxLayout()
        row.addWidget(heading(tr("What each column holds")), 1)
        self._sheet = QtWidgets.QComboBox(objectName="sheet")
        self._sheet.addItems([sheet.name for sheet in source.sheets if sheet.rows])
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

    def _change(self, choices: Choices, reload: bool = False) -> None:
        with reporting_errors():
            source = self._load(choices.answers["encoding"]) if reload else self.preview.source
            self.preview = Preview(self._doc, source, choices)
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
        self._columns.show_reading(reading)
        self._rows.show_rows(reading.rows, preview.matches)
        totals = tr(
            "New solids: {new}. Objects updated: {old}. Their mass: {mass}. Rows that are not equipment: {rest}."
        )
        rest = len(reading.rows) - len(preview.matches)
        self._totals.setText(
            totals.format(
                new=preview.new_count, old=preview.updated_count, mass=unit_system.mass(preview.mass), rest=rest
            )
        )
        self._skip.setText(tr("Go on without the rows that cannot be used ({count})").format(count=preview.bad_count))
        self._skip.setVisible(preview.bad_count > 0)
        self._show_readiness()

    def _show_readiness(self) -> None:
        obstacle = self._find_obstacle()
        self._obstacle.setText(obstacle)
        self._import.setEnabled(not obstacle)

    def _find_obstacle(self) -> str:
        preview, missing = self.preview, self.preview.reading.missing_columns
        if "name" in missing:
            return tr("No column of names was found. Set the header row, or say what each column holds.")
        if not preview.new_count + preview.updated_count:
            if "size" in missing:
                return tr("The list has no sizes, and no object has the label of a row. Add sizes, or model the units.")
            return tr("No row can be used.")
        if preview.reading.open_questions:
            return tr("Answer the questions above. Until then, the preview shows a guess.")
        if preview.bad_count and not self._skip.isChecked():
            return tr("Correct the list and import it again, or go on without those rows.")
        return ""
