"""Panels that stay open beside the 3D view while the user works."""

from __future__ import annotations

import FreeCADGui

from .qt import Qt, QtWidgets

PREFIX = "SatLayout_"
_AREAS = {"right": Qt.DockWidgetArea.RightDockWidgetArea, "bottom": Qt.DockWidgetArea.BottomDockWidgetArea}


def show_dock(name: str, title: str, widget: QtWidgets.QWidget, area: str = "right") -> QtWidgets.QDockWidget:
    """Show the widget in place of whatever the dock of that name held. Closing the dock deletes the widget."""
    window = FreeCADGui.getMainWindow()
    dock = find_dock(name)
    if dock is None:
        dock = QtWidgets.QDockWidget(window)
        dock.setObjectName(PREFIX + name)
        dock.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        window.addDockWidget(_AREAS[area], dock)
    else:
        dock.widget().hide()
        dock.widget().deleteLater()
    dock.setWindowTitle(title)
    dock.setWidget(widget)
    dock.show()
    dock.raise_()
    return dock


def find_dock(name: str) -> QtWidgets.QDockWidget | None:
    docks = FreeCADGui.getMainWindow().findChildren(QtWidgets.QDockWidget, PREFIX + name)
    return next((dock for dock in docks if not dock.isHidden()), None)


def close_dock(name: str) -> None:
    if dock := find_dock(name):
        dock.close()
