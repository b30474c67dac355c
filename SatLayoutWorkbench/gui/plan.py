"""Plans of the layers, seen from above."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator, Sequence

from satlayout.model.layer import Layer
from satlayout.model.layout import Placement
from satlayout.model.problem import Problem
from satlayout.model.shapes import Circle, Outline

from . import theme
from .qt import Qt, QtCore, QtGui, QtWidgets
from .widgets import plain_tooltip

PLATE, COLUMN, EDGE, FAULT = (QtGui.QColor(name) for name in ("#e4e8eb", "#a9b3bb", "#1c2733", "#e5392b"))
KEEP_OUT = QtGui.QColor("#4d5760")
GAP_PX = 3
LARGEST_PLAN_PX = 170


class Plans:
    """Draws any placements of one problem."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self._outline = _path(problem.bus.outline)
        self._footprints = {part.name: _path(part.footprint) for part in problem.components}

    def cells(self, area: QtCore.QRectF, columns: int) -> Iterator[tuple[Layer, QtCore.QRectF]]:
        layers = self.problem.bus.layers
        width, height = area.width() / columns, area.height() / math.ceil(len(layers) / columns)
        for index, layer in enumerate(layers):
            cell = QtCore.QRectF(index % columns * width, index // columns * height, width, height)
            yield layer, cell.adjusted(GAP_PX, GAP_PX, -GAP_PX, -GAP_PX)

    def to_pixels(self, cell: QtCore.QRectF) -> QtGui.QTransform:
        bounds = self._outline.boundingRect()
        scale = min(cell.width() / bounds.width(), cell.height() / bounds.height())
        centred = QtGui.QTransform.fromTranslate(cell.center().x(), cell.center().y())
        return centred.scale(scale, -scale).translate(-bounds.center().x(), -bounds.center().y())

    def footprint(self, at: Placement) -> QtGui.QPainterPath:
        return _moved(self._footprints[at.name], at.x, at.y, at.angle)

    def paint(
        self,
        painter: QtGui.QPainter,
        layer: Layer,
        cell: QtCore.QRectF,
        placements: Sequence[Placement],
        faulty: Collection[str] = (),
    ) -> None:
        painter.save()
        painter.setRenderHint(QtGui.QPainter.RenderHint.Antialiasing)
        painter.setClipRect(cell.adjusted(-GAP_PX, -GAP_PX, GAP_PX, GAP_PX))
        painter.setTransform(self.to_pixels(cell), True)
        pen = QtGui.QPen(EDGE, 0.7)
        pen.setCosmetic(True)
        painter.setPen(pen)
        for path, brush in (*self._structure(layer), *self._components(layer, placements, faulty)):
            painter.setBrush(brush)
            painter.drawPath(path)
        painter.restore()

    def thumbnail(self, placements: Sequence[Placement], width: int, pixel_ratio: float) -> QtGui.QPixmap:
        columns, rows = self.grid(most_columns=4)
        area = QtCore.QRectF(0, 0, width, width / max(columns, 2) * rows)
        picture = QtGui.QPixmap((area.size() * pixel_ratio).toSize())
        picture.setDevicePixelRatio(pixel_ratio)
        picture.fill(Qt.GlobalColor.transparent)
        painter = QtGui.QPainter(picture)
        for layer, cell in self.cells(area, columns):
            self.paint(painter, layer, cell, placements)
        painter.end()
        return picture

    def grid(self, most_columns: int) -> tuple[int, int]:
        count = len(self.problem.bus.layers)
        columns = min(count, max(most_columns, math.ceil(math.sqrt(count))))
        return columns, math.ceil(count / columns)

    def _structure(self, layer: Layer) -> Iterator[tuple[QtGui.QPainterPath, QtGui.QBrush]]:
        yield self._outline, QtGui.QBrush(PLATE)
        if self.problem.bus.column_radius:
            yield _path(Circle(self.problem.bus.column_radius)), QtGui.QBrush(COLUMN)
        bottom, top = layer.span(layer.headroom)
        for zone in self.problem.keep_outs:
            if zone.z[0] < top and zone.z[1] > bottom:
                yield _moved(_path(zone.footprint), zone.x, zone.y, zone.angle), QtGui.QBrush(KEEP_OUT)

    def _components(
        self, layer: Layer, placements: Sequence[Placement], faulty: Collection[str]
    ) -> Iterator[tuple[QtGui.QPainterPath, QtGui.QBrush]]:
        colour = theme.layer_colour(self.problem.bus.layers.index(layer))
        # See-through, so that it shows where two overlap.
        flagged = QtGui.QColor(FAULT.red(), FAULT.green(), FAULT.blue(), 170)
        for at in placements:
            if at.layer == layer.name:
                usual = colour.darker(150) if self.problem.component(at.name).fixed else colour
                yield self.footprint(at), QtGui.QBrush(flagged if at.name in faulty else usual)


class PlanView(QtWidgets.QWidget):
    """Every layer side by side. Hovering over a component names it."""

    def __init__(self, problem: Problem, most_columns: int = 2) -> None:
        super().__init__(objectName="plans")
        self._plans = Plans(problem)
        self._columns, self._rows = self._plans.grid(most_columns)
        self.placements: Sequence[Placement] = ()
        self.faulty: Collection[str] = ()

    def show_placements(self, placements: Sequence[Placement], faulty: Collection[str] = ()) -> None:
        self.placements, self.faulty = placements, faulty
        self.update()

    def name_at(self, point: QtCore.QPoint) -> str:
        for layer, cell in self._cells():
            if cell.contains(QtCore.QPointF(point)):
                spot = self._plans.to_pixels(cell).inverted()[0].map(QtCore.QPointF(point))
                here = (at for at in self.placements if at.layer == layer.name)
                return next((at.name for at in here if self._plans.footprint(at).contains(spot)), "")
        return ""

    def event(self, event: QtCore.QEvent) -> bool:
        if event.type() == QtCore.QEvent.Type.ToolTip:
            name = self.name_at(event.pos())
            self.setToolTip(name and plain_tooltip(name))
        return super().event(event)

    def resizeEvent(self, event: QtGui.QResizeEvent) -> None:
        side = min(self.width() // self._columns, LARGEST_PLAN_PX)
        self.setFixedHeight(self._rows * (side + self.fontMetrics().ascent()))

    def paintEvent(self, event: QtGui.QPaintEvent) -> None:
        painter = QtGui.QPainter(self)
        painter.setPen(theme.ink())
        for layer, cell in self._cells():
            self._plans.paint(painter, layer, cell, self.placements, self.faulty)
            painter.drawText(QtCore.QPointF(cell.left(), cell.top() - GAP_PX), layer.name)
        painter.end()

    def _cells(self) -> Iterator[tuple[Layer, QtCore.QRectF]]:
        for layer, cell in self._plans.cells(QtCore.QRectF(self.rect()), self._columns):
            yield layer, cell.adjusted(0, self.fontMetrics().ascent(), 0, 0)


def _path(shape: Outline) -> QtGui.QPainterPath:
    path = QtGui.QPainterPath()
    if isinstance(shape, Circle):
        path.addEllipse(QtCore.QPointF(), shape.radius, shape.radius)
    else:
        path.addPolygon(QtGui.QPolygonF([QtCore.QPointF(x, y) for x, y in shape.corners.tolist()]))
        path.closeSubpath()
    return path


def _moved(path: QtGui.QPainterPath, x: float, y: float, angle: float) -> QtGui.QPainterPath:
    return QtGui.QTransform.fromTranslate(x, y).rotate(angle).map(path)
