"""What the plan of each layer shows, as paths in the layer's own frame."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

from satlayout.model.layout import Placement
from satlayout.model.problem import Problem
from satlayout.model.shapes import Circle, Outline
from satlayout.model.structure import Layer

from ..qt import QtCore, QtGui


class Face:
    from_the_side = False
    cutouts = ()

    def __init__(self, problem: Problem, layer: Layer) -> None:
        self._problem, self.layer, self.title = problem, layer, layer.name
        self.index = problem.bus.layers.index(layer)
        self.outline = _path(problem.bus.outline)
        self.structure = [_path(Circle(problem.bus.column_radius))] if problem.bus.column_radius else []
        bottom, top = layer.span(layer.headroom)
        zones = (zone for zone in problem.keep_outs if zone.z[0] < top and zone.z[1] > bottom)
        self.keep_outs = [_moved(_path(zone.footprint), zone.x, zone.y, zone.angle) for zone in zones]

    @cached_property
    def bounds(self) -> QtCore.QRectF:
        return self.outline.boundingRect()

    def to_pixels(self, cell: QtCore.QRectF) -> QtGui.QTransform:
        bounds = self.bounds
        scale = min(cell.width() / bounds.width(), cell.height() / bounds.height())
        centred = QtGui.QTransform.fromTranslate(cell.center().x(), cell.top() + scale * bounds.height() / 2)
        return centred.scale(scale, -scale).translate(-bounds.center().x(), -bounds.center().y())

    def components(self, placements: Sequence[Placement]) -> dict[str, QtGui.QPainterPath]:
        return {
            at.name: _moved(_path(self._problem.component(at.name).footprint), at.x, at.y, at.angle)
            for at in placements
            if at.layer == self.layer.name
        }

    def is_held(self, name: str) -> bool:
        return self._problem.component(name).fixed is not None


def faces_of(problem: Problem) -> list[Face]:
    return [Face(problem, layer) for layer in problem.bus.layers]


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
