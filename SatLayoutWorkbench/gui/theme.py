"""Colours that read on light and dark themes."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from .qt import QtGui, QtWidgets

# Okabe and Ito's palette, which colour-blind readers can tell apart.
_LAYER_COLOURS = ("#56b4e9", "#e69f00", "#009e73", "#cc79a7", "#f0e442", "#0072b2", "#d55e00")
# From little to much. They are stops of the viridis and plasma scales, which read in grey too.
AMOUNT_SCALE = ("#fde725", "#5ec962", "#21918c", "#3b528b", "#440154")
HEAT_SCALE = ("#0d0887", "#7e03a8", "#cc4778", "#f89540", "#f0f921")
# Each time round the palette, its colours are made this light, in percent.
_ROUNDS = (100, 60, 140)


def ink(widget: QtWidgets.QWidget | None = None) -> QtGui.QColor:
    """The colour of text. It is asked of a label, as FreeCAD's style sheets leave a plain widget's palette alone."""
    probe = QtWidgets.QLabel(widget)
    probe.ensurePolished()
    colour = QtGui.QColor(probe.palette().color(QtGui.QPalette.ColorRole.WindowText))
    probe.setParent(None)
    return colour


def good(widget: QtWidgets.QWidget | None = None) -> QtGui.QColor:
    return _either(widget, "#116329", "#6fdd8b")


def bad(widget: QtWidgets.QWidget | None = None) -> QtGui.QColor:
    return _either(widget, "#b71c1c", "#ff9d96")


def caution(widget: QtWidgets.QWidget | None = None) -> QtGui.QColor:
    return _either(widget, "#7d4e00", "#f2cc60")


def accent(widget: QtWidgets.QWidget | None = None) -> QtGui.QColor:
    return _either(widget, "#0b63c5", "#79c0ff")


def muted(widget: QtWidgets.QWidget | None = None) -> QtGui.QColor:
    # Some of FreeCAD's style sheets put black text on a middle grey, where no paler text can be read.
    return _either(widget, "#1c1c1c" if QtWidgets.QApplication.instance().styleSheet() else "#4a4a4a", "#c8c8c8")


def backdrop() -> str | None:
    """For a panel under a dark style sheet. Some give it a middle grey, on which no coloured text can be read."""
    return "#383838" if QtWidgets.QApplication.instance().styleSheet() and ink().lightness() > 128 else None


def layer_colour(index: int) -> QtGui.QColor:
    rounds, place = divmod(index, len(_LAYER_COLOURS))
    return QtGui.QColor(_LAYER_COLOURS[place]).lighter(_ROUNDS[rounds % len(_ROUNDS)])


def on_scale(scale: Sequence[str], shares: np.ndarray | float) -> np.ndarray:
    """Red, green and blue for each share from 0 to 1."""
    stops = np.array([QtGui.QColor(colour).getRgbF()[:3] for colour in scale])
    return np.stack([np.interp(shares, np.linspace(0, 1, len(stops)), channel) for channel in stops.T], axis=-1)


def amount_colour(share: float, scale: Sequence[str] = AMOUNT_SCALE) -> str:
    return QtGui.QColor.fromRgbF(*on_scale(scale, share).tolist()).name()


def _either(widget: QtWidgets.QWidget | None, on_light: str, on_dark: str) -> QtGui.QColor:
    return QtGui.QColor(on_dark if ink(widget).lightness() > 128 else on_light)
