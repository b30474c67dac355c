"""Opens every panel and dialog by clicks, with something in it. `look` is given a name and the widget of each."""

import FreeCAD

from satlayout.model.rules import Pointing
from SatLayoutWorkbench import api
from SatLayoutWorkbench.document.storage import roles
from SatLayoutWorkbench.gui.install_dialog import InstallDialog
from SatLayoutWorkbench.gui.qt import QtWidgets, run_modal
from SatLayoutWorkbench.runtime.state import State
from tests.support.chassis import ribbed_box
from tests.support.gui import steps, tutorial
from tests.support.models import add, box
from tests.support.small_problems import can, small_problem

SUBSYSTEMS = ("Attitude and orbit control", "Payload", "Power", "Communications")
FORMS = {
    "Pointing": ["Wheel 1"],
    "FieldOfView": ["Star tracker"],
    "ConnectorRoom": ["Computer"],
    "Distance": ["Magnetometer", "Wheel 1", "Wheel 2"],
    "Connect": ["Computer", "Gyro", "Radio 1"],
    "MountingFace": ["Computer"],
    "Pierce": ["Tank"],
    "PanelLimits": ["Base deck"],
    "Weights": [],
    "AddBracket": [],
    "AddMass": [],
    "RunSettings": [],
}


def visit_dialogs(gui, folder, look):
    def visit(command, name=None):
        def reply(dialog):
            look(name or command, dialog)
            gui.press("Cancel", dialog)

        gui.answer(reply)
        gui.command(command)

    doc = tutorial.build_microsatellite(gui, lambda dialog: look("ImportList", dialog))
    for command, labels in FORMS.items():
        gui.select(*(doc.getObjectsByLabel(label)[0] for label in labels))
        visit(command)
    gui.select()
    issued = (tutorial.LISTS / "equipment.csv").read_text("utf-8")
    for name, command, text in (
        ("Revision", "ImportList", issued.replace("250 x 170", "320 x 170").replace("Gyro", "Fibre gyro")),
        ("Questions", "ImportList", "Name;Units;Size;Zorp mass\nA;2;9x9x9;1,250\nA;1;9x9x9;1\nC;;9x9;1"),
        ("Connections", "ImportConnections", "From,To,Count\nComputer,Giro,2\nComputer,Tank,1"),
    ):
        (folder / f"{name}.csv").write_text(text, "utf-8")
        gui.choose_file(folder / f"{name}.csv")
        visit(command, name)
    gui.select(box(doc, "Camera"), box(doc, "Sun sensor"))
    visit("AddComponents")
    gui.select(add(FreeCAD.newDocument(), "Part::Feature", "Frame", Shape=ribbed_box()))
    visit("BusStructure")
    installer = InstallDialog(State.MISSING)
    gui.answer(lambda dialog: (look("Install", dialog), gui.press("Cancel", dialog)))
    run_modal(installer)
    installer.deleteLater()


def visit_panels(gui, look):
    def visit(command, dock):
        if command:
            gui.command(command)
        look(dock, gui.wait_until(lambda: gui.find(f"SatLayout_{dock}"), 30))

    gui.command("Example_microsat")
    doc = FreeCAD.ActiveDocument
    for number, unit in enumerate(roles.components(doc)):
        api.edit_components(unit, subsystem=SUBSYSTEMS[number % len(SUBSYSTEMS)])
    gui.command("Layouts")
    steps.fill_in(gui, name="First review")
    gui.press("Keep this layout…")
    steps.move(steps.part(doc, steps.problem_of(doc).components[-1].name), x=40)
    kept = gui.find("keptLayouts")
    gui.click_item(kept, kept.model().index(0, 0))
    visit(None, "Layouts")
    visit("CheckLayout", "Result")
    gui.find("SatLayout_Layouts").close()
    gui.find("SatLayout_Result").close()

    steps.start_long_run(gui)
    curve = gui.wait_until(lambda: gui.find("convergence"))
    gui.wait_until(lambda: curve.steps)
    look("Run", curve.parentWidget())
    gui.press("Stop and keep")
    gui.wait_until(lambda: gui.find("result"))
    gui.press("Totals by subsystem")
    gui.press("Details of the run")
    look("Success", gui.find("SatLayout_Result"))
    gui.command("Inspect")
    gui.choose(gui.find("colouring"), "Subsystem")
    for tick in gui.find("SatLayout_Inspect").findChildren(QtWidgets.QCheckBox):
        if not tick.isChecked():
            gui.click(tick)
    visit(None, "Inspect")
    gui.find("SatLayout_Inspect").close()
    visit("ComponentsTable", "ComponentsTable")
    gui.find("SatLayout_ComponentsTable").close()

    gui.command("Study")
    for name, study in (("Front", "Front: inertia, harness and heat"), ("Tolerances", "Tolerances")):
        gui.choose(gui.wait_until(lambda: gui.find("study")), study)
        if name == "Front":
            gui.type(gui.find("seconds"), "3")
        gui.press("Run study")
        gui.wait_until(lambda: gui.find("studyResults"))
        look(name, gui.find(f"SatLayout_Study_{doc.Name}"))
    FreeCAD.closeDocument(doc.Name)

    steps.open_problem(small_problem(can("A", pointing=(Pointing((0, 0, 1), (1, 0, 0)),)), can("B")))
    steps.run_to_end(gui, seconds=3)
    look("Failure", gui.find("SatLayout_Result"))
