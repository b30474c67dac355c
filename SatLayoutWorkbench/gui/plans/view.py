from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence

from satlayout.model.layout import Placement
from satlayout.model.problem import Problem

from .. import theme
from ..qt import Qt, QtCore, QtGui, QtWidgets
from ..translate import tr
from ..widgets import plain_tooltip
from .faces import Face, faces_of
from .labels import Label, paint_label, place_labels
from .painting import EDGE, GAP_PX, paint_face

PLAN_PX, LONE_PLAN_PX = 140, 280
NARROWEST_PLAN_PX = 115  # two fit side by side in the Tasks panel
TALLEST_SHAPE = 1.8  # height over width
TALLEST_STACK_PX = 420  # its boards are thin, and each needs room for a line of text


class PlanView(QtWidgets.QWidget):
    """Every layer side by side. A click shows one alone, as wide as the panel."""

    def __init__(self, problem: Problem) -> None:
        super().__init__(objectName="plans")
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self._faces = faces_of(problem)
        self._alone: Face | None = None
        self.placements: Sequence[Placement] = ()
        self.faulty: Collection[str] = ()

    def show_placements(self, placements: Sequence[Placement], faulty: Collection[str] = ()) -> None:
        self.placements, self.faulty = placements, faulty
        self.update()

    def cells(self) -> Iterator[tuple[Face, QtCore.QRectF]]:
        faces = [self._alone] if self._alone else self._faces
        columns = max(min(len(faces), max(self.width() // PLAN_PX, min(self.width() // NARROWEST_PLAN_PX, 2))), 1)
        width, top = self.width() / columns, 0.0
        for start in range(0, len(faces), columns):
            row = faces[start : start + columns]
            height = max(_height_of(face, PLAN_PX if faces[1:] else LONE_PLAN_PX) for face in row)
            top += self.fontMetrics().height()
            for column, face in enumerate(row):
                yield face, QtCore.QRectF(column * width, top, width, height).adjusted(GAP_PX, 0, -GAP_PX, -GAP_PX)
            top += height

    def labels(self, face: Face, cell: QtCore.QRectF) -> list[Label]:
        to_pixels = face.to_pixels(cell)
        rooms = {name: to_pixels.map(path).boundingRect() for name, path in face.components(self.placements).items()}
        return place_labels(rooms, to_pixels.mapRect(face.bounds))

    def name_at(self, point: QtCore.QPoint) -> str:
        for face, cell in self.cells():
            if cell.contains(QtCore.QPointF(point)):
                spot = face.to_pixels(cell).inverted()[0].map(QtCore.QPointF(point))
                return next(
                    (name for name, path in face.components(self.placements).items() if path.contains(spot)), ""
                )
        return ""

    def event(self, event: QtCore.QEvent) -> bool:
        if event.type() == QtCore.QEvent.Type.ToolTip:
            hint = tr("Click to see every layer") if self._alone else tr("Click to enlarge")
            self.setToolTip(plain_tooltip(self.name_at(event.pos()) or hint))
        return super().event(event)

    def mouseReleaseEvent(self, event: QtGui.QMouseEvent) -> None:
        clicked = next((face for face, cell in self.cells() if cell.contains(QtCore.QPointF(event.pos()))), None)
        self._alone = None if self._alone else clicked
        self._fit_height()
        self.update()

    def resizeEvent(self, event: QtGui.QResizeEvent) -> None:
        self._fit_height()

    def paintEvent(self, event: QtGui.QPaintEvent) -> None:
        painter, metrics, ink = QtGui.QPainter(self), self.fontMetrics(), theme.ink()
        for face, cell in self.cells():
            if not cell.adjusted(0, -metrics.height(), 0, 0).intersects(QtCore.QRectF(event.rect())):
                continue
            paint_face(painter, face, cell, self.placements, self.faulty)
            painter.setPen(EDGE)
            for label in self.labels(face, cell):
                paint_label(painter, label)
            painter.setPen(ink)
            title = metrics.elidedText(face.title, Qt.TextElideMode.ElideMiddle, round(cell.width()))
            left = cell.center().x() - metrics.horizontalAdvance(title) / 2
            painter.drawText(QtCore.QPointF(left, cell.top() - metrics.descent()), title)
        painter.end()

    def _fit_height(self) -> None:
        self.setFixedHeight(round(max(cell.bottom() for _, cell in self.cells())) + GAP_PX)


def _height_of(face: Face, usual_width: float) -> float:
    """Not by the width there is: plans that shrank with it would make a scroll bar come and go for ever."""
    tallest = TALLEST_STACK_PX if face.from_the_side else TALLEST_SHAPE * usual_width
    return min(usual_width * face.bounds.height() / face.bounds.width(), tallest) + GAP_PX
