"""The plan of each layer, as Qt's paths."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

import numpy as np

from satlayout.model.layout import Placement
from satlayout.model.placed import Placed, place
from satlayout.model.plans import Plan
from satlayout.model.problem import Problem
from satlayout.model.shapes import Circle
from satlayout.model.structure import Layer

from ..layer_titles import layer_title
from ..qt import QtCore, QtGui


class Face:
    def __init__(self, problem: Problem, layer: Layer, index: int) -> None:
        self._problem, self._plan = problem, Plan(problem, layer)
        self.layer, self.index, self.title = layer, index, layer_title(layer)
        self.from_the_side = self._plan.from_the_side
        self.outline = _path(self._plan.outline)
        self.bounds = self.outline.boundingRect()
        self.cutouts = [_path(polygon) for polygon in self._plan.cutouts]
        self.structure = self._within_outline(self._plan.structure).values()
        self.keep_outs = self._within_outline(self._plan.keep_outs).values()
        self._held = self._within_outline(self._plan.held)

    def to_pixels(self, cell: QtCore.QRectF) -> QtGui.QTransform:
        bounds = self.bounds
        scale = min(cell.width() / bounds.width(), cell.height() / bounds.height())
        centred = QtGui.QTransform.fromTranslate(cell.center().x(), cell.top() + scale * bounds.height() / 2)
        return centred.scale(scale, -scale).translate(-bounds.center().x(), -bounds.center().y())

    def components(self, placements: Sequence[Placement]) -> dict[str, QtGui.QPainterPath]:
        placed = (place(self._problem, at) for at in placements if at.layer == self.layer.name)
        return self._held | {item.name: self._seen(item) for item in placed}

    def is_held(self, name: str) -> bool:
        return name in self._held or self._problem.component(name).fixed is not None

    def _seen(self, item: Placed) -> QtGui.QPainterPath:
        """Its footprint where that will do, as hundreds of silhouettes would hold up every repaint."""
        if self.from_the_side:
            return _path(self._plan.silhouette(item.body))
        if not isinstance(shape := item.part.footprint, Circle):
            return _path(item.plan.corners)
        path = QtGui.QPainterPath()
        path.addEllipse(QtCore.QPointF(item.at.x, item.at.y), shape.radius, shape.radius)
        return path

    def _within_outline(self, polygons: Iterable[tuple[str, np.ndarray]]) -> dict[str, QtGui.QPainterPath]:
        paths = {name: _path(polygon).intersected(self.outline) for name, polygon in polygons}
        return {name: path for name, path in paths.items() if not path.isEmpty()}


def faces_of(problem: Problem) -> list[Face]:
    """The outer faces come last: most are empty, and a small screen shows only the first few."""
    faces = [Face(problem, layer, index) for index, layer in enumerate(problem.bus.layers)]
    return sorted(faces, key=lambda face: face.layer.external)


def _path(polygon: np.ndarray) -> QtGui.QPainterPath:
    path = QtGui.QPainterPath()
    path.addPolygon(QtGui.QPolygonF([QtCore.QPointF(x, y) for x, y in polygon.tolist()]))
    path.closeSubpath()
    return path
