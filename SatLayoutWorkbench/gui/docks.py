"""Panels that stay open beside the 3D view while the user works."""

from __future__ import annotations

import FreeCADGui

from .qt import Qt, QtGui, QtWidgets

PREFIX = "SatLayout_"
_AREAS = {"right": Qt.DockWidgetArea.RightDockWidgetArea, "bottom": Qt.DockWidgetArea.BottomDockWidgetArea}


class _Dock(QtWidgets.QDockWidget):
    def closeEvent(self, event: QtGui.QCloseEvent) -> None:
        _retire(self.widget())
        super().closeEvent(event)


def show_dock(name: str, title: str, widget: QtWidgets.QWidget, area: str = "right") -> QtWidgets.QDockWidget:
    """Show the widget in place of whatever the dock of that name held. Closing the dock deletes the widget.

    A widget that has a `retire` method is told first.
    """
    window = FreeCADGui.getMainWindow()
    dock = find_dock(name)
    if dock is None:
        dock = _Dock(window)
        dock.setObjectName(PREFIX + name)
        dock.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        window.addDockWidget(_AREAS[area], dock)
    else:
        _retire(dock.widget())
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


def _retire(widget: QtWidgets.QWidget) -> None:
    if hasattr(widget, "retire"):
        widget.retire()
