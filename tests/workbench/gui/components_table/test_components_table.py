import FreeCAD
import FreeCADGui

from SatLayoutWorkbench import api
from SatLayoutWorkbench.document.components.component_reading import read_unit
from SatLayoutWorkbench.gui.qt import Qt, QtCore, QtWidgets
from tests.support.models import box, container, small_satellite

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
