"""Coin nodes for lines, dots, surfaces and text."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from pivy import coin

from satlayout.model.shapes import Outline

from ...document.rules.outlines import ring
from ..qt import QtGui

CAPTION_PADDING_PX = 3
SOLID, DASHED = 0xFFFF, 0xF0F0


def group(*children: coin.SoNode, on_top: bool = False, name: str = "") -> coin.SoSeparator:
    """A group that is `on_top` shows through the model."""
    node = coin.SoAnnotation() if on_top else coin.SoSeparator()
    node.setName(name)
    for child in children:
        node.addChild(child)
    return node


def moved(node: coin.SoNode, pose: np.ndarray, name: str = "") -> coin.SoSeparator:
    transform = coin.SoMatrixTransform()
    transform.matrix.setValue(coin.SbMatrix(*pose.T.ravel().tolist()))
    return group(transform, node, name=name)


def flat_and_unpickable() -> list[coin.SoNode]:
    light, picking = coin.SoLightModel(), coin.SoPickStyle()
    light.model = coin.SoLightModel.BASE_COLOR
    picking.style = coin.SoPickStyle.UNPICKABLE
    return [light, picking]


def lines(strokes: Sequence[np.ndarray], colour: str, width: float = 2, pattern: int = SOLID) -> coin.SoSeparator:
    style, points, strips = coin.SoDrawStyle(), coin.SoCoordinate3(), coin.SoLineSet()
    style.lineWidth, style.linePattern = width, pattern
    corners = np.concatenate(strokes).tolist()
    points.point.setValues(0, len(corners), corners)
    strips.numVertices.setValues(0, len(strokes), [len(stroke) for stroke in strokes])
    return group(_paint(colour), style, points, strips)


def dot(at: np.ndarray, colour: str, pixels: float) -> coin.SoSeparator:
    style = coin.SoDrawStyle()
    style.pointSize = pixels
    origin = coin.SoCoordinate3()
    origin.point.setValue(0, 0, 0)
    return group(_paint(colour), _shift(at), style, origin, coin.SoPointSet())


def surface(faces: Sequence[np.ndarray], colour: str, transparency: float = 0.0) -> coin.SoSeparator:
    """Convex polygons in one flat colour."""
    material, points, polygons = coin.SoMaterial(), coin.SoCoordinate3(), coin.SoFaceSet()
    material.diffuseColor, material.transparency = rgb(colour), transparency
    corners = np.concatenate(faces).tolist()
    points.point.setValues(0, len(corners), corners)
    polygons.numVertices.setValues(0, len(faces), [len(face) for face in faces])
    return group(material, points, polygons)


def painted_mesh(points: np.ndarray, colours: np.ndarray) -> coin.SoSeparator:
    """Rows and columns of points, each with its own red, green and blue."""
    material, binding = coin.SoMaterial(), coin.SoMaterialBinding()
    coordinates, mesh = coin.SoCoordinate3(), coin.SoQuadMesh()
    rows, columns, _ = points.shape
    material.diffuseColor.setValues(0, rows * columns, colours.reshape(-1, 3).tolist())
    binding.value = coin.SoMaterialBinding.PER_VERTEX
    coordinates.point.setValues(0, rows * columns, points.reshape(-1, 3).tolist())
    mesh.verticesPerRow, mesh.verticesPerColumn = columns, rows
    return group(material, binding, coordinates, mesh)


def caption(at: np.ndarray, text: str) -> coin.SoSeparator:
    """Dark on white, so that it reads on any model. Qt draws it, as Coin's own font lacks most alphabets."""
    metrics = QtGui.QFontMetrics(QtGui.QFont())
    size = metrics.horizontalAdvance(text) + 2 * CAPTION_PADDING_PX, metrics.height()
    picture = QtGui.QImage(*size, QtGui.QImage.Format.Format_RGBA8888)
    picture.fill(QtGui.QColor("white"))
    painter = QtGui.QPainter(picture)
    painter.setPen(QtGui.QColor("black"))
    painter.drawText(CAPTION_PADDING_PX, metrics.ascent(), text)
    painter.end()
    pixels = np.frombuffer(picture.constBits(), ">u4", size[0] * size[1]).reshape(size[1], size[0])[::-1]
    image = coin.SoImage()
    # As text, since pivy cannot pass bytes on every Python.
    image.image.set(f"{size[0]} {size[1]} 4 " + " ".join(map(hex, pixels.ravel().tolist())))
    image.horAlignment, image.vertAlignment = coin.SoImage.CENTER, coin.SoImage.HALF
    words = coin.SoInfo()  # what the picture says, for whoever searches the scene
    words.string = text
    return group(_shift(at), image, words)


def prism_faces(outline: Outline, height: float) -> list[np.ndarray]:
    """Of an upright prism about its centre."""
    bottom, top = ring(outline, -height / 2), ring(outline, height / 2)
    return [bottom[:0:-1], top[:-1], *np.stack([bottom[:-1], bottom[1:], top[1:], top[:-1]], axis=1)]


def posed(strokes: Sequence[np.ndarray], pose: np.ndarray) -> list[np.ndarray]:
    return [stroke @ pose[:3, :3].T + pose[:3, 3] for stroke in strokes]


def rgb(colour: str | QtGui.QColor) -> tuple[float, float, float]:
    return QtGui.QColor(colour).getRgbF()[:3]


def _paint(colour: str) -> coin.SoBaseColor:
    node = coin.SoBaseColor()
    node.rgb = rgb(colour)
    return node


def _shift(to: np.ndarray) -> coin.SoTranslation:
    node = coin.SoTranslation()
    node.translation = to.tolist()
    return node
