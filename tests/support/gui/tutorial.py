"""The tutorials' satellites, built by clicks as the manual says."""

import FreeCAD

from tests.support.gui import steps
from tests.support.gui.process import ROOT

LISTS = ROOT / "docs" / "tutorial"


def build_microsatellite(gui, look_at_list=None):
    gui.command("BusMicrosat")
    doc = FreeCAD.ActiveDocument
    doc.Label = "Tutorial satellite"
    import_list(gui, "ImportList", "equipment.csv", look_at_list)
    wheels = [steps.part(doc, f"Wheel {number}") for number in (1, 2, 3)]
    gui.select(*wheels)
    gui.command("AlongAxes")
    gui.select(steps.part(doc, "Magnetometer"), *wheels)
    steps.fill_in(gui, min="400")
    gui.command("Distance")
    gui.select(steps.part(doc, "Star tracker"))
    steps.fill_in(gui, half_angle="25")
    gui.command("FieldOfView")
    gui.select(steps.part(doc, "Telescope"))

    def through_a_window(dialog):
        gui.type(gui.find("half_angle", dialog), "3")
        gui.click(gui.find("through_structure", dialog))
        gui.press("OK", dialog)

    gui.answer(through_a_window)
    gui.command("FieldOfView")
    gui.select()
    import_list(gui, "ImportConnections", "connections.csv")
    steps.fill_in(gui, inertia="1", harness="1", heat="1")
    gui.command("Weights")
    return doc


def build_cubesat(gui):
    gui.command("Bus3U")
    doc = FreeCAD.ActiveDocument
    import_list(gui, "ImportList", "cubesat.csv")
    steps.fill_in(gui, name="Solar panels", mass="450 g")
    gui.command("AddMass")
    gui.select(steps.part(doc, "Battery pack"), steps.part(doc, "Power board"))
    steps.fill_in(gui, max="35")
    gui.command("Distance")
    gui.select()
    return doc


def import_list(gui, command, name, look=None):
    def reply(dialog):
        if look:
            look(dialog)
        gui.press("Import", dialog)

    gui.choose_file(LISTS / name)
    gui.answer(reply)
    gui.command(command)
