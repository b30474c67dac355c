"""Steps that many GUI tests take."""

import resource
import signal
import tempfile
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

import FreeCAD
import FreeCADGui

from satlayout import write_problem
from satlayout.model.layout import Layout, Placement
from satlayout.model.structure import Plate
from SatLayoutWorkbench import api
from SatLayoutWorkbench.document.components.component_reading import read_unit
from SatLayoutWorkbench.document.exchange.problem_reading import read_document
from SatLayoutWorkbench.document.storage import roles
from SatLayoutWorkbench.gui.preferences import load_settings, save_settings
from SatLayoutWorkbench.gui.qt import QtWidgets
from SatLayoutWorkbench.gui.run.session import Session
from tests.support.small_problems import box, can, small_problem

TWO_DECKS = (Plate("Lower", 0, 10, ("top",)), Plate("Upper", 200, 10, ("top",)))
BY_HAND = Layout(
    (
        Placement("Battery", "L2", 150, 0, 90),
        Placement("Radio", "L2", -150, 0, 90),
        Placement("Wheel", "L1", 0, 150),
        Placement("Tank", "L1", 0, -150),
    )
)


def open_problem(problem):
    with tempfile.TemporaryDirectory() as folder:
        write_problem(problem, Path(folder, "problem.json"))
        return api.open_problem(Path(folder, "problem.json"))


def small_satellite(laid_out=False, **rules):
    parts = box("Battery", mass=6), box("Radio", mass=4), can("Wheel", mass=5), can("Tank", mass=5)
    doc = open_problem(small_problem(*parts, plates=TWO_DECKS, **rules))
    if laid_out:
        api.apply_layout(doc, BY_HAND)
    return doc


def part(doc, label):
    return roles.component_named(doc, label)


def mass_of(obj):
    return read_unit(obj).mass


def problem_of(doc):
    return read_document(doc).problem


def selected_labels():
    return [obj.Label for obj in FreeCADGui.Selection.getSelection()]


@contextmanager
def disk_full_after(size):
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    signal.signal(signal.SIGXFSZ, signal.SIG_IGN)  # or it would end FreeCAD, which a full disk does not
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, limits[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)


def poses(doc):
    return {obj.Label: tuple(round(term, 6) for term in obj.Placement.toMatrix().A) for obj in roles.components(doc)}


def move(obj, x=0, y=0, z=0):
    """As a drag in the 3D view does."""
    obj.Document.openTransaction("Drag")
    obj.Placement = FreeCAD.Placement(FreeCAD.Vector(x, y, z), FreeCAD.Rotation()) * obj.Placement
    obj.Document.commitTransaction()


def use_settings(**changes):
    save_settings(replace(load_settings(), **changes))


def run_to_end(gui, command="Optimize", seconds=1, **settings):
    """The text of the result panel."""
    use_settings(seconds=seconds, shrink_seconds=seconds, **settings)
    earlier = gui.find("result")
    gui.command(command)
    return gui.text_of(gui.wait_until(lambda: (panel := gui.find("result")) is not earlier and panel))


def start_long_run(gui, seconds=600):
    """The solver's process id, once there is one."""
    use_settings(seconds=seconds, threads=1)
    gui.command("Optimize")
    return gui.wait_until(lambda: Session.current and Session.current.job.pid)


def notice(gui):
    """The text of the message that a run left, which is then dismissed."""
    message = gui.wait_until(lambda: gui.find("notice"))
    text = message.text()
    gui.click(message.button(QtWidgets.QMessageBox.StandardButton.Ok))
    return text


def fill_in(gui, **fields):
    """Answer the next dialog: text for each field by object name, or a list for several of one name. Then OK."""

    def reply(dialog):
        for name, given in fields.items():
            widgets = dialog.findChildren(QtWidgets.QWidget, name)
            for widget, text in zip(widgets, given if isinstance(given, list) else [given], strict=True):
                (gui.choose if isinstance(widget, QtWidgets.QComboBox) else gui.type)(widget, text)
        gui.press("OK", dialog)

    gui.answer(reply)
