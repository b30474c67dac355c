from __future__ import annotations

import math
from collections.abc import Collection, Sequence

from satlayout.model.layout import Placement

from .. import theme
from ..qt import Qt, QtCore, QtGui
from .faces import Face

SHEET, STRUCTURE, EDGE = (QtGui.QColor(name) for name in ("#e4e8eb", "#a9b3bb", "#1c2733"))
CUTOUT, KEEP_OUT, HELD = (QtGui.QColor(name) for name in ("#ffffff", "#7d8790", "#c9b896"))
FAULT = QtGui.QColor(229, 57, 43, 170)  # see-through, so that it shows where two overlap
GAP_PX = 3
LIGHTNESS = 0.7  # of a component, so that its name can be read on it
THUMBNAIL_COLUMNS = 4


def paint_face(
    painter: QtGui.QPainter,
    face: Face,
    cell: QtCore.QRectF,
    placements: Sequence[Placement],
    faulty: Collection[str] = (),
) -> None:
    def fill(path: QtGui.QPainterPath, colour: QtGui.QColor) -> None:
        painter.setBrush(colour)
        painter.drawPath(path)

    painter.save()
    painter.setRenderHint(QtGui.QPainter.RenderHint.Antialiasing)
    painter.setClipRect(cell.adjusted(-GAP_PX, -GAP_PX, GAP_PX, GAP_PX))
    painter.setTransform(face.to_pixels(cell), True)
    pen = QtGui.QPen(EDGE, 0.7)
    pen.setCosmetic(True)
    painter.setPen(pen)
    fill(face.outline, SHEET)
    for paths, colour in ((face.cutouts, CUTOUT), (face.structure, STRUCTURE), (face.keep_outs, KEEP_OUT)):
        for path in paths:
            fill(path, colour)
    usual = theme.layer_colour(face.index)
    usual.setHslF(usual.hslHueF(), usual.hslSaturationF(), LIGHTNESS)
    for name, path in face.components(placements).items():
        fill(path, FAULT if name in faulty else HELD if face.is_held(name) else usual)
    painter.restore()


def thumbnail(faces: Sequence[Face], placements: Sequence[Placement], width: int, pixel_ratio: float) -> QtGui.QPixmap:
    columns = min(len(faces), max(THUMBNAIL_COLUMNS, math.ceil(math.sqrt(len(faces)))))
    across, down = width / columns, width / max(columns, 2)
    picture = QtGui.QPixmap((QtCore.QSizeF(width, down * math.ceil(len(faces) / columns)) * pixel_ratio).toSize())
    picture.setDevicePixelRatio(pixel_ratio)
    picture.fill(Qt.GlobalColor.transparent)
    painter = QtGui.QPainter(picture)
    for index, face in enumerate(faces):
        cell = QtCore.QRectF(index % columns * across, index // columns * down, across, down)
        paint_face(painter, face, cell.adjusted(GAP_PX, GAP_PX, -GAP_PX, -GAP_PX), placements)
    painter.end()
    return picture
