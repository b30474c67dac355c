from __future__ import annotations

from collections.abc import Callable, Sequence

from satlayout.files.lists.questions import Question

from ..qt import QtWidgets
from ..translate import tr
from ..widgets import plain_label

# With a ground of its own: on the mid-grey of FreeCAD's dark themes, no coloured text can be read.
OPEN_STYLE = "QLabel { color: #3d2600; background: #ffe9a8; padding: 1px 4px; border-radius: 3px; }"
LINES_SHOWN = 4.5  # the half shows that there are more
LINE_HEIGHT = 2.4  # in lines of text


class QuestionsView(QtWidgets.QScrollArea):
    """No answer is chosen beforehand: a guess that is accepted unread would be a silent misread."""

    def __init__(self, on_answer: Callable[[str, str], None]) -> None:
        super().__init__()
        self._on_answer = on_answer
        self._lines: dict[str, tuple[QtWidgets.QLabel, QtWidgets.QComboBox]] = {}
        self.setWidget(QtWidgets.QWidget())
        self.setWidgetResizable(True)
        self.setFrameShape(QtWidgets.QFrame.Shape.NoFrame)
        self._grid = QtWidgets.QGridLayout(self.widget())
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setColumnStretch(0, 1)

    def show_questions(self, questions: Sequence[Question]) -> None:
        asked = {question.key: question for question in questions}
        for key in self._lines.keys() - asked.keys():
            for widget in self._lines[key]:
                widget.hide()
        for key, question in asked.items():
            label, choice = self._lines.get(key) or self._add_line(key)
            label.setText(question.text)
            label.setStyleSheet("" if question.answer else OPEN_STYLE)
            choice.clear()
            if not question.answer:
                choice.addItem(tr("Choose…"), "")
            for value, text in question.options.items():
                choice.addItem(text, value)
            choice.setCurrentIndex(choice.findData(question.answer or ""))
            label.show()
            choice.show()
        self.setVisible(bool(asked))
        self.setFixedHeight(round(min(len(asked), LINES_SHOWN) * LINE_HEIGHT * self.fontMetrics().height()))

    def _add_line(self, key: str) -> tuple[QtWidgets.QLabel, QtWidgets.QComboBox]:
        label, choice = plain_label(), QtWidgets.QComboBox(objectName=f"question {key}")
        choice.setMinimumWidth(240)
        choice.activated.connect(lambda _: choice.currentData() and self._on_answer(key, choice.currentData()))
        self._grid.addWidget(label, len(self._lines), 0)
        self._grid.addWidget(choice, len(self._lines), 1)
        self._lines[key] = label, choice
        return label, choice
