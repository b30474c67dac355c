"""Coin nodes for lines and dots."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from pivy import coin

from satlayout.model.shapes import Circle, Footprint

from ..qt import QtGui

CIRCLE_SEGMENTS = 48
SOLID, DASHED = 0xFFFF, 0xF0F0


def group(*children: coin.SoNode, on_top: bool = False, name: str = "") -> coin.SoSeparator:
    """A group that is `on_top` shows through the model."""
    node = coin.SoAnnotation() if on_top else coin.SoSeparator()
    node.setName(name)
    for child in children:
        node.addChild(child)
    return node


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


def ring(footprint: Footprint, z: float, margin: float = 0.0) -> np.ndarray:
    """The closed outline of a footprint, grown by a margin."""
    if isinstance(footprint, Circle):
        turn = np.linspace(0, 2 * np.pi, CIRCLE_SEGMENTS, endpoint=False)
        plan = (footprint.radius + margin) * np.column_stack([np.cos(turn), np.sin(turn)])
    else:
        plan = footprint.corners + margin * np.sign(footprint.corners)
    return np.column_stack([plan, np.full(len(plan), z)])[[*range(len(plan)), 0]]


def cage(footprint: Footprint, height: float) -> list[np.ndarray]:
    """The edges of an upright prism about its centre."""
    bottom, top = ring(footprint, -height / 2), ring(footprint, height / 2)
    quarter = (len(bottom) - 1) // 4
    return [bottom, top, *(np.array([bottom[k * quarter], top[k * quarter]]) for k in range(4))]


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
