import csv
from pathlib import Path

import FreeCAD
import Part
import pytest

from satlayout import InputError, Layout, write_problem
from satlayout.files.lists.source import read_source
from satlayout.files.lists.workbooks.writing import xlsx_bytes
from satlayout.model.layout import Placement
from satlayout.model.placed import place_all
from satlayout.model.shapes import Circle, Rectangle
from SatLayoutWorkbench import api
from SatLayoutWorkbench.document.components.component_reading import read_unit
from SatLayoutWorkbench.document.exchange.lists import export_table, import_list
from SatLayoutWorkbench.document.exchange.lists.matching import match_rows
from SatLayoutWorkbench.document.storage import roles
from tests.support.lists import read
from tests.support.models import box, container, small_satellite
from tests.support.planted_problems import planted
from tests.support.shared import shared_file


@pytest.fixture
def listing(tmp_path):
    def listing(*lines):
        (tmp_path / "list.csv").write_text("\n".join(lines), "utf-8")
        return tmp_path / "list.csv"

    return listing


def figures(doc):
    units = map(read_unit, roles.components(doc))
    return {unit.obj.Label: (unit.envelope.footprint, unit.envelope.height, unit.mass) for unit in units}


def spreadsheet(doc, *rows):
    sheet = doc.addObject("Spreadsheet::Sheet", "Sheet")
    for number, row in enumerate(rows, 1):
        for letter, text in zip("ABCDEFG", row, strict=False):
            sheet.set(f"{letter}{number}", text)
    return sheet


def test_rows_become_solids_with_their_rules_in_one_undo_step(doc, listing):
    path = listing("Name;Qty;Size (mm);Unit mass (g);Layers;Hot", "=Radio;1;96x90x15;300;L2;yes", "Wheel;2;Ø80x40;500")
    radio, first, second = import_list(doc, path)
    wheel = (Circle(40), 40, 0.5)
    assert figures(doc) == {"=Radio": (Rectangle(96, 90), 15, 0.3), "Wheel 1": wheel, "Wheel 2": wheel}
    assert (read_unit(radio).settings.layers, read_unit(radio).settings.hot) == (("L2",), True)
    assert first.Shape.distToShape(second.Shape)[0] > 0
    doc.undo()
    assert doc.Objects == []


def test_an_existing_object_takes_mass_and_rules_and_keeps_its_shape_and_place(doc, listing):
    radio = box(doc, "radio", 50, 40, 30, at=(1, 2, 3))
    assert import_list(doc, listing("Name;Size (mm);Mass (kg);Clearance (mm)", "Radio;96x90x15;0.3;5")) == [radio]
    assert figures(doc) == {"radio": (Rectangle(50, 40), 30, 0.3)}
    assert (tuple(radio.Placement.Base), read_unit(radio).settings.clearance) == ((1, 2, 3), 5)


@pytest.mark.parametrize(("size", "is_noted"), [("96x90x15", True), ("30x50x40", False)])
def test_another_size_than_the_models_is_noted(doc, size, is_noted):
    box(doc, "Radio", 50, 40, 30)
    (match,) = match_rows(doc, read("Name;Size (mm);Mass (g)", f"Radio;{size};30"))
    assert any("The model's size is kept" in note for note in match.notes) == is_noted


def test_a_list_with_no_sizes_needs_an_object_for_each_unit(doc, listing):
    wheels = [box(doc, "Wheel"), box(doc, "Wheel")]
    path = listing("Name;Qty;Total mass (kg)", "Wheel;2;3", "Camera;1;2")
    with pytest.raises(InputError, match='Row 3 "Camera": It has no size, and no object of that label'):
        import_list(doc, path)
    assert figures(doc) == {}
    assert import_list(doc, path, skip_bad_rows=True) == wheels
    assert [read_unit(obj).mass for obj in wheels] == [1.5, 1.5]
    box(doc, "Wheel")
    with pytest.raises(InputError, match="quantity is 2, and 3 objects"):
        import_list(doc, path)


def test_importing_again_updates_and_adds_only_what_is_new(doc, listing):
    import_list(doc, listing("Name;Qty;Size (mm);Unit mass (kg)", "Wheel;2;Ø80x40;0.5"))
    import_list(doc, listing("Name;Qty;Size (mm);Unit mass (kg)", "Wheel;3;Ø80x40;0.6"))
    assert figures(doc) == {f"Wheel {k}": (Circle(40), 40, 0.6) for k in (1, 2, 3)}


def test_a_row_with_no_mass_makes_a_solid_whose_mass_is_unknown(doc, listing):
    import_list(doc, listing("Name;Size (mm)", "Radio;96x90x15"))
    assert figures(doc) == {"Radio": (Rectangle(96, 90), 15, None)}


def test_a_label_that_is_taken_by_something_else_is_named(doc, listing):
    api.create_bus(doc)
    api.add_components([container(doc, [box(doc, "Inner")])], 1)
    plate = roles.with_role(doc, "Plate")[0].Label
    with pytest.raises(InputError, match=f'(?s)"{plate}" in the document cannot be.*"Inner" in the.*no layer L9'):
        import_list(doc, listing("Name;Size (mm);Mass (g);Layer", f"{plate};9x9x9;1", "Inner;9x9x9;1", "A;9x9x9;1;9"))


@pytest.mark.parametrize(
    ("options", "message"),
    [({}, "states no unit"), ({"mass_unit": "t"}, "must be"), ({"mas_unit": "g"}, "Did you mean")],
)
def test_an_open_question_or_a_bad_option_changes_nothing(doc, listing, options, message):
    with pytest.raises(InputError, match=message):
        import_list(doc, listing("Name;Size (mm);Mass", "Radio;96x90x15;300"), **options)
    assert doc.Objects == []


def test_a_freecad_spreadsheet_with_quantities_and_formulas(doc):
    sheet = spreadsheet(
        doc,
        ("Name", "Length (cm)", "Width (cm)", "Height (cm)", "Mass (g)", "Margin", "Size"),
        ("Radio", "9.6", "=B2 - 0.6", "1 in", "1.234 kg", "50%"),
        ("Wheel", "", "", "", "500", "", "Ø80 x 40 mm"),
    )
    import_list(doc, sheet)
    assert figures(doc) == {"Radio": (Rectangle(96, 90), 25.4, 1.851), "Wheel": (Circle(40), 40, 0.5)}


@pytest.mark.parametrize("name", ["2A", "3m", "1U"])
def test_a_name_that_freecad_takes_for_a_quantity_is_kept(doc, name):
    (obj,) = import_list(doc, spreadsheet(doc, ("Name", "Size (mm)", "Mass (g)"), (name, "9 x 9 x 9", "1")))
    assert obj.Label.replace(" ", "") == name


def test_a_broken_formula_is_not_an_empty_cell(doc):
    sheet = spreadsheet(doc, ("Name", "Size (mm)", "Unit mass (g)", "Qty"), ("Radio", "9 x 9 x 9", "1", "=Z99 * 2"))
    with pytest.raises(InputError, match="in D2"):
        import_list(doc, sheet)


def test_a_workbook_is_read_by_the_child_process(doc, tmp_path):
    (tmp_path / "list.xlsx").write_bytes(xlsx_bytes([["Name", "Size (mm)", "Weight"], ["Gerät", "96x90x15", 300.0]]))
    import_list(doc, tmp_path / "list.xlsx", mass_unit="g")
    assert figures(doc) == {"Gerät": (Rectangle(96, 90), 15, 0.3)}


def test_the_real_bill_of_materials_gives_its_masses_to_modelled_units(doc):
    trackers = [box(doc, "Star Tracker"), box(doc, "Star Tracker")]
    assert import_list(doc, shared_file("real/unisat_6u_bom.csv"), mass_per="line", skip_bad_rows=True) == trackers
    assert [read_unit(obj).mass for obj in trackers] == [0.14, 0.14]


def test_the_table_is_of_the_document_as_it_stands(doc, tmp_path):
    small_satellite(doc)
    with pytest.raises(InputError, match="every component on a layer"):
        export_table(doc, tmp_path / "t.csv")
    api.edit_bus(doc, angle_tolerance_xy=None, angle_tolerance_xz=None, angle_tolerance_yz=None)
    places = ("Battery", "L1", 250, 0), ("Radio", "L1", -250, 100, 90), ("Wheel", "L2", -250, -60)
    api.apply_layout(doc, Layout(tuple(Placement(*place) for place in places)))
    export_table(doc, tmp_path / "t.csv")
    rows = list(csv.reader((tmp_path / "t.csv").read_text("utf-8-sig").splitlines()))
    assert rows[2][:8] == ["Radio", "L1", "Upper", "top", "-250", "100", "880", "90"]


@pytest.mark.parametrize("suffix", [".xlsx", ".ods"])
def test_a_workbook_is_written_with_no_solver_installed(doc, tmp_path, monkeypatch, suffix):
    monkeypatch.setattr("subprocess.Popen", None)
    api.lock(small_satellite(doc))
    export_table(doc, tmp_path / f"t{suffix}")
    assert [row[0] for row in read_source(tmp_path / f"t{suffix}").sheets[0].rows[1:]] == ["Battery", "Radio", "Wheel"]


def test_an_awkward_workbook_goes_on_to_a_valid_layout_and_step(doc, tmp_path):
    path = Path(__file__).parents[2] / "solver/files/lists/equipment.xls"
    api.import_list(doc, path, skip_bad_rows=True)
    api.create_bus(doc)
    api.edit_bus(doc, angle_tolerance_xy=None, angle_tolerance_xz=None, angle_tolerance_yz=None)
    assert api.optimize(doc, iterations=20_000).valid
    api.export_step(doc, tmp_path / "satellite.step")
    volumes = [round(solid.Volume) for solid in Part.read(str(tmp_path / "satellite.step")).Solids]
    assert {200 * 120 * 80, 96 * 90 * 15} <= set(volumes)


@pytest.mark.parametrize("seed", range(3))
def test_the_table_of_a_document_with_panels_is_that_of_its_problem(tmp_path, seed):
    problem, layout = planted(seed)
    write_problem(problem, tmp_path / "problem.json")
    doc = api.open_problem(tmp_path / "problem.json")
    try:
        api.apply_layout(doc, layout)
        export_table(doc, tmp_path / "t.csv")
    finally:
        FreeCAD.closeDocument(doc.Name)
    rows = list(csv.DictReader((tmp_path / "t.csv").read_text("utf-8-sig").splitlines()))
    for row, item in zip(rows, place_all(problem, layout.placements), strict=True):
        assert row["Placed on layer"] == ("held in place" if item.is_held else item.layer.name)
        assert [float(row[f"Position {axis} (mm)"]) for axis in "xyz"] == pytest.approx(item.centre, abs=1e-4)
