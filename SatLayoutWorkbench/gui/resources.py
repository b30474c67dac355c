from __future__ import annotations

from pathlib import Path

from .qt import QtGui

RESOURCES = Path(__file__).resolve().parents[2] / "resources"
ICONS = RESOURCES / "icons"
TRANSLATIONS = RESOURCES / "translations"


def icon_path(name: str) -> str:
    return str(ICONS / f"{name}.svg")


def icon(name: str) -> QtGui.QIcon:
    return QtGui.QIcon(icon_path(name))
