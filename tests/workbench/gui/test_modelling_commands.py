"""The commands that build the bus, the components and the rules."""

import FreeCAD
import FreeCADGui
import Part
import pytest

from satlayout import read_layout, read_problem
from satlayout.model.shapes import Circle, Polygon, Rectangle
from SatLayoutWorkbench import api
from SatLayoutWorkbench.document.components.component_reading import read_unit
from SatLayoutWorkbench.document.storage import roles
from SatLayoutWorkbench.document.structure.reading import read_bus
from tests.support.gui import steps


def test_each_bus_preset_has_its_outline(gui):
    gui.command("BusRound")
    doc = FreeCAD.ActiveDocument
    assert isinstance(read_bus(roles.bus_of(doc)).outline, Circle)
    for command, outline in (("BusBox", Rectangle), ("BusHexagon", Polygon)):
        gui.answer("Replace")
        gui.command(command)
        assert isinstance(read_bus(roles.bus_of(doc)).outline, outline)
    plates = len(roles.with_role(doc, "Plate"))
    gui.command("AddPlate")
    assert len(read_bus(roles.bus_of(doc)).plates) == plates + 1


def test_add_components_asks_for_masses_until_they_make_sense(gui):
    def reply(dialog):
        gui.type(gui.find("mass", dialog), "heavy")
        gui.answer("OK")
        gui.press("OK", dialog)
        gui.type(gui.find("mass", dialog), "")
        gui.type(gui.find("weight", dialog), "1300")
        gui.choose(gui.find("weightKind", dialog), "density in kg/m³")
        gui.press("OK", dialog)

    doc = FreeCAD.newDocument()
    cube = doc.addObject("Part::Box", "Cube")
    cube.Label = "<b>Cube</b>"
    doc.recompute()
    gui.select(cube)
    gui.answer(reply)
    gui.command("AddComponents")
    assert gui.messages[1].startswith('<b>Cube</b>: "heavy" is not a mass')
    assert steps.mass_of(cube) == pytest.approx(0.0013)
    assert doc.UndoCount == 1
    gui.select(cube)
    gui.command("RemoveComponents")
    assert (doc.Objects, roles.components(doc)) == ([cube], [])


def test_import_components_makes_one_of_each_file(gui, tmp_path):
    paths = [tmp_path / "wheel.step", tmp_path / "radio.stp"]
    Part.makeCylinder(30, 20).exportStep(str(paths[0]))
    Part.makeBox(40, 30, 20).exportStep(str(paths[1]))
    gui.choose_file(*paths)
    steps.fill_in(gui, weight="2")
    gui.command("ImportComponents")
    components = roles.components(FreeCAD.ActiveDocument)
    assert sorted((obj.Label, steps.mass_of(obj)) for obj in components) == [("radio", 2), ("wheel", 2)]


def test_mounting_face_by_pick_and_by_axis(gui):
    doc = steps.small_satellite()
    radio = steps.part(doc, "Radio")
    FreeCADGui.Selection.addSelection(radio, "Face1")
    gui.command("MountingFace")
    assert steps.problem_of(doc).component("Radio").height == pytest.approx(160)
    gui.select(radio)
    steps.fill_in(gui, axis="-Y", shape="Cuboid")
    gui.command("MountingFace")
    assert steps.problem_of(doc).component("Radio").height == pytest.approx(80)


def test_lock_holds_a_part_where_it_was_dragged(gui):
    doc = steps.small_satellite(laid_out=True)
    steps.move(steps.part(doc, "Wheel"), x=33)
    gui.select(steps.part(doc, "Wheel"))
    gui.command("Lock")
    fixed = steps.problem_of(doc).component("Wheel").fixed
    assert (fixed.layer, fixed.x, fixed.y) == ("L1", pytest.approx(33), pytest.approx(150))
    gui.command("Unlock")
    assert steps.problem_of(doc).component("Wheel").fixed is None


def test_keep_out_and_distance_become_rules(gui):
    doc = steps.small_satellite()
    zone = doc.addObject("Part::Cylinder", "Harness")
    doc.recompute()
    gui.select(zone)
    gui.command("KeepOut")
    gui.select(steps.part(doc, "Wheel"), steps.part(doc, "Radio"))
    steps.fill_in(gui, min="0.25 m")
    gui.command("Distance")
    problem = steps.problem_of(doc)
    assert [zone.name for zone in problem.keep_outs] == ["Harness"]
    assert [(rule.between, rule.min, rule.max) for rule in problem.distances] == [(("Wheel", "Radio"), 250, None)]


def test_structure_model_gives_the_bus_its_mass(gui):
    doc = steps.small_satellite()
    frame = doc.addObject("Part::Box", "Frame")
    doc.recompute()
    gui.select(frame)
    steps.fill_in(gui, weight="12")
    gui.command("BusStructure")
    assert steps.problem_of(doc).bus.mass == pytest.approx(12)


def test_problem_and_layout_are_saved_and_opened(gui, tmp_path):
    doc = steps.small_satellite(laid_out=True)
    for command in ("SaveProblem", "SaveLayout"):
        gui.choose_file(tmp_path / command)
        gui.command(command)
    assert read_layout(tmp_path / "SaveLayout.json").placements == api.check_layout(doc).placements
    gui.choose_file(tmp_path / "SaveProblem.json")
    gui.command("OpenProblem")
    assert FreeCAD.ActiveDocument != doc
    assert steps.problem_of(FreeCAD.ActiveDocument) == read_problem(tmp_path / "SaveProblem.json")


def test_report_is_written_in_the_background(gui, tmp_path):
    steps.small_satellite(laid_out=True)
    gui.choose_file(tmp_path / "review.html")
    gui.answer("Close")
    gui.command("Report")
    assert "Battery" in (tmp_path / "review.html").read_text("utf-8")


def test_files_that_are_not_what_they_claim_are_refused_by_name(gui, tmp_path):
    for command, path in (("OpenProblem", tmp_path / "notes.json"), ("ImportComponents", tmp_path / "notes.step")):
        path.write_text("shopping list")
        gui.choose_file(path)
        gui.answer("OK")
        gui.command(command)
        assert path.name in gui.messages[-1]
    assert not any(doc.Objects for doc in FreeCAD.listDocuments().values())


def test_a_click_on_a_solid_inside_a_component_means_the_component(gui):
    doc = FreeCAD.newDocument()
    unit, case = doc.addObject("App::Part", "Unit"), doc.addObject("Part::Box", "Case")
    case.Length, case.Placement.Rotation = 40, FreeCAD.Rotation(90, 0, 0)
    unit.addObject(case)
    api.add_components([unit], mass=1)
    FreeCADGui.ActiveDocument.ActiveView.viewFront()
    FreeCADGui.ActiveDocument.ActiveView.fitAll()
    gui.wait(0.3)
    gui.click_in_3d(FreeCAD.Vector(-5, 0, 5))
    gui.command("MountingFace")
    assert read_unit(unit).envelope.height == pytest.approx(40)
