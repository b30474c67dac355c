"""The steps of test_addon.py that run inside FreeCAD's GUI."""

import os
import signal

import FreeCAD
import FreeCADGui
import Part

from SatLayoutWorkbench import api, runtime
from SatLayoutWorkbench.gui.preferences import RunSettings, save_settings
from SatLayoutWorkbench.gui.qt import Qt, QtWidgets

INSTALL_SECONDS = 840


def open_example(gui):
    gui.open_workbench()
    save_settings(RunSettings(seconds=3, alternatives=1))
    FreeCADGui.runCommand("SatLayout_Example_case3")


def fail_to_install(gui, unreachable_index):
    """Every failure in one dialog, which is then dismissed."""

    def in_dialog(dialog):
        assert "needs to install its solver" in gui.text_of(dialog)
        usual = dict(os.environ)
        os.environ.update(unreachable_index)
        gui.press("Install", dialog)
        _expect_failure(gui, dialog, "cannot be reached")
        assert "Errno 111" in dialog.findChild(QtWidgets.QPlainTextEdit).toPlainText()

        gui.answer(lambda chooser: chooser.accept())
        gui.press("Install from a folder…", dialog)
        _expect_failure(gui, dialog, "There are no packages")

        gui.press("Install", dialog)
        os.kill(gui.wait_until(lambda: dialog._job.pid), signal.SIGKILL)
        _expect_failure(gui, dialog, "was interrupted")

        gui.press("Try again", dialog)
        gui.key(dialog, Qt.Key.Key_Escape)
        gui.wait_until(dialog.isHidden)
        os.environ.clear()
        os.environ.update(usual)

    gui.answer(in_dialog)
    gui.command("Optimize")
    assert not runtime.is_installed() and not gui.find("runPanel")


def accept_the_install(gui):
    def in_dialog(dialog):
        assert "did not finish" in gui.text_of(dialog)
        gui.press("Install", dialog)
        bar, shown = dialog.findChild(QtWidgets.QProgressBar), set()
        gui.wait_until(lambda: shown.add(bar.value()) or not bar.isVisible(), INSTALL_SECONDS)
        assert dialog.isHidden(), gui.text_of(dialog)
        assert len(shown) > 3 and any(50 < value < 100 for value in shown)  # the second half is compiling

    gui.answer(in_dialog)


def optimise_and_export(gui, step):
    gui.command("Optimize")
    gui.wait_until(lambda: gui.find("result"))
    layout = api.check_layout(FreeCAD.ActiveDocument)
    assert layout.valid and len(layout.placements) == 51 and layout.inertia_sum < 450
    gui.choose_file(step)
    gui.command("ExportStep")
    assert len(Part.read(str(step)).Solids) > len(layout.placements)
    gui.finish()


def _expect_failure(gui, dialog, text):
    gui.wait_until(lambda: gui.find("installFailure", dialog))
    assert text in gui.text_of(dialog), gui.text_of(dialog)
