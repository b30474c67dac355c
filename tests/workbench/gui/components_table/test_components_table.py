import FreeCAD
import FreeCADGui
import Part

from SatLayoutWorkbench import api
from SatLayoutWorkbench.document.components.component_reading import read_unit
from SatLayoutWorkbench.gui.qt import Qt, QtCore, QtWidgets
from tests.support.chassis import block
from tests.support.gui import steps
from tests.support.models import SMALL_LAYOUT, box, container, feature, small_satellite
from tests.workbench.document.test_structure_model import saved_earlier

CONTROL = Qt.KeyboardModifier.ControlModifier


class Table:
    def __init__(self, gui):
        self.gui, self.doc = gui, FreeCAD.newDocument()
        self.battery, self.radio, self.wheel = small_satellite(self.doc)
        gui.command("ComponentsTable")
        self.view = gui.wait_until(lambda: gui.find("components"))
        self.model = self.view.model()
        self.titles = [self.model.headerData(k, Qt.Orientation.Horizontal) for k in range(self.model.columnCount())]

    def column(self, title):
        return [self.model.index(row, self.titles.index(title)).data() for row in range(self.model.rowCount())]

    def shown(self):
        return {title for k, title in enumerate(self.titles) if not self.view.isColumnHidden(k)}

    def cell(self, name, title):
        return self.model.index(self.column("Name").index(name), self.titles.index(title))

    def select(self, *names, title="Name"):
        for name in names:
            self.gui.click_item(self.view, self.cell(name, title), *[CONTROL] * (name != names[0]))

    def selected(self):
        return sorted(index.data() for index in self.view.selectionModel().selectedRows())

    def enter(self, text=None):
        self.gui.key(self.view, Qt.Key.Key_F2)
        editor = self.gui.wait_until(lambda: self.view.indexWidget(self.view.currentIndex()), 5)
        if text is not None:
            self.gui.type(editor, text)
        self.gui.key(editor, Qt.Key.Key_Return)
        self.gui.wait(0.1)

    def sort_by(self, title):
        header = self.view.horizontalHeader()
        self.gui.click(
            header.viewport(), QtCore.QPoint(header.sectionViewportPosition(self.titles.index(title)) + 15, 8)
        )


def test_it_shows_sorts_and_totals(gui):
    table = Table(gui)
    assert table.column("Size") == ["200 × 100 × 80 mm", "120 × 90 × 60 mm", "Ø140 × 50 mm"]
    assert table.column("Problems") == ["", "", ""]
    api.edit_components([table.battery], density=10_000)
    gui.wait_until(lambda: table.column("Source") == ["Density", "Typed", "Typed"], 5)
    table.select("Wheel")
    table.sort_by("Mass")
    assert table.column("Mass") == ["3.000 kg", "5.000 kg", "16.00 kg"]
    gui.wait_until(lambda: table.selected() == ["Wheel"], 5)
    assert gui.find("totals").text() == "Components: 3, 24.00 kg.  Selected: 1, 5.000 kg."


def test_selection_is_linked_both_ways(gui):
    table = Table(gui)
    table.select("Battery", "Wheel")
    assert FreeCADGui.Selection.getSelection() == [table.battery, table.wheel]
    assembly = container(table.doc, [box(table.doc, "Inner")], "Camera")
    api.add_components([assembly], 1)
    gui.wait_until(lambda: "Camera" in table.column("Name"), 5)
    FreeCADGui.Selection.clearSelection()
    FreeCADGui.Selection.addSelection(table.doc.Name, assembly.Name, f"{assembly.Group[0].Name}.Face1")
    gui.wait_until(lambda: table.selected() == ["Camera"], 5)


def test_an_edit_goes_to_all_selected_rows_in_one_undo_step(gui):
    table = Table(gui)
    table.select("Battery", "Radio", title="Mass")
    table.enter("250 g")
    assert table.column("Mass") == ["0.2500 kg", "0.2500 kg", "5.000 kg"]
    assert "mass=0.25)" in gui.console_text()
    table.doc.undo()
    gui.wait_until(lambda: table.column("Mass") == ["8.000 kg", "3.000 kg", "5.000 kg"], 5)


def test_a_rounded_figure_is_not_written_back_and_a_bad_one_is_refused(gui):
    table = Table(gui)
    api.edit_components([table.radio], mass=1.23456)
    gui.wait_until(lambda: "1.235 kg" in table.column("Mass"), 5)
    table.select("Radio", title="Mass")
    table.enter()
    for title, text, message in (("Mass", "3 mm", "not a mass"), ("Only on", "L9", 'no layer "L9"')):
        table.select("Radio", title=title)
        gui.answer("OK")
        table.enter(text)
        assert message in gui.messages[-1]
    assert (read_unit(table.radio).mass, read_unit(table.radio).settings.layers) == (1.23456, None)


def test_the_form_changes_only_what_was_touched(gui):
    table = Table(gui)
    table.select("Battery", "Wheel")

    def reply(dialog):
        gui.type(gui.find("layers", dialog), "2, l3")
        gui.type(gui.find("clearance", dialog), "1 cm")
        gui.click(gui.find("hot", dialog))
        gui.press("OK", dialog)

    gui.answer(reply)
    gui.press("Edit selected…")
    found = [read_unit(obj).settings for obj in (table.battery, table.radio, table.wheel)]
    changed = (("L2", "L3"), 10, True)
    assert [(s.mass, s.layers, s.clearance, s.hot) for s in found] == [
        (8, *changed),
        (3, None, 0, False),
        (5, *changed),
    ]


def test_a_tick_locks_and_problems_are_flagged(gui):
    table = Table(gui)
    cell = table.cell("Radio", "Locked")
    table.view.scrollTo(cell)
    option = QtWidgets.QStyleOptionViewItem()
    option.rect, option.features = table.view.visualRect(cell), option.ViewItemFeature.HasCheckIndicator
    tick = table.view.style().subElementRect(
        QtWidgets.QStyle.SubElement.SE_ItemViewItemCheckIndicator, option, table.view
    )
    gui.click(table.view.viewport(), tick.center())
    gui.wait_until(lambda: table.column("Layer") == ["–", "L4", "–"], 5)
    assert cell.data(Qt.ItemDataRole.CheckStateRole) in (2, Qt.CheckState.Checked)
    assert "overlaps the column" in table.column("Problems")[1]
    api.edit_components([table.wheel], mass=None)
    gui.wait_until(lambda: "no mass" in table.column("Problems")[2], 5)
    assert "Without a mass: 1." in gui.find("totals").text()


def test_it_follows_a_deletion_and_closes_with_its_document(gui):
    table = Table(gui)
    table.select("Radio")
    table.doc.removeObject(table.radio.Name)
    gui.wait_until(lambda: table.column("Name") == ["Battery", "Wheel"], 5)
    FreeCAD.closeDocument(table.doc.Name)
    gui.wait_until(lambda: gui.find("components") is None, 5)
    gui.select(box(FreeCAD.newDocument()))


def test_power_dry_mass_and_subsystem_get_their_columns_once_they_are_used(gui):
    table = Table(gui)
    assert not {"Power", "Dry mass", "Subsystem", "View", "Held", "Through"} & table.shown()
    table.select("Battery", "Wheel")
    steps.fill_in(gui, power="500 mW", dry_mass="2", subsystem="<b>EPS")
    gui.press("Edit selected…")
    gui.wait_until(lambda: {"Power", "Dry mass", "Subsystem"} <= table.shown(), 5)
    part = steps.problem_of(table.doc).component("Wheel")
    assert (part.power, part.dry_mass, part.subsystem) == (0.5, 2, "<b>EPS")
    assert gui.find("subsystems").text() == "<b>EPS: 13.00 kg, 1 W.  No subsystem: 3.000 kg."
    table.sort_by("Subsystem")
    assert table.column("Name")[0] == "Radio"


def test_a_rule_on_a_face_is_summed_up_and_removed_by_emptying_its_cell(gui):
    table = Table(gui)
    api.add_view(table.radio, 35)
    gui.wait_until(lambda: table.column("View") == ["", "35° +z", ""], 5)
    table.select("Radio", title="View")
    gui.answer("OK")
    table.enter("40")
    table.enter("")
    assert "View" not in table.shown()
    assert steps.problem_of(table.doc).component("Radio").views == ()


def test_it_is_not_red_before_the_first_run_nor_for_a_new_part_beside_the_bus(gui):
    table = Table(gui)
    for obj in (table.battery, table.radio, table.wheel):
        steps.move(obj, z=320)  # in a heap on a plate
    gui.wait_until(lambda: table.column("Layer") == ["L3"] * 3, 5)
    assert (table.column("Problems"), gui.find("waiting").text()) == ([""] * 3, "Not laid out yet: 3.")
    api.apply_layout(table.doc, SMALL_LAYOUT)
    api.add_components(box(table.doc, "Late", 50, 50, 50, at=(900, 0, 0)), 0.2)
    gui.wait_until(lambda: gui.find("waiting").text() == "Not laid out yet: 1.", 5)
    assert table.column("Problems") == [""] * 4
    steps.move(table.radio, z=5)
    gui.wait_until(lambda: "off its plate" in table.column("Problems")[1], 5)


def test_an_absurd_figure_is_marked_and_is_no_fault(gui):
    table = Table(gui)
    api.add_components(box(table.doc, "Speck", 0.1, 0.1, 0.1), 1)
    gui.wait_until(lambda: "denser than any metal" in table.column("Problems")[-1], 5)
    assert table.cell("Speck", "Name").data(Qt.ItemDataRole.DecorationRole) is not None
    assert table.cell("Radio", "Name").data(Qt.ItemDataRole.DecorationRole) is None
    assert gui.find("trouble").text() == ""
    assert gui.find("remarks").text().startswith("Speck is 0.1414 mm across")


def test_a_held_unit_and_what_it_passes_through_are_shown_and_set(gui):
    table = Table(gui)
    plate = steps.problem_of(table.doc).bus.plates[1].name
    table.select("Wheel")

    def reply(dialog):
        gui.click(gui.find("held", dialog))
        gui.type(gui.find("pierces", dialog), plate)
        gui.press("OK", dialog)

    gui.answer(reply)
    gui.press("Edit selected…")
    gui.wait_until(lambda: table.column("Layer")[2] == "Held" and {"Held", "Through"} <= table.shown(), 5)
    part = steps.problem_of(table.doc).component("Wheel")
    assert (part.pose.origin, part.pierces) == ((0, 0, 0), (plate,))
    table.select("Radio", title="Only on")
    table.enter(f"{plate}, L1")
    assert steps.problem_of(table.doc).component("Radio").layers == (plate, "L1")


def test_it_names_what_cuts_through_the_structure_model_or_lies_outside_it(gui):
    table = Table(gui)
    api.apply_layout(table.doc, SMALL_LAYOUT)
    shape = Part.makeCompound([block((800, 500, 20), (0, -100, 310)), block((4, 80, 30), (0, -200, 335))])
    saved_earlier(table.doc, feature(table.doc, shape, "Frame"))
    gui.wait_until(lambda: "Battery cuts through the structure model" in table.column("Problems")[0], 10)
    assert 'These lie outside the structure model "Frame": Wheel.' in gui.find("remarks").text()
