"""The tutorial's steps, by real clicks. This runs inside FreeCAD."""

import tempfile
from pathlib import Path

import FreeCAD

from SatLayoutWorkbench.document.storage import roles
from SatLayoutWorkbench.gui.qt import Qt, QtWidgets
from tests.support.gui import steps

# Label: sizes in mm (a cylinder has a radius and a height), and the mass as it is typed.
UNITS = {
    "Battery": ((220, 150, 110), "7.5"),
    "Computer": ((180, 140, 70), "2.2"),
    "Radio": ((150, 110, 60), "1.4"),
    "Camera": ((240, 130, 150), "5"),
    "Power unit": ((170, 160, 90), "3.1"),
    "Magnetometer": ((70, 50, 40), "300 g"),
    "Tank": ((105, 170), "9"),
    "Wheel": ((75, 70), "2.6"),
}


def take_all(gui, folder):
    def shoot(name, widget=None):
        gui.screenshot(Path(folder, f"{name}.png"), widget)

    for dock in gui.window.findChildren(QtWidgets.QDockWidget):
        if dock.objectName() in ("Python console", "Report view"):
            dock.hide()
    gui.window.resizeDocks(
        [gui.window.findChild(QtWidgets.QDockWidget, "Combo View")], [320], Qt.Orientation.Horizontal
    )
    doc = draw_units(gui)
    first_run(gui, shoot)
    add_a_rule(gui, doc)
    inspect_and_check(gui, doc, shoot)
    gui.finish()
    front_page(gui, shoot)
    gui.finish()


def draw_units(gui):
    gui.command("Std_New")
    doc = FreeCAD.ActiveDocument
    for label, (sizes, _) in UNITS.items():
        is_box = len(sizes) == 3
        gui.command("Part_Box" if is_box else "Part_Cylinder")
        doc.ActiveObject.Label = label
        for name, size in zip(("Length", "Width", "Height") if is_box else ("Radius", "Height"), sizes, strict=True):
            setattr(doc.ActiveObject, name, size)
    doc.Label = "My satellite"
    doc.recompute()
    gui.open_workbench()
    return doc


def first_run(gui, shoot):
    def type_masses(dialog):
        for field, (_, mass) in zip(dialog.findChildren(QtWidgets.QLineEdit, "mass"), UNITS.values(), strict=True):
            gui.type(field, mass)
        shoot("tutorial-masses", dialog)
        gui.press("OK", dialog)

    gui.answer("Make them components")
    gui.answer(type_masses)
    gui.command("Optimize")
    gui.wait_until(lambda: gui.find("result"))
    shoot("tutorial-result")


def add_a_rule(gui, doc):
    gui.select(steps.part(doc, "Magnetometer"), steps.part(doc, "Wheel"))
    steps.fill_in(gui, min="500")
    gui.command("Distance")
    gui.select()
    assert "Valid layout" in steps.run_to_end(gui, seconds=10)


def inspect_and_check(gui, doc, shoot):
    gui.command("Inspect")
    gui.find("explosion").setValue(35)
    gui.choose(gui.find("colouring"), "Mass")
    gui.click(gui.find("balance"))
    gui.select(roles.bus_of(doc))
    shoot("tutorial-inspect")
    gui.find("SatLayout_Inspect").close()
    steps.move(steps.part(doc, "Battery"), x=-250)
    gui.command("CheckLayout")
    violations = gui.find("violations")
    gui.click_item(violations, violations.model().index(0, 0))
    shoot("tutorial-check")
    gui.command("Std_Undo")
    with tempfile.TemporaryDirectory() as folder:
        gui.choose_file(Path(folder, "satellite.step"))
        gui.command("ExportStep")
        assert Path(folder, "satellite.step").exists()


def front_page(gui, shoot):
    gui.command("Example_case2")
    gui.command("Optimize")
    gui.wait_until(lambda: int(gui.find("timeLeft").text().split(" ")[0] or 10) <= 2)
    shoot("tutorial-run")
    gui.wait_until(lambda: gui.find("result"))
    gui.command("Inspect")
    gui.choose(gui.find("colouring"), "Layer")
    gui.find("explosion").setValue(22)
    gui.find("SatLayout_Result").raise_()
    shoot("workbench")
