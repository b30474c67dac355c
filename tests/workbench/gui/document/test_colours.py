"""What the document layer does only when there is a GUI."""

from zipfile import ZipFile

import FreeCAD
import FreeCADGui
from pytest import approx

from SatLayoutWorkbench import api
from SatLayoutWorkbench.document.components.component_reading import read_unit
from SatLayoutWorkbench.document.exchange import problem_reading
from SatLayoutWorkbench.document.storage import roles
from tests.support.models import STORED, body, box, container, feature, l_shape, link, reopened, small_satellite

RED, GREEN, BLUE = (1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0)


def area_by_colour(obj):
    colours, areas = obj.ViewObject.DiffuseColor, {}
    for index, face in enumerate(obj.Shape.Faces):
        colour = tuple(round(value, 2) for value in colours[index if len(colours) > 1 else 0][:3])
        areas[colour] = areas.get(colour, 0) + face.Area
    return areas


def painted(obj, colour):
    obj.ViewObject.ShapeColor = colour
    return obj


def test_colours_survive_export_and_import(gui, tmp_path):
    doc = FreeCAD.newDocument()
    striped = box(doc, "Striped", 1, 2, 3, at=(0, 50, 0))
    striped.ViewObject.DiffuseColor = [BLUE] + [RED] * 5
    pair = container(doc, [painted(box(doc), RED), painted(body(doc, "Lens", 5, 5, 5), GREEN)], "Pair", at=(50, 0, 0))
    mirrored = link(doc, painted(feature(doc, l_shape()), GREEN), "Left", ScaleVector=(-1, 1, 1), at=(0, -50, 0))
    overridden = link(doc, striped, "Overridden", at=(0, 90, 0))
    overridden.ViewObject.OverrideMaterial = True
    overridden.ViewObject.ShapeMaterial = FreeCAD.Material(DiffuseColor=BLUE)
    api.add_components([striped, pair, mirrored, overridden])
    api.export_step(doc, tmp_path / "all.step")
    assert FreeCADGui.ActiveDocument.Document == doc

    (imported,) = api.import_components(doc, tmp_path / "all.step")
    assert area_by_colour(imported) == approx({RED: 16 + 600, GREEN: 150 + 1800, BLUE: 6 + 22})
    api.edit_components(imported, density=1e9)
    assert read_unit(imported).mass == approx(6 + 1000 + 125 + 4000 + 6)
    assert list(FreeCAD.listDocuments().values()) == [doc]
    doc.undo()
    doc.undo()
    assert len(roles.components(doc)) == 4


def test_the_shell_and_a_keep_out_are_see_through_and_the_solid_gets_its_look_back(gui):
    doc = FreeCAD.newDocument()
    small_satellite(doc)
    duct = painted(box(doc, "Duct"), GREEN)
    api.add_keep_outs([duct])
    assert min(obj.ViewObject.Transparency for obj in (duct, *roles.with_role(doc, "Shell"))) >= 50
    api.remove_components([duct])
    assert (duct.ViewObject.ShapeColor[:3], duct.ViewObject.Transparency) == (GREEN, 0)


def test_a_document_reopens_with_a_clean_report_view_and_a_bus_that_still_follows_edits(gui, tmp_path):
    doc = api.open_problem(STORED / "format1.problem.json")
    api.apply_layout(doc, STORED / "format1.layout.json")
    problem = problem_reading.read_problem(doc)
    doc = reopened(doc, tmp_path)
    assert problem_reading.read_problem(doc) == problem
    assert all(rule.ViewObject.isVisible() for rule in roles.with_role(doc, "Distance"))
    roles.bus_of(doc).ColumnRadius = 0
    doc.recompute()
    assert roles.with_role(doc, "Column")[0].Shape.isNull()


def test_a_document_saved_with_no_gui_is_shown_properly(gui, tmp_path):
    with ZipFile(STORED / "freecad-0.20.2.FCStd") as stored, ZipFile(tmp_path / "bare.FCStd", "w") as bare:
        for name in stored.namelist():
            if name == "Document.xml" or name.endswith(".brp") or name.startswith("Satlayout"):
                bare.writestr(name, stored.read(name))
    doc = FreeCAD.openDocument(str(tmp_path / "bare.FCStd"))
    assert api.check_layout(doc).valid
    assert roles.with_role(doc, "Shell")[0].ViewObject.Transparency >= 50
    assert [obj.Label for obj in filter(roles.role_of, doc.Objects) if not obj.ViewObject.isVisible()] == []
