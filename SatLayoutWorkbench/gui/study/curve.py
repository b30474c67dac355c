from __future__ import annotations

from functools import partial

from satlayout.studies.trade_point import TradePoint

from .. import theme, unit_system
from ..qt import Qt, QtCore, QtGui, QtWidgets, Signal
from ..translate import tr
from ..widgets import plain_tooltip

HEIGHT_PX = 180
DOT_PX = 20
_ALIGN = Qt.AlignmentFlag


class TradeCurve(QtWidgets.QWidget):
    """The inertia sum against a setting. Each valid point is a button, so the keyboard reaches it too."""

    chosen = Signal(object)

    def __init__(self, points: list[TradePoint], label: str, unit: str) -> None:
        super().__init__(objectName="tradeCurve")
        self.setFixedHeight(HEIGHT_PX)
        self._points, self._label = points, label
        self._value_text = unit_system.length if unit == "mm" else unit_system.angle
        self._figures = [point.inertia_sum for point in points if point.inertia_sum is not None]
        self._dots = {point: _Dot(self, objectName="tradePoint") for point in points if point.inertia_sum is not None}
        for point, dot in self._dots.items():
            dot.setToolTip(plain_tooltip(self.describe(point)))
            dot.setAccessibleName(self.describe(point))
            dot.setCursor(Qt.CursorShape.PointingHandCursor)
            dot.clicked.connect(partial(self._choose, point))

    def describe(self, point: TradePoint) -> str:
        return f"{self._label} {self._value_text(point.value)}, {unit_system.inertia(point.inertia_sum or 0.0)}"

    def _choose(self, point: TradePoint, *_: object) -> None:
        self.chosen.emit(point)

    def _area(self) -> QtCore.QRectF:
        metrics = self.fontMetrics()
        left = metrics.horizontalAdvance(unit_system.inertia(max(self._figures, default=0.0))) + DOT_PX
        return QtCore.QRectF(self.rect()).adjusted(left, DOT_PX, -DOT_PX, -DOT_PX - metrics.height())

    def _place(self, point: TradePoint) -> QtCore.QPointF:
        """A point with no layout is at the top."""
        area, first, last = self._area(), self._points[0].value, self._points[-1].value
        x = area.left() + area.width() * (point.value - first) / (last - first or 1)
        if point.inertia_sum is None:
            return QtCore.QPointF(x, area.top())
        low, high = min(self._figures), max(self._figures)
        # A curve that is flat to within the digits shown is drawn flat.
        rise = (
            (point.inertia_sum - low) / (high - low) if unit_system.inertia(high) != unit_system.inertia(low) else 0.0
        )
        return QtCore.QPointF(x, area.bottom() - area.height() * rise)

    def resizeEvent(self, event: QtGui.QResizeEvent) -> None:
        for point, dot in self._dots.items():
            corner = self._place(point).toPoint() - QtCore.QPoint(DOT_PX // 2, DOT_PX // 2)
            dot.setGeometry(corner.x(), corner.y(), DOT_PX, DOT_PX)

    def paintEvent(self, event: QtGui.QPaintEvent) -> None:
        painter = QtGui.QPainter(self)
        painter.setRenderHint(QtGui.QPainter.RenderHint.Antialiasing)
        self._paint_axes(painter)
        painter.setPen(QtGui.QPen(theme.accent(), 2))
        painter.drawPolyline(QtGui.QPolygonF([self._place(point) for point in self._dots]))
        painter.setPen(QtGui.QPen(theme.bad(), 2))
        for at in (self._place(point) for point in self._points if point not in self._dots):
            for arm in (QtCore.QPointF(4, 4), QtCore.QPointF(4, -4)):
                painter.drawLine(at - arm, at + arm)
        painter.end()

    def _paint_axes(self, painter: QtGui.QPainter) -> None:
        frame = self._area().adjusted(-DOT_PX / 2, -DOT_PX / 2, DOT_PX / 2, DOT_PX / 2)
        line = self.fontMetrics().height()
        painter.setPen(theme.muted())
        painter.drawLine(frame.topLeft(), frame.bottomLeft())
        painter.drawLine(frame.bottomLeft(), frame.bottomRight())
        below = QtCore.QRectF(frame.left(), frame.bottom() + 4, frame.width(), line)
        _write(painter, below, _ALIGN.AlignLeft, self._value_text(self._points[0].value))
        _write(painter, below, _ALIGN.AlignRight, self._value_text(self._points[-1].value))
        if len(self._dots) < len(self._points):
            _write(painter, below, _ALIGN.AlignHCenter, tr("×: none found"))
        ranked = sorted(self._dots, key=lambda point: point.inertia_sum or 0.0)
        for y, point in {self._place(point).y(): point for point in ranked[:1] + ranked[-1:]}.items():
            beside = QtCore.QRectF(0, y - line / 2, frame.left() - 4, line)
            _write(painter, beside, _ALIGN.AlignRight, unit_system.inertia(point.inertia_sum or 0.0))


def _write(painter: QtGui.QPainter, box: QtCore.QRectF, alignment: Qt.AlignmentFlag, text: str) -> None:
    painter.drawText(box, text, QtGui.QTextOption(alignment))


class _Dot(QtWidgets.QAbstractButton):
    def paintEvent(self, event: QtGui.QPaintEvent) -> None:
        painter = QtGui.QPainter(self)
        painter.setRenderHint(QtGui.QPainter.RenderHint.Antialiasing)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(theme.accent())
        radius = 8.0 if self.hasFocus() else 5.0
        painter.drawEllipse(QtCore.QRectF(self.rect()).center(), radius, radius)
        painter.end()
