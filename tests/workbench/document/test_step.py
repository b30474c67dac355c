import re
import resource
import signal
from contextlib import ExitStack

import FreeCAD
import numpy as np
import Part
import pytest
from pytest import approx

from satlayout import InputError
from SatLayoutWorkbench import api
from SatLayoutWorkbench.document.components.component_reading import read_unit
from SatLayoutWorkbench.document.exchange import problem_reading
from SatLayoutWorkbench.document.storage.objects import preference
from tests.support.models import (
    X,
    add,
    box,
    container,
    cylinder,
    feature,
    inertia_of,
    intersections,
    l_shape,
    link,
    mesh_of,
    read_step,
    small_satellite,
)


def exported(doc, tmp_path):
    api.export_step(doc, tmp_path / "sätellite one.step")
    return read_step(tmp_path / "sätellite one.step")


def centre(shape):
    return tuple(shape.Solids[0].CenterOfMass)


def test_opencascade_finds_no_intersection_and_the_same_inertia(doc, tmp_path):
    small_satellite(doc)
    large = l_shape()
    large.scale(6)
    lopsided = [feature(doc, large, f"Bracket {layer}", axis=X, angle=40) for layer in ("L1", "L2")]
    for obj in api.add_components(lopsided, mass=6):
        api.edit_components([obj], layers=[obj.Label[-2:]], angles=[30])
    layout, problem = api.optimize(doc, iterations=500), problem_reading.read_problem(doc)
    shapes = exported(doc, tmp_path)
    assert shapes.keys() == {"Top", "Upper", "Lower", "Base", "Column", "Shell", *problem.index}
    assert not intersections(shapes)
    masses = {name: shape.Volume * 2700e-9 for name, shape in shapes.items()}
    cg, inertia = inertia_of(shapes, masses | {part.name: part.mass for part in problem.components})
    assert cg == approx(layout.cg, abs=1e-6)
    assert inertia == approx(np.array(layout.inertia), abs=1e-6)


def test_a_lone_component_keeps_its_place(doc, tmp_path):
    cube = box(doc, "Lone", at=(100, 0, 0))
    container(doc, [cube], at=(0, 0, 50), angle=90)
    api.add_components([cube])
    assert centre(exported(doc, tmp_path)["Lone"]) == approx((-5, 105, 55))


def test_two_links_keep_their_own_names(doc, tmp_path):
    wheel, names = cylinder(doc), ["Räder 'α'", "Wheel <Y> & co"]
    api.add_components([link(doc, wheel, name, at=(50 * k, 0, 0)) for k, name in enumerate(names)])
    shapes = exported(doc, tmp_path)
    assert list(shapes) == names
    assert centre(shapes[names[1]]) == approx((50, 0, 5))


@pytest.mark.parametrize("scale", [(-1, 1, 1), (-2, 1, 1)])
def test_a_mirrored_l_keeps_its_hand(doc, tmp_path, scale):
    api.add_components([link(doc, feature(doc, l_shape()), "Left", ScaleVector=scale)])
    shape = exported(doc, tmp_path)["Left"]
    assert (shape.Volume, *centre(shape)) == approx((-4000 * scale[0], 12.5 * scale[0], 7.5, 5))


def test_hidden_components_assemblies_and_meshes_are_exported_and_keep_outs_are_not(doc, tmp_path):
    hollow = mesh_of(Part.makeBox(10, 20, 30).cut(Part.makeBox(2, 2, 2, FreeCAD.Vector(4, 9, 14))))
    parts = [box(doc, "Hidden"), container(doc, [box(doc), box(doc, at=(20, 0, 0))], "Pair")]
    api.add_components([*parts, add(doc, "Mesh::Feature", "Scan", Mesh=hollow, at=(0, 90, 0))])
    api.add_keep_outs([box(doc, "Duct")])
    parts[0].Visibility = False
    shapes = exported(doc, tmp_path)
    assert {name: shape.Volume for name, shape in shapes.items()} == approx(
        {"Hidden": 1000, "Pair": 2000, "Scan": 5992}
    )
    assert centre(shapes["Scan"]) == approx((5, 100, 15))


def test_the_users_own_structure_takes_the_place_of_the_drawn_one(doc, tmp_path):
    api.create_bus(doc)
    api.use_structure(box(doc, "Frame"), mass=5)
    assert list(exported(doc, tmp_path)) == ["Frame"]


def test_exporting_leaves_no_trace_in_the_session(doc, tmp_path):
    small_satellite(doc)
    before = doc.UndoCount, len(doc.Objects)
    api.export_step(doc, tmp_path / "out.STP")
    assert (doc.UndoCount, len(doc.Objects)) == before
    assert (list(FreeCAD.listDocuments().values()), FreeCAD.ActiveDocument) == ([doc], doc)


@pytest.mark.parametrize("name, message", [("out.xyz", "ends in .step or .stp"), ("none/out.step", "no folder")])
def test_a_path_that_cannot_be_written_is_refused(doc, tmp_path, name, message):
    small_satellite(doc)
    with pytest.raises(InputError, match=message):
        api.export_step(doc, tmp_path / name)


@pytest.mark.parametrize("write", [api.export_step, api.save_problem, api.save_layout])
def test_a_write_that_fails_half_way_leaves_the_earlier_file_whole(doc, tmp_path, write):
    small_satellite(doc)
    path = tmp_path / "earlier.step"
    path.write_text("earlier")
    limits, handler = resource.getrlimit(resource.RLIMIT_FSIZE), signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
    resource.setrlimit(resource.RLIMIT_FSIZE, (200, limits[1]))
    try:
        with pytest.raises(InputError, match="earlier file is unchanged"):
            write(doc, path)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
        signal.signal(signal.SIGXFSZ, handler)
    assert [file.read_text("utf-8") for file in tmp_path.iterdir()] == ["earlier"]


def step_file(path, inches=False):
    Part.makeCompound([Part.makeBox(4, 3, 2), Part.makeBox(4, 3, 1, FreeCAD.Vector(0, 0, 5))]).exportStep(str(path))
    if inches:
        inch = r"""#\1 = ( CONVERSION_BASED_UNIT('INCH',#90\1) LENGTH_UNIT() NAMED_UNIT(#91\1) );
            #90\1 = LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),#92\1);
            #91\1 = DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.); #92\1 = \2"""
        path.write_text(re.sub(r"#(\d+) = (\( LENGTH_UNIT[^;]*;)", inch, path.read_text("utf-8")))
    return path


def test_each_step_file_becomes_one_component_in_mm_or_inches(doc, tmp_path):
    files = [step_file(tmp_path / "Kamera ü.stp"), step_file(tmp_path / "Imperial.STEP", inches=True)]
    added = api.import_components(doc, [*files, files[0]])
    assert [obj.Label for obj in added] == ["Kamera ü", "Imperial", "Kamera ü 2"]
    assert [read_unit(obj).envelope.height for obj in added] == approx([6, 6 * 25.4, 6])
    assert problem_reading.without_mass(doc) == added
    assert not intersections({obj.Label: obj.Shape for obj in added})
    doc.undo()
    assert doc.Objects == []


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_step_file_saved_by_a_text_editor_reads_the_same(doc, tmp_path, encoding):
    path = step_file(tmp_path / "edited.step")
    path.write_text(path.read_text("utf-8"), encoding, newline="\r\n")
    assert read_unit(*api.import_components(doc, path)).envelope.height == approx(6)


@pytest.mark.parametrize(
    "spoil, message",
    [
        (lambda data: b"solid stl", "not a STEP file"),
        (lambda data: data[:2000], "cut short"),
        (lambda data: data[: data.index(b"DATA;")] + b"DATA; ENDSEC; END-ISO-10303-21;", "Export (it|the part) again"),
    ],
)
def test_a_bad_step_file_is_named_and_nothing_is_imported(doc, tmp_path, spoil, message):
    good, bad = step_file(tmp_path / "good.step"), tmp_path / "bad.step"
    bad.write_bytes(spoil(good.read_bytes()))
    with pytest.raises(InputError, match=f"bad.step.*{message}"):
        api.import_components(doc, [good, bad])
    assert doc.Objects == []


IMPORT_SWITCHES = ("UseBaseName", "ReduceObjects", "ExpandCompound", "UseLinkGroup", "ImportHiddenObject")
EXPORT_SWITCHES = ("ExportLegacy", "ExportHiddenObject", "ExportKeepPlacement")


@pytest.mark.parametrize("unit, switched", [("INCH", True), ("M", False)])
def test_no_preference_changes_sizes_places_or_names_and_all_are_left_as_they_were(doc, tmp_path, unit, switched):
    pair = container(doc, [box(doc), box(doc, at=(20, 0, 0))], "Pair", at=(0, 70, 0), angle=90)
    api.add_components([box(doc, "Lone", at=(100, 0, 0)), pair])
    group = FreeCAD.ParamGet("User parameter:BaseApp/Preferences/Mod/Import")
    with ExitStack() as stack:
        for key in (*IMPORT_SWITCHES, *EXPORT_SWITCHES):
            stack.enter_context(preference("Mod/Import", key, switched))
        stack.enter_context(preference("Mod/Import/hSTEP", "ReadShapeCompoundMode", switched))
        stack.callback(Part.exportUnits, "MM")
        before = Part.exportUnits(unit), sorted(group.GetContents())
        api.export_step(doc, tmp_path / "out.step")
        (again,) = api.import_components(FreeCAD.newDocument(), tmp_path / "out.step")
        assert (Part.exportUnits(), sorted(group.GetContents())) == before
    shapes = read_step(tmp_path / "out.step")
    assert {name: shape.Volume for name, shape in shapes.items()} == approx({"Lone": 1000, "Pair": 2000})
    assert (*centre(shapes["Lone"]), *centre(shapes["Pair"])) == approx((105, 5, 5, -5, 75, 5))
    assert (again.Label, again.Shape.Volume) == ("out", approx(3000))
