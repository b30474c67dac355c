"""The tutorials' steps, by real clicks. This runs inside FreeCAD."""

import tempfile
from pathlib import Path

import FreeCAD

from satlayout.examples import example_path
from SatLayoutWorkbench import api
from SatLayoutWorkbench.gui.qt import Qt, QtWidgets
from tests.support.gui import steps, tutorial


def take_all(gui, folder):
    def shoot(name, widget=None):
        gui.screenshot(Path(folder, f"{name}.png"), widget)

    for dock in gui.window.findChildren(QtWidgets.QDockWidget):
        if dock.objectName() in ("Python console", "Report view"):
            dock.hide()
    gui.window.resizeDocks(
        [gui.window.findChild(QtWidgets.QDockWidget, "Combo View")], [320], Qt.Orientation.Horizontal
    )
    gui.open_workbench()
    doc = tutorial.build_microsatellite(gui, lambda dialog: shoot("tutorial-list", dialog))
    api.save_problem(doc, example_path("tutorial"))
    optimize(gui, shoot)
    inspect(gui, shoot)
    change_late(gui, doc, shoot)
    study_the_front(gui, shoot)
    export(gui)
    gui.finish()
    cubesat(gui, shoot)
    gui.finish()


def optimize(gui, shoot):
    gui.command("Optimize")
    gui.wait_until(lambda: int(gui.find("timeLeft").text().split(" ")[0] or 10) <= 3)
    shoot("tutorial-run")
    assert "Valid layout" in gui.text_of(gui.wait_until(lambda: gui.find("result")))
    shoot("tutorial-result")


def inspect(gui, shoot):
    gui.command("Inspect")
    gui.choose(gui.find("colouring"), "Subsystem")
    gui.click(gui.find("temperature"))
    gui.find("explosion").setValue(90)
    shoot("workbench")
    gui.find("SatLayout_Inspect").close()


def change_late(gui, doc, shoot):
    gui.command("Layouts")
    steps.fill_in(gui, name="First review")
    gui.press("Keep this layout…")
    steps.part(doc, "Power unit").Length = 320
    doc.recompute()
    assert "Valid layout" in steps.run_to_end(gui, "LeastChange", seconds=10)
    gui.find("SatLayout_Layouts").raise_()
    kept = gui.find("keptLayouts")
    gui.click_item(kept, kept.model().index(0, 0))
    shoot("tutorial-compare")
    gui.find("SatLayout_Layouts").close()


def study_the_front(gui, shoot):
    gui.command("Study")
    gui.choose(gui.wait_until(lambda: gui.find("study")), "Front: inertia, harness and heat")
    gui.press("Run study")
    points = gui.wait_until(lambda: gui.find("front")).findChildren(QtWidgets.QAbstractButton, "frontPoint")
    gui.click(points[len(points) // 2])
    shoot("tutorial-front")


def export(gui):
    with tempfile.TemporaryDirectory() as folder:
        gui.choose_file(Path(folder, "satellite.step"))
        gui.command("ExportStep")
        assert Path(folder, "satellite.step").exists()


def cubesat(gui, shoot):
    tutorial.build_cubesat(gui)
    FreeCAD.ActiveDocument.Label = "My 3U"
    assert "Valid layout" in steps.run_to_end(gui, seconds=10)
    gui.command("Inspect")
    gui.choose(gui.find("colouring"), "Subsystem")
    gui.click(gui.find("names"))
    gui.find("explosion").setValue(40)
    gui.find("SatLayout_Result").raise_()
    shoot("tutorial-cubesat")
