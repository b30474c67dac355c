"""Small widgets that every panel uses."""

from __future__ import annotations

import html
from collections.abc import Callable, Sequence
from typing import TypeVar

import FreeCADGui

from . import theme
from .messages import reporting_errors
from .qt import Qt, QtCore, QtGui, QtWidgets, run_modal
from .resources import icon

Answer = TypeVar("Answer")


def plain_label(text: str = "", name: str = "", wrap: bool = True) -> QtWidgets.QLabel:
    """A label that never reads its text as markup."""
    label = QtWidgets.QLabel()
    label.setObjectName(name)
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setWordWrap(wrap)
    label.setText(text)
    return label


def heading(text: str, name: str = "", scale: float = 1.0) -> QtWidgets.QLabel:
    label = plain_label(text, name)
    font = label.font()
    font.setBold(True)
    font.setPointSizeF(label.fontInfo().pointSizeF() * scale)
    label.setFont(font)
    return label


def tinted(label: QtWidgets.QLabel, colour: QtGui.QColor) -> QtWidgets.QLabel:
    """By style sheet, since under a theme that would overrule a palette."""
    label.setStyleSheet(f"QLabel {{ color: {colour.name()}; }}")
    return label


def scrolling(content: QtWidgets.QWidget) -> QtWidgets.QScrollArea:
    """Up and down only."""
    area = _Scrolling()
    area.setFrameShape(QtWidgets.QFrame.Shape.NoFrame)
    if colour := theme.backdrop():
        area.setStyleSheet(f"QScrollArea {{ background-color: {colour}; }}")
    area.setWidgetResizable(True)
    area.setWidget(content)
    area.fit_width()
    return area


class _Scrolling(QtWidgets.QScrollArea):
    def fit_width(self) -> None:
        if content := self.widget():
            narrowest = max(content.minimumWidth(), content.minimumSizeHint().width())
            border = self.width() - self.contentsRect().width()  # a theme may add one
            self.setMinimumWidth(narrowest + self.verticalScrollBar().sizeHint().width() + border)

    def viewportEvent(self, event: QtCore.QEvent) -> bool:
        if event.type() in (QtCore.QEvent.Type.LayoutRequest, QtCore.QEvent.Type.Show):
            self.fit_width()
        return super().viewportEvent(event)


def folded(title: str, content: QtWidgets.QWidget) -> QtWidgets.QWidget:
    """The content is out of sight until its title is clicked."""

    def unfold(shown: bool) -> None:
        switch.setArrowType(Qt.ArrowType.DownArrow if shown else Qt.ArrowType.RightArrow)
        content.setVisible(shown)

    switch = QtWidgets.QToolButton(text=title, checkable=True, autoRaise=True)
    switch.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    switch.toggled.connect(unfold)
    whole = QtWidgets.QWidget()
    column = QtWidgets.QVBoxLayout(whole)
    column.setContentsMargins(0, 0, 0, 0)
    column.addWidget(switch)
    column.addWidget(content)
    unfold(False)
    return whole


def plain_tooltip(text: str) -> str:
    """Tooltips have no plain mode, so the text is escaped instead."""
    return "<p>" + html.escape(text).replace("\n", "<br>") + "</p>"


def button(text: str, action: Callable[[], object], icon_name: str = "", tooltip: str = "") -> QtWidgets.QPushButton:
    def clicked() -> None:
        with reporting_errors():
            action()

    made = QtWidgets.QPushButton(text)
    made.setToolTip(tooltip)
    if icon_name:
        made.setIcon(icon(icon_name))
    made.clicked.connect(clicked)
    return made


def ask_fields(
    title: str, intro: str, rows: Sequence[tuple[str, QtWidgets.QWidget]], read: Callable[[], Answer]
) -> Answer | None:
    """A form with OK and Cancel. It returns what `read` does, and stays open while that raises an InputError."""
    dialog = QtWidgets.QDialog(FreeCADGui.getMainWindow())
    dialog.setWindowTitle(title)
    dialog.setMinimumWidth(420)
    answers: list[Answer] = []

    def accept() -> None:
        with reporting_errors():
            answers.append(read())
            dialog.accept()

    standard = QtWidgets.QDialogButtonBox.StandardButton
    buttons = QtWidgets.QDialogButtonBox(standard.Ok | standard.Cancel)
    buttons.accepted.connect(accept)
    buttons.rejected.connect(dialog.reject)
    form = QtWidgets.QFormLayout(dialog)
    form.addRow(plain_label(intro))
    for caption, field in rows:
        form.addRow(*([plain_label(caption, wrap=False)] if caption else []), field)
    form.addRow(buttons)
    for edit in dialog.findChildren(QtWidgets.QLineEdit):
        _keep_hint_readable(edit)
    run_modal(dialog)
    dialog.deleteLater()
    return answers[0] if answers else None


def _keep_hint_readable(edit: QtWidgets.QLineEdit) -> None:
    """Dark style sheets turn a field pale when it has the focus, and Qt leaves its placeholder pale too."""
    edit.ensurePolished()
    if edit.placeholderText() and edit.palette().color(QtGui.QPalette.ColorRole.Text).lightness() > 128:
        edit.setStyleSheet("QLineEdit:focus { background-color: #383838; color: white; }")
