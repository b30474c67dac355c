"""Every panel and dialog fits a small laptop's screen, and its text can be read."""

from contextlib import contextmanager
from pathlib import Path

import FreeCAD
import FreeCADGui
import numpy as np

from SatLayoutWorkbench.gui.command_list import sections
from SatLayoutWorkbench.gui.qt import QtCore, QtGui, QtWidgets
from tests.support.gui import panels

WIDTH, HEIGHT = 1366, 768
WIDEST_DOCK = 480  # beside the tree, that leaves the 3D view nearly half of the screen
LEAST_CONTRAST = 3  # what WCAG asks of large text. FreeCAD's own labels have little more in some of its themes


@contextmanager
def small_screen(gui, sheet):
    application, before = QtWidgets.QApplication.instance(), gui.window.geometry()
    usual, arrangement = application.styleSheet(), gui.window.saveState()
    try:
        if sheet:
            application.setStyleSheet(sheet)
        gui.window.resize(WIDTH, HEIGHT)
        yield
    finally:
        if sheet:
            application.setStyleSheet(usual)
        gui.window.setGeometry(before)
        gui.window.restoreState(arrangement)


def dark_sheet():
    """FreeCAD 0.20's. A later one is tested in its usual theme, as its dark one is more than a style sheet."""
    path = Path(FreeCAD.getResourceDir(), "Gui", "Stylesheets", "Darker-blue.qss")
    return path.read_text("utf-8") if path.exists() else None


def contrast(picture):
    """Between the commonest colour and the one most unlike it, as WCAG defines it."""
    picture = picture.convertToFormat(QtGui.QImage.Format.Format_RGBA8888)
    pixels = np.frombuffer(picture.constBits(), np.uint8, picture.width() * picture.height() * 4).reshape(-1, 4)
    light = (pixels[:, :3] / 255) ** 2.2 @ (0.2126, 0.7152, 0.0722) + 0.05
    values, counts = np.unique(light, return_counts=True)
    ground = values[counts.argmax()]
    return max(values[-1] / ground, ground / values[0])


def is_whole(toolbar):
    return all(toolbar.widgetForAction(action).isVisible() for action in toolbar.actions())


def faults_of(gui, widget):
    gui.wait(0.2)
    top = widget.window()
    least = top.minimumSizeHint()
    if least.width() > WIDTH or least.height() > HEIGHT:
        yield f"needs {least.width()} × {least.height()}"
    if isinstance(widget, QtWidgets.QDockWidget) and WIDEST_DOCK < widget.width() < gui.window.width() / 2:
        yield f"is {widget.width()} wide"
    for area in widget.findChildren(QtWidgets.QScrollArea):
        if area.isVisible() and area.horizontalScrollBar().maximum():
            yield "scrolls sideways"
    for label in widget.findChildren(QtWidgets.QLabel):
        if not (label.isVisible() and label.isEnabled() and any(letter.isalnum() for letter in label.text())):
            continue
        needed = label.heightForWidth(label.width()) if label.wordWrap() else 0
        if label.height() < needed or (not label.wordWrap() and label.width() < label.minimumSizeHint().width()):
            yield f"cuts off {label.text()!r}"
        if label.visibleRegion().boundingRect() == label.rect():
            picture = top.grab(QtCore.QRect(label.mapTo(top, QtCore.QPoint(0, 0)), label.size())).toImage()
            if (ratio := contrast(picture)) < LEAST_CONTRAST:
                yield f"shows {label.text()!r} at a contrast of {ratio:.1f}"


def test_every_panel_and_dialog_fits_and_can_be_read(gui, tmp_path):
    def look(name, widget):
        faults.extend(f"{name} {fault}" for fault in faults_of(gui, widget))

    faults = []
    with small_screen(gui, dark_sheet()):
        panels.visit_dialogs(gui, tmp_path, look)
        panels.visit_panels(gui, look)
    assert not faults, "\n".join(faults)


def test_toolbars_that_freecad_has_squeezed_into_a_full_row_get_their_own(gui):
    with small_screen(gui, None):
        ours = [gui.find(section.title) for section in sections()]
        for toolbar in gui.window.findChildren(QtWidgets.QToolBar):
            gui.window.removeToolBarBreak(toolbar)
        gui.wait_until(lambda: not all(map(is_whole, ours)), 10)
        FreeCADGui.activeWorkbench().Activated()
        gui.wait_until(lambda: all(map(is_whole, ours)), 10)
