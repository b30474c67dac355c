"""What FreeCAD's users expect of any workbench."""

import runpy
from contextlib import contextmanager
from xml.etree import ElementTree

import FreeCAD
import FreeCADGui
import pytest

from satlayout import InputError
from SatLayoutWorkbench.gui import theme, unit_system
from SatLayoutWorkbench.gui.command import CommandGroup
from SatLayoutWorkbench.gui.command_list import sections
from SatLayoutWorkbench.gui.preferences import load_settings
from SatLayoutWorkbench.gui.qt import QtCore, QtGui, QtWidgets
from SatLayoutWorkbench.gui.resources import RESOURCES, TRANSLATIONS
from tests.support.gui import steps

IMPERIAL_DECIMAL = 3


def commands():
    entries = [entry for section in sections() for entry in section.entries]
    return [one for entry in entries for one in (entry.commands if isinstance(entry, CommandGroup) else [entry])]


def enabled(gui):
    gui.enabled("Optimize")
    return {command.name for command in commands() if gui.action(command.name).isEnabled()}


@contextmanager
def unit_schema(schema):
    before = FreeCAD.Units.getSchema()
    FreeCAD.Units.setSchema(schema)
    try:
        yield
    finally:
        FreeCAD.Units.setSchema(before)


def test_every_command_has_an_icon_a_tooltip_and_a_line_in_the_manual(gui):
    manual = (RESOURCES.parent / "docs" / "commands.md").read_text(encoding="utf-8")
    for command in commands():
        action = gui.action(command.name)
        assert not action.icon().pixmap(32).isNull(), command.name
        assert command.tooltip in action.statusTip(), command.name
        assert command.text.rstrip("…") in manual


def test_commands_are_enabled_only_when_they_apply(gui):
    at_first = enabled(gui)
    assert {"Example_case1", "BusBox", "ImportComponents", "ImportList", "RunSettings"} <= at_first
    assert not {"Optimize", "ExportStep", "Inspect", "AddComponents"} & at_first
    doc = steps.small_satellite()
    with_satellite = enabled(gui)
    assert {"Optimize", "ExportStep", "Inspect", "CheckLayout", "Report", "Shrink"} <= with_satellite
    gui.select(steps.part(doc, "Radio"))
    with_one = enabled(gui)
    of_one = {"AddComponents", "RemoveComponents", "MountingFace", "Lock", "KeepOut", "Hold", "Pierce", "BusStructure"}
    of_one |= {"Pointing", "FieldOfView", "ConnectorRoom", "ConnectorFace", "OptimizeSelected"}
    assert with_one - with_satellite == of_one
    gui.select(steps.part(doc, "Radio"), steps.part(doc, "Tank"))
    assert enabled(gui) - with_one == {"Distance", "Connect"}


def test_figures_follow_the_unit_system(gui):
    steps.small_satellite(laid_out=True)
    with unit_schema(IMPERIAL_DECIMAL):
        gui.command("CheckLayout")
        assert [unit_system.parse_length("2"), unit_system.parse_length("5 mm")] == pytest.approx([50.8, 5])
        assert unit_system.parse_mass("1") == pytest.approx(0.45359237)
    figures = gui.text_of(gui.find("figures")).split("\n")
    assert "Inertia, lb·in²" in figures
    assert figures[figures.index("CG x, in") + 1] == "0.295"  # 7.5 mm


@pytest.mark.parametrize("text", ["1,5", "3 mm", "heavy", "kg", "1e999", "1 500", "2 3 kg", "1.2.3"])
def test_a_mass_that_could_be_misread_is_refused(text):
    with pytest.raises(InputError, match="is not a mass"):
        unit_system.parse_mass(text)


def test_a_german_user_types_and_reads_commas():
    before = QtCore.QLocale()
    QtCore.QLocale.setDefault(QtCore.QLocale("de_DE"))
    try:
        assert unit_system.parse_mass("1,5") == 1.5
        assert unit_system.length(1234.5) == "1234,50 mm"
        with pytest.raises(InputError):
            unit_system.parse_mass("1.234,5")
    finally:
        QtCore.QLocale.setDefault(before)


def test_preferences_page_is_remembered(gui):
    def reply(dialog):
        gui.type(dialog.findChild(QtWidgets.QWidget, "seed"), "7")
        gui.choose(dialog.findChild(QtWidgets.QWidget, "method"), "RFPM, as in the paper")
        gui.press("OK", dialog)

    gui.answer(reply)
    FreeCADGui.showPreferences("SatLayout")
    assert (load_settings().seed, load_settings().method, load_settings().seconds) == (7, "rfpm", 10)


def test_colours_turn_light_on_a_dark_theme(gui):
    application = QtWidgets.QApplication.instance()
    colours = (theme.good, theme.bad, theme.caution, theme.accent, theme.muted)
    before = application.styleSheet()
    try:
        application.setStyleSheet("QLabel { color: #101010; }")
        assert all(colour().lightness() < 128 for colour in colours)
        application.setStyleSheet("QLabel { color: #f0f0f0; }")
        assert all(colour().lightness() > 128 for colour in colours)
    finally:
        application.setStyleSheet(before)


def test_texts_are_extracted_for_translators_and_translations_are_used(gui, tmp_path):
    class German(QtCore.QTranslator):
        def translate(self, context, text, *_):
            return "Das Layout ist gültig" if (context, text) == ("SatLayout", "The layout is valid") else text

        def isEmpty(self):
            return False

    runpy.run_path(str(TRANSLATIONS / "extract.py"))["update"](tmp_path / "de.ts", "de")
    texts = {source.text for source in ElementTree.parse(tmp_path / "de.ts").iter("source")}
    assert {"The layout is valid", "Stop and keep", *(command.tooltip for command in commands())} <= texts
    steps.small_satellite(laid_out=True)
    translator = German()
    QtCore.QCoreApplication.installTranslator(translator)
    try:
        gui.command("CheckLayout")
    finally:
        QtCore.QCoreApplication.removeTranslator(translator)
    assert gui.find("verdict").text() == "Das Layout ist gültig"


def test_the_line_in_the_console_repeats_the_command(gui):
    doc = steps.small_satellite(laid_out=True)
    steps.part(doc, "Wheel").Label = "Rad 'ä'\\"
    gui.select(steps.part(doc, "Rad 'ä'\\"))
    gui.command("Lock")
    gui.command("Std_Undo")
    assert steps.problem_of(doc).component("Rad 'ä'\\").fixed is None
    line = [line for line in gui.console_text().split("\n") if "api.lock(" in line][-1]
    FreeCADGui.doCommand(line.removeprefix(">>> "))
    assert steps.problem_of(doc).component("Rad 'ä'\\").fixed is not None


def test_the_context_menu_has_the_commands_for_a_selection(gui):
    def read_menu():
        menu = QtWidgets.QApplication.activePopupWidget()
        offered.extend(action for submenu in menu.findChildren(QtWidgets.QMenu) for action in submenu.actions())
        menu.close()

    gui.select(steps.part(steps.small_satellite(), "Radio"))
    offered, spot = [], QtCore.QPoint(5, 5)
    tree = next(one for one in gui.window.findChildren(QtWidgets.QTreeWidget) if one.inherits("Gui::TreeWidget"))
    QtCore.QTimer.singleShot(100, read_menu)
    event = QtGui.QContextMenuEvent(QtGui.QContextMenuEvent.Reason.Mouse, spot, tree.mapToGlobal(spot))
    QtWidgets.QApplication.sendEvent(tree.viewport(), event)
    assert gui.action("Lock") in offered
