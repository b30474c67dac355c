"""Panels that stay open beside the 3D view while the user works."""

from __future__ import annotations

import FreeCADGui

from .qt import Qt, QtCore, QtGui, QtWidgets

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
    dock, width = find_dock(name), None
    if dock is None:
        dock = _Dock(window)
        dock.setObjectName(PREFIX + name)
        dock.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        window.addDockWidget(_AREAS[area], dock)
        # As tabs: one above the other, neither would have room.
        if neighbours := [other for other in _open_docks() if _side_by_side(other, dock)]:
            width = max(other.width() for other in neighbours)
            window.tabifyDockWidget(neighbours[0], dock)
    else:
        _retire(dock.widget())
        dock.widget().hide()
        dock.widget().deleteLater()
    dock.setWindowTitle(title)
    dock.setWidget(widget)
    dock.show()
    # A new tab cannot be raised before this.
    QtWidgets.QApplication.sendPostedEvents(window, QtCore.QEvent.Type.LayoutRequest)
    dock.raise_()
    if width and area == "right":  # or the tabs' long titles would take it from the 3D view
        window.resizeDocks([dock], [width], Qt.Orientation.Horizontal)
    return dock


def find_dock(name: str) -> QtWidgets.QDockWidget | None:
    return next((dock for dock in _open_docks() if dock.objectName() == PREFIX + name), None)


def close_dock(name: str) -> None:
    if dock := find_dock(name):
        dock.close()


def _open_docks() -> list[QtWidgets.QDockWidget]:
    return [dock for dock in FreeCADGui.getMainWindow().findChildren(_Dock) if not dock.isHidden()]


def _side_by_side(first: QtWidgets.QDockWidget, second: QtWidgets.QDockWidget) -> bool:
    window = FreeCADGui.getMainWindow()
    return first != second and not first.isFloating() and window.dockWidgetArea(first) == window.dockWidgetArea(second)


def _retire(widget: QtWidgets.QWidget) -> None:
    if isinstance(widget, QtWidgets.QScrollArea):
        widget = widget.widget()
    if hasattr(widget, "retire"):
        widget.retire()
