"""The other GUI tests are worth only as much as the harness notices."""

import FreeCAD
import pytest

from SatLayoutWorkbench.gui.messages import confirm, inform
from SatLayoutWorkbench.gui.qt import QtCore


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
