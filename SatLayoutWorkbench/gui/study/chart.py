"""Axes with points on them. Each point is a button, so the keyboard reaches it too."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from .. import theme
from ..qt import Qt, QtCore, QtGui, QtWidgets, Signal
from ..widgets import plain_tooltip

HEIGHT_PX = 200
DOT_PX = 14
MARGIN_PX = 10
_ALIGN = Qt.AlignmentFlag


class Axis(NamedTuple):
    title: str
    low: float
    high: float
    text: Callable[[float], str]

    def share(self, value: float) -> float:
        """A range that is flat to within the digits shown is drawn flat."""
        return 0.0 if self.text(self.low) == self.text(self.high) else (value - self.low) / (self.high - self.low)


class Mark(NamedTuple):
    x: float
    y: float
    description: str
    subject: object  # what `chosen` gives for it
    colour: str = ""


class Chart(QtWidgets.QWidget):
    """The marks are named `{name}Point`. A gap is a value of x that has no mark, and is crossed out at the top."""

    chosen = Signal(object, str)

    def __init__(
        self, name: str, across: Axis, up: Axis, marks: Sequence[Mark], joined: bool, gaps: Sequence[float] = ()
    ) -> None:
        super().__init__(objectName=f"{name}Curve")
        self.setFixedHeight(HEIGHT_PX)
        self._across, self._up, self._marks, self._joined, self._gaps = across, up, marks, joined, gaps
        self._dots = [_Dot(self, f"{name}Point", mark) for mark in marks]
        for mark, dot in zip(marks, self._dots, strict=True):
            dot.clicked.connect(partial(self._choose, mark))

    def _choose(self, mark: Mark, *_: object) -> None:
        self.chosen.emit(mark.subject, mark.description)

    def _area(self) -> QtCore.QRectF:
        metrics = self.fontMetrics()
        left = max(metrics.horizontalAdvance(self._up.text(end)) for end in (self._up.low, self._up.high))
        upright = metrics.height() + 2 * MARGIN_PX
        return QtCore.QRectF(self.rect()).adjusted(left + 2 * MARGIN_PX, upright, -2 * MARGIN_PX, -upright)

    def _place(self, x: float, y: float) -> QtCore.QPointF:
        area = self._area()
        return area.bottomLeft() + QtCore.QPointF(
            area.width() * self._across.share(x), -area.height() * self._up.share(y)
        )

    def resizeEvent(self, event: QtGui.QResizeEvent) -> None:
        for mark, dot in zip(self._marks, self._dots, strict=True):
            corner = self._place(mark.x, mark.y).toPoint() - QtCore.QPoint(DOT_PX // 2, DOT_PX // 2)
            dot.setGeometry(corner.x(), corner.y(), DOT_PX, DOT_PX)

    def paintEvent(self, event: QtGui.QPaintEvent) -> None:
        painter = QtGui.QPainter(self)
        painter.setRenderHint(QtGui.QPainter.RenderHint.Antialiasing)
        self._paint_axes(painter)
        if self._joined:
            painter.setPen(QtGui.QPen(theme.accent(), 2))
            painter.drawPolyline(QtGui.QPolygonF([self._place(mark.x, mark.y) for mark in self._marks]))
        painter.setPen(QtGui.QPen(theme.bad(), 2))
        for at in (QtCore.QPointF(self._place(x, self._up.low).x(), self._area().top()) for x in self._gaps):
            for arm in (QtCore.QPointF(4, 4), QtCore.QPointF(4, -4)):
                painter.drawLine(at - arm, at + arm)
        painter.end()

    def _paint_axes(self, painter: QtGui.QPainter) -> None:
        across, up, line = self._across, self._up, self.fontMetrics().height()
        frame = self._area().adjusted(-MARGIN_PX, -MARGIN_PX, MARGIN_PX, MARGIN_PX)
        painter.setPen(theme.muted())
        painter.drawLine(frame.topLeft(), frame.bottomLeft())
        painter.drawLine(frame.bottomLeft(), frame.bottomRight())
        below = QtCore.QRectF(frame.left(), frame.bottom() + 4, frame.width(), line)
        _write(painter, below, _ALIGN.AlignLeft, across.text(across.low))
        _write(painter, below, _ALIGN.AlignHCenter, across.title)
        _write(painter, below, _ALIGN.AlignRight, across.text(across.high))
        _write(painter, QtCore.QRectF(0, MARGIN_PX / 2, self.width(), line), _ALIGN.AlignLeft, up.title)
        ends = {self._place(across.low, end).y(): end for end in (up.low, up.high)} if self._marks else {}
        for y, end in ends.items():
            _write(painter, QtCore.QRectF(0, y - line / 2, frame.left() - 4, line), _ALIGN.AlignRight, up.text(end))


def _write(painter: QtGui.QPainter, box: QtCore.QRectF, alignment: Qt.AlignmentFlag, text: str) -> None:
    painter.drawText(box, text, QtGui.QTextOption(alignment))


class _Dot(QtWidgets.QAbstractButton):
    def __init__(self, chart: Chart, name: str, mark: Mark) -> None:
        super().__init__(chart, objectName=name, toolTip=plain_tooltip(mark.description))
        self._colour = mark.colour
        self.setAccessibleName(mark.description)
        self.setCursor(Qt.CursorShape.PointingHandCursor)

    def paintEvent(self, event: QtGui.QPaintEvent) -> None:
        painter = QtGui.QPainter(self)
        painter.setRenderHint(QtGui.QPainter.RenderHint.Antialiasing)
        painter.setPen(QtGui.QPen(theme.ink(), 2 if self.hasFocus() else 0.7))
        painter.setBrush(QtGui.QColor(self._colour) if self._colour else theme.accent())
        radius = 6.0 if self.hasFocus() else 4.5
        painter.drawEllipse(QtCore.QRectF(self.rect()).center(), radius, radius)
        painter.end()
