"""Before and after, and each limit with its margin."""

from __future__ import annotations

import numpy as np

from satlayout.model.layout import Layout
from satlayout.model.mass import MassProperties
from satlayout.model.problem import Problem
from satlayout.model.rules.balance import Reading, balance_readings

from .. import theme, unit_system
from ..qt import Qt, QtWidgets
from ..translate import tr
from ..widgets import plain_label, tinted

NONE = "–"


class FiguresTable(QtWidgets.QWidget):
    """`columns` are layouts under their titles. The last is the one judged."""

    def __init__(self, problem: Problem, columns: dict[str, Layout]) -> None:
        super().__init__(objectName="figures")
        self._grid = QtWidgets.QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setHorizontalSpacing(12)
        self._grid.setVerticalSpacing(2)
        self._grid.setColumnStretch(0, 1)
        for label in self._add_row(["", *columns, tr("Limit"), tr("Margin")]):
            tinted(label, theme.muted())
        figures = [
            unit_system.without_symbol(unit_system.inertia(layout.inertia_sum or 0.0)) for layout in columns.values()
        ]
        self._add_row([tr("Inertia, {unit}").format(unit=unit_system.inertia_unit().symbol), *figures])
        readings = [_readings(problem, layout) for layout in columns.values()]
        for index, judged in enumerate(readings[-1]):
            self._add_reading(judged, [column[index].value for column in readings])

    def _add_reading(self, judged: Reading, values: list[float]) -> None:
        is_cg = judged.rule == "cg"

        def text(value: float | None) -> str:
            return (
                NONE
                if value is None
                else unit_system.without_symbol((unit_system.length if is_cg else unit_system.angle)(value))
            )

        caption = tr("CG {axes}, {unit}") if is_cg else tr("Angle {axes}, °")
        limit = text(judged.tolerance)
        if judged.tolerance is not None:
            limit = f"{text(judged.target) if judged.target else ''} {'±' if is_cg else '≤'} {limit}".strip()
        caption = caption.format(axes=judged.axes, unit=unit_system.length_unit().symbol)
        labels = self._add_row([caption, *map(text, values), limit, text(judged.margin)])
        labels[0].setToolTip(tr("Centre of gravity") if is_cg else tr("Tilt of the principal axes of inertia"))
        if judged.margin is not None:
            labels[-1].setText(f"{labels[-1].text()} {'✓' if judged.holds else '✗'}")
            tinted(labels[-1], theme.good() if judged.holds else theme.bad())

    def _add_row(self, texts: list[str]) -> list[QtWidgets.QLabel]:
        labels, row = [plain_label(text, wrap=False) for text in texts], self._grid.rowCount()
        for column, label in enumerate(labels):
            self._grid.addWidget(
                label, row, column, Qt.AlignmentFlag.AlignRight if column else Qt.AlignmentFlag.AlignLeft
            )
        return labels


def _readings(problem: Problem, layout: Layout) -> list[Reading]:
    whole = MassProperties(problem.total_mass, np.array(layout.cg), np.array(layout.inertia))
    return balance_readings(problem.limits, whole)
