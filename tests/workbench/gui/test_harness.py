"""The other GUI tests are worth only as much as the harness notices."""

import FreeCAD
import pytest

from SatLayoutWorkbench.gui.messages import confirm, inform
from SatLayoutWorkbench.gui.qt import QtCore, QtWidgets


def test_warnings_and_errors_in_slots_are_seen_in_the_report_view(gui):
    FreeCAD.Console.PrintMessage("only news\n")
    FreeCAD.Console.PrintWarning("a warning\n")
    QtCore.QTimer.singleShot(0, lambda: 1 / 0)
    gui.wait(0.1)
    report = "\n".join(gui.take_report())
    assert "a warning" in report
    assert "division by zero" in report
    assert "only news" not in report


def test_an_unexpected_dialog_fails_the_test(gui):
    inform("Surprise")
    with pytest.raises(AssertionError, match="Unexpected dialog: Surprise"):
        gui.finish()


def test_dialogs_are_answered_in_order(gui):
    gui.answer("Go")
    gui.answer("Cancel")
    assert [confirm("First?", "Go"), confirm("Second?", "Go")] == [True, False]
    assert gui.messages == ["First?", "Second?"]


def test_a_late_loss_of_focus_does_not_spoil_a_click_in_a_menu(gui):
    """A busy X server reports one some time after a dialog or menu has closed, and Qt then closes every open menu."""
    application, chosen = QtWidgets.QApplication.instance(), []
    menu = gui.window.menuBar().addMenu("Probe")
    action = menu.addAction("Choose", lambda: chosen.append(True))
    lost = QtCore.QEvent(QtCore.QEvent.Type.ApplicationDeactivate)
    QtCore.QTimer.singleShot(0, lambda: application.sendEvent(application, lost))
    gui._click_in_menu(action)
    menu.deleteLater()
    assert chosen
