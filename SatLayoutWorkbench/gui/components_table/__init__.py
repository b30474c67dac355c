"""The command Components table."""

from __future__ import annotations

import FreeCAD
import FreeCADGui

from ..docks import find_dock, show_dock
from ..qt import Qt, QtCore, QtWidgets
from ..translate import tr
from .panel import DOCK, ComponentsPanel

HEIGHT_SHARE = 0.33  # of the window
LEAST_HEIGHT = 300  # pixels, or a small screen would show only two rows


def show_components_table(doc: FreeCAD.Document) -> None:
    is_new = find_dock(DOCK) is None
    dock = show_dock(DOCK, tr("Components of {name}").format(name=doc.Label), ComponentsPanel(doc), "bottom")
    if is_new:
        _make_room(dock)


def _make_room(dock: QtWidgets.QDockWidget) -> None:
    """The table needs the whole width, so it shares tabs with the console and the Report view."""
    window = FreeCADGui.getMainWindow()
    for other in window.findChildren(QtWidgets.QDockWidget):
        is_docked = other is not dock and other.isVisible() and not other.isFloating()
        if is_docked and window.dockWidgetArea(other) == window.dockWidgetArea(dock):
            window.tabifyDockWidget(dock, other)
    QtCore.QCoreApplication.sendPostedEvents(window, QtCore.QEvent.Type.LayoutRequest)
    dock.raise_()
    window.resizeDocks([dock], [max(round(window.height() * HEIGHT_SHARE), LEAST_HEIGHT)], Qt.Orientation.Vertical)
