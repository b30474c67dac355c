import FreeCAD

from satlayout.examples import example_path
from satlayout.files.lists.workbooks.writing import xlsx_bytes
from SatLayoutWorkbench import api
from SatLayoutWorkbench.document.components.component_reading import read_unit
from SatLayoutWorkbench.document.storage import roles
from SatLayoutWorkbench.gui.qt import QtCore
from tests.support.gui import steps
from tests.support.gui.steps import problem_of
from tests.support.models import small_satellite


def masses(doc):
    return {obj.Label: read_unit(obj).mass for obj in roles.components(doc)}


def rows(gui, dialog):
    view = gui.find("rows", dialog)
    items = map(view.topLevelItem, range(view.topLevelItemCount()))
    return {item.text(1): [item.text(column) for column in range(2, 7)] for item in items}


def run_import(gui, path, reply):
    gui.choose_file(path)
    gui.answer(reply)
    gui.command("ImportList")


def test_questions_and_bad_rows_hold_the_import_back(gui, tmp_path):
    path = tmp_path / "list.csv"
    path.write_text("Name;Qty;Size;Mass (g)\nPower\n<b>Cell</b>;2;9 x 6 x 1;300\nCamera;1;9 x 9;50\nTotal;;;350")

    def reply(dialog):
        button = gui.button("Import", dialog)
        assert not button.isEnabled()
        gui.choose(gui.find("question length-unit", dialog), "mm")
        gui.choose(gui.find("question length-unit", dialog), "cm")
        assert not button.isEnabled()
        gui.choose(gui.find("question mass-per", dialog), "The mass of one unit")
        gui.choose(gui.find("question mass-per", dialog), "The mass of the whole line")
        shown = rows(gui, dialog)
        assert shown["<b>Cell</b>"][:3] == ["2", "90 × 60 × 10 mm", "0.1500 kg"]
        assert shown["Camera"][-1] == "It lacks its height."
        assert shown["Total"][-1] == "Left out: a total."
        assert not button.isEnabled()
        gui.click(gui.find("skip", dialog))
        gui.press("Import", dialog)

    run_import(gui, path, reply)
    assert masses(FreeCAD.ActiveDocument) == {"<b>Cell</b> 1": 0.15, "<b>Cell</b> 2": 0.15}
    assert "length_unit='cm', mass_per='line', skip_bad_rows=True)" in gui.console_text()


def test_columns_are_reassigned_and_the_echo_does_the_same(gui, tmp_path):
    path = tmp_path / "list.xlsx"
    path.write_bytes(xlsx_bytes([["Name", "Size (mm)", "Mass (kg)", "Weighed (g)"], ["Radio", "96x90x15", 0.3, 280.0]]))

    def reply(dialog):
        gui.choose(gui.find("role D", dialog), "Mass")
        assert gui.find("role C", dialog).currentText() == "Not read"
        gui.press("Import", dialog)

    run_import(gui, path, reply)
    doc = FreeCAD.ActiveDocument
    assert masses(doc) == {"Radio": 0.28}
    doc.undo()
    echo = next(line for line in reversed(gui.console_text().splitlines()) if "api.import_list" in line)
    exec(echo[echo.index("api.") :], {"api": api, "App": FreeCAD})
    assert masses(doc) == {"Radio": 0.28}


def test_another_encoding_is_chosen_in_the_preview(gui, tmp_path):
    path = tmp_path / "list.csv"
    path.write_bytes("Name;Size (mm);Mass (g)\nKoło;96x90x15;300".encode("cp1250"))

    def reply(dialog):
        gui.choose(gui.find("question encoding", dialog), "Western European (cp1252)")
        assert list(rows(gui, dialog)) == ["Ko³o"]
        gui.choose(gui.find("question encoding", dialog), "Central European (cp1250)")
        gui.press("Import", dialog)

    run_import(gui, path, reply)
    assert masses(FreeCAD.ActiveDocument) == {"Koło": 0.3}


def test_a_selected_spreadsheet_updates_the_model(gui):
    doc = FreeCAD.newDocument()
    small_satellite(doc)
    sheet = doc.addObject("Spreadsheet::Sheet", "Budget")
    for cell, text in {"A1": "Name", "B1": "Mass", "A2": "Radio", "B2": "2500 g"}.items():
        sheet.set(cell, text)
    doc.recompute()
    gui.wait(0.3)
    gui.take_report()  # FreeCAD 1.1 warns of its own painting whenever a spreadsheet changes
    gui.select(sheet)
    gui.answer("Import")
    gui.command("ImportList")
    assert "New solids: 0. Objects updated: 1." in gui.messages[0]
    assert masses(doc) == {"Battery": 8, "Radio": 2.5, "Wheel": 5}


def test_cancelling_or_a_wrong_file_makes_no_document(gui, tmp_path):
    (tmp_path / "list.csv").write_text("Name;Size (mm);Mass (g)\nRadio;96x90x15;300")
    run_import(gui, tmp_path / "list.csv", "Cancel")
    run_import(gui, example_path("case1"), "OK")
    assert "not a CSV, TSV, XLSX or ODS file" in gui.messages[-1]
    assert FreeCAD.listDocuments() == {}


def test_export_table(gui, tmp_path):
    doc = FreeCAD.newDocument()
    api.lock(small_satellite(doc))
    gui.choose_file(tmp_path / "layout.csv")
    gui.command("ExportTable")
    lines = (tmp_path / "layout.csv").read_text("utf-8-sig").splitlines()
    assert [line.split(",")[0] for line in lines] == ["Name", "Battery", "Radio", "Wheel"]
    assert "overlaps the column" in lines[1]


def test_a_remark_is_asked_about_and_the_echo_carries_the_answer(gui, tmp_path):
    path = tmp_path / "list.csv"
    path.write_text("Name;Size (mm);Mass (kg)\nBattery;200x120x80;3\nSmall parts (mass in g)\nSensor;50x40x20;45")

    def reply(dialog):
        assert not gui.button("Import", dialog).isEnabled()
        gui.choose(gui.find("question remark 3", dialog), "It holds for row 4")
        gui.press("Import", dialog)

    run_import(gui, path, reply)
    assert masses(FreeCAD.ActiveDocument) == {"Battery": 3, "Sensor": 0.045}
    assert "remarks={3: 'rows'})" in gui.console_text()


def test_a_new_issue_is_offered_as_a_revision(gui, tmp_path):
    (tmp_path / "a.csv").write_text("Name;Size (mm);Mass (kg)\nA;90x90x90;1\nB;90x90x90;1\nC;90x90x90;1")
    (tmp_path / "b.csv").write_text("Name;Size (mm);Mass (kg)\nA;90x90x90;1\nB;95x90x90;2\nD;90x90x90;1")
    run_import(gui, tmp_path / "a.csv", "Import")

    def reply(dialog):
        revise = gui.find("revise", dialog)
        for is_revision in (True, False):
            assert revise.isChecked() == ("C" in rows(gui, dialog)) == is_revision
            gui.click(revise, QtCore.QPoint(8, revise.height() // 2))
        assert {name: cells[-1] for name, cells in rows(gui, dialog).items()} == {
            "A": "Unchanged.",
            "B": "Changed: mass and size.",
            "C": "No longer in the list. It is deleted.",
            "D": "New solid.",
        }
        gui.press("Import", dialog)

    run_import(gui, tmp_path / "b.csv", reply)
    assert masses(FreeCAD.ActiveDocument) == {"A": 1, "B": 2, "D": 1}
    assert "revise=True)" in gui.console_text()
    FreeCAD.ActiveDocument.undo()
    assert masses(FreeCAD.ActiveDocument) == {"A": 1, "B": 1, "C": 1}


def test_a_revision_names_the_rules_that_go_with_a_renamed_row(gui, tmp_path):
    rows_of_a = "Name;Size (mm);Mass (kg);Power (W)\nA;90x90x90;1;\nB;90x90x90;1;\nC;90x90x90;1;5"
    (tmp_path / "a.csv").write_text(rows_of_a)
    (tmp_path / "b.csv").write_text(rows_of_a.replace("C;", "C mark 2;"))
    run_import(gui, tmp_path / "a.csv", "Import")
    first, second, third = (steps.part(FreeCAD.ActiveDocument, name) for name in "ABC")
    api.connect(third, [first, second])
    api.add_distance(third, first, 100)
    api.edit_components(third, hot=True)

    def reply(dialog):
        assert rows(gui, dialog)["C"][-1].endswith("deleted with its rules: Hot, Distance (1) and Cable (2).")
        gui.press("Cancel", dialog)

    run_import(gui, tmp_path / "b.csv", reply)


def test_import_connections(gui, tmp_path):
    doc = FreeCAD.newDocument()
    small_satellite(doc)
    (tmp_path / "wires.csv").write_text("From;To;Wires;Max length\nBattery;Radio;2;0.8\nBattery;Weel;1;")

    def reply(dialog):
        assert 'No unit is called "Weel". Did you mean "Wheel"?' in rows(gui, dialog)["Battery to Weel"]
        gui.choose(gui.find("question length-unit", dialog), "m")
        assert not gui.button("Import", dialog).isEnabled()
        gui.click(gui.find("skip", dialog))
        gui.press("Import", dialog)

    gui.choose_file(tmp_path / "wires.csv")
    gui.answer(reply)
    gui.command("ImportConnections")
    assert [(cable.between, cable.count, cable.max_length) for cable in problem_of(doc).cables] == [
        (("Battery", "Radio"), 2, 800)
    ]


def test_the_dialog_fits_a_small_screen_with_many_questions(gui, tmp_path):
    path = tmp_path / "list.csv"
    header = "Name;Flight units;Size;Zorp mass;Uplift (%)"
    path.write_text(f"Masses x 1000\n{header}\nA;2;9x9x9;1,250;10\nA;1;9x9x9;1;5\nB (3x);;9x9x9;1;5\nC;;9x9;1;5")

    def reply(dialog):
        assert len(dialog.preview.reading.open_questions) > 6
        least = dialog.minimumSizeHint()
        assert least.width() < 1000
        assert least.height() < 640
        gui.press("Cancel", dialog)

    run_import(gui, path, reply)
