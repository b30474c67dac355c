from __future__ import annotations

from satlayout.model.objectives import Objective
from satlayout.model.progress import Progress

from .. import scores, theme, unit_system
from ..qt import Qt, QtCore, QtGui, QtWidgets
from ..translate import tr

HEIGHT_PX = 100


class ConvergenceCurve(QtWidgets.QWidget):
    """The best score over the run, coming down towards the lower bound if there is one."""

    def __init__(self, objective: Objective) -> None:
        super().__init__(objectName="convergence")
        self._objective = objective
        self.setFixedHeight(HEIGHT_PX)
        self.steps: list[tuple[float, float]] = []  # the fraction of the run at which each best figure was found
        self.lower_bound: float | None = None
        self._now = 0.0

    def add(self, progress: Progress) -> None:
        self._now = progress.fraction
        if self._objective.is_inertia_alone:
            self.lower_bound = progress.lower_bound or self.lower_bound
        if progress.best is not None and (not self.steps or progress.best != self.steps[-1][1]):
            self.steps.append((progress.fraction, progress.best))
        self.update()

    def paintEvent(self, event: QtGui.QPaintEvent) -> None:
        painter = QtGui.QPainter(self)
        painter.setRenderHint(QtGui.QPainter.RenderHint.Antialiasing)
        line = self.fontMetrics().height()
        area = QtCore.QRectF(self.rect()).adjusted(1, line + 2, -2, -line - 2)
        painter.setPen(theme.muted())
        painter.drawLine(area.topLeft(), area.bottomLeft())
        if self.lower_bound is not None:
            caption = tr("Lower bound {figure}").format(figure=unit_system.inertia(self.lower_bound))
            painter.drawText(QtCore.QPointF(area.left(), area.bottom() + line - 1), caption)
            painter.setPen(QtGui.QPen(theme.muted(), 1, Qt.PenStyle.DashLine))
        painter.drawLine(area.bottomLeft(), area.bottomRight())
        if self.steps:
            self._paint_curve(painter, area)
        painter.end()

    def _paint_curve(self, painter: QtGui.QPainter, area: QtCore.QRectF) -> None:
        figures = [figure for _, figure in self.steps]
        high, low = max(figures), min(*figures, self.lower_bound or figures[0])
        painter.drawText(QtCore.QPointF(area.left(), area.top() - 4), scores.score_text(self._objective, high))
        points = [
            QtCore.QPointF(
                area.left() + fraction * area.width(), area.top() + (high - figure) / (high - low or 1) * area.height()
            )
            for fraction, figure in [*self.steps, (self._now, figures[-1])]
        ]
        painter.setPen(QtGui.QPen(theme.accent(), 2))
        painter.drawPolyline(QtGui.QPolygonF(points))
        painter.setBrush(theme.accent())
        painter.drawEllipse(points[-1], 2.0, 2.0)
