"""Models that look right on the screen, and that a plain reading weighs wrongly. Values are worked out by hand."""

import math

import numpy as np
import Part
import pytest
from FreeCAD import Vector
from pytest import approx

from satlayout import InputError, Layout
from satlayout.model.layout import Placement
from SatLayoutWorkbench import api
from SatLayoutWorkbench.document.components.component_reading import read_unit
from SatLayoutWorkbench.document.exchange.problem_reading import refresh
from SatLayoutWorkbench.document.storage import roles
from tests.support.models import (
    X,
    add,
    box,
    container,
    feature,
    global_cg,
    intersections,
    mesh_of,
    read_step,
    unit_of,
)

HOUSING_KG, HOUSING_CG = 0.616, 50 - 3840 / 616


def laid_out_and_exported(doc, tmp_path):
    api.create_bus(doc, "box")
    names = [obj.Label for obj in roles.components(doc)]
    api.edit_bus(doc, cg_tolerance_x=None, cg_tolerance_y=None)
    api.apply_layout(doc, Layout(tuple(Placement(name, "L2", 200 * k, 30, 90) for k, name in enumerate(names))))
    for obj in doc.Objects:
        obj.touch()
    assert api.check_layout(doc).valid
    api.export_step(doc, tmp_path / "out.step")
    shapes = read_step(tmp_path / "out.step")
    assert not intersections(shapes)
    return shapes


def circle_sketch(doc, radius, support=None):
    sketch = doc.addObject("Sketcher::SketchObject", "Sketch")
    sketch.addGeometry(Part.Circle(Vector(), Vector(0, 0, 1), radius))
    if support:
        setattr(sketch, "AttachmentSupport" if hasattr(sketch, "AttachmentSupport") else "Support", [support])
        sketch.MapMode = "FlatFace"
    return sketch


def history_with_no_body(doc):
    pad = add(doc, "PartDesign::Pad", "Pad", Profile=circle_sketch(doc, 50), Length=20)
    pocket = add(doc, "PartDesign::Pocket", "Pocket", Profile=circle_sketch(doc, 10, (pad, "Face3")), Length=10)
    refresh(doc)
    add(doc, "PartDesign::Pad", "Boss", Profile=circle_sketch(doc, 5, (pocket, "Face2")), Length=4)
    return math.pi * (50**2 * 20 - 10**2 * 10 + 5**2 * 4)


@pytest.mark.parametrize("in_a_part", [False, True])
def test_features_with_no_body_are_one_component_that_can_be_laid_out(doc, tmp_path, in_a_part):
    volume = history_with_no_body(doc)
    if in_a_part:
        container(doc, doc.Objects, "Unit")
    (part,) = api.add_components(doc.Objects)
    assert part.Label == ("Unit" if in_a_part else "Boss")
    api.edit_components([part], density=2700)
    assert read_unit(part).mass == approx(volume * 2.7e-6)
    assert laid_out_and_exported(doc, tmp_path)[part.Label].Volume == approx(volume)


def inner_wall_turned():
    return Part.Face([Part.Wire(Part.makeCircle(radius)) for radius in (50, 45)]).extrude(Vector(0, 0, 100))


def housing_shells():
    return [Part.makeBox(100, 100, 100).Shells[0], Part.makeBox(60, 80, 80, Vector(30, 10, 10)).Shells[0]]


@pytest.mark.parametrize(
    "make, volume",
    [(inner_wall_turned, math.pi * 475 * 100), (lambda: Part.Solid(Part.makeCompound(housing_shells())), 616e3)],
)
def test_a_solid_with_faces_the_wrong_way_is_mended_and_says_so(doc, tmp_path, make, volume):
    unit = unit_of(feature(doc, make(), "Tube"), density=1000)
    assert unit.mass == approx(volume * 1e-6)
    assert "Tube has a solid that fails" in unit.cautions[0]
    assert laid_out_and_exported(doc, tmp_path)["Tube"].Volume == approx(volume)


def bow_tie():
    corners = [Vector(0, 0), Vector(40, 30), Vector(40, 0), Vector(0, 20), Vector(0, 0)]
    return Part.Face(Part.makePolygon(corners)).extrude(Vector(0, 0, 10))


@pytest.mark.parametrize("make", [bow_tie, lambda: Part.Solid(Part.makeShell(Part.makeBox(9, 9, 9).Faces[:5]))])
def test_a_solid_that_cannot_be_mended_needs_a_typed_mass(doc, make):
    broken = feature(doc, make(), "Broken")
    with pytest.raises(InputError, match=r'"Broken".*fails Part > Check geometry.*Type its Mass'):
        unit_of(broken, density=1000).component()
    unit = unit_of(broken, mass=0.002)
    assert (unit.component().mass, unit.component().cg_offset) == (0.002, (0, 0, 0))
    assert "centre of gravity and inertia are assumed" in unit.cautions[0]
    assert not unit_of(broken, cg_offset=(1, 0, 0), inertia=(1e-7, 1e-7, 1e-7)).cautions


def as_mesh(doc, shells):
    mesh = mesh_of(shells[0])
    for shell in shells[1:]:
        mesh.addMesh(mesh_of(shell))
    return add(doc, "Mesh::Feature", "Housing", Mesh=mesh)


@pytest.mark.parametrize("turned", [(), (0,), (1,), (0, 1, 2)])
@pytest.mark.parametrize(
    "make",
    [
        as_mesh,
        lambda doc, shells: feature(doc, Part.makeCompound(shells)),
        lambda doc, shells: container(doc, [feature(doc, shell) for shell in shells]),
    ],
)
def test_each_closed_shell_counts_by_how_deeply_it_is_nested(doc, make, turned):
    shells = [*housing_shells(), Part.makeBox(10, 10, 10, Vector(HOUSING_CG - 5, 45, 45)).Shells[0]]
    unit = unit_of(make(doc, [each.reversed() if k in turned else each for k, each in enumerate(shells)]), density=1000)
    assert (unit.mass, *global_cg(unit)) == approx((HOUSING_KG + 0.001, HOUSING_CG, 50, 50))
    assert not unit.cautions


def test_a_step_of_shells_is_imported_and_exported_as_one_hollow_solid(doc, tmp_path):
    Part.makeCompound(housing_shells()).exportStep(str(tmp_path / "Housing.step"))
    (housing,) = api.import_components(doc, tmp_path / "Housing.step")
    assert (len(housing.Shape.Solids), unit_of(housing, density=1000).mass) == (1, approx(HOUSING_KG))
    assert laid_out_and_exported(doc, tmp_path)["Housing"].Volume == approx(616e3)


@pytest.mark.parametrize("as_a_mesh", [False, True])
@pytest.mark.parametrize("side, cautions", [(10, 0), (40, 1), (400, 1)])
def test_a_bare_face_leaves_the_centre_of_gravity_in_the_solid(doc, side, cautions, as_a_mesh):
    parts = [Part.makeBox(100, 40, 20).fuse(Part.makeBox(20, 20, 60)), Part.makePlane(side, 30, Vector(0, 0, 70))]
    obj = as_mesh(doc, parts) if as_a_mesh else feature(doc, Part.makeCompound(parts))
    unit = unit_of(obj, mass=1)
    assert global_cg(unit) == approx((130 / 3, 55 / 3, 15))
    assert len(unit.cautions) == cautions
    assert unit_of(obj, density=1000).mass == approx(0.096)


@pytest.mark.parametrize("as_a_mesh", [False, True])
@pytest.mark.parametrize(("shift", "percent"), [(0.5, 49), (25, 25), (49.5, None), (60, None)])
def test_solids_that_overlap_are_pointed_out(doc, shift, percent, as_a_mesh):
    cubes = [Part.makeBox(50, 50, 50), Part.makeBox(50, 50, 50, Vector(shift, 0.1, 0.1))]
    whole = Part.makeCompound(cubes)
    obj = add(doc, "Mesh::Feature", "Unit", Mesh=mesh_of(whole)) if as_a_mesh else feature(doc, whole, "Unit")
    found = [int(text.split("%")[0].split()[-1]) for text in unit_of(obj, density=1000).cautions]
    assert found == ([approx(percent, abs=1)] if percent else [])
    assert not unit_of(obj, mass=0.2).cautions


def test_thin_tubes_that_fit_into_each_other_do_not_overlap(doc):
    tubes = [Part.makeCylinder(radius + 1, 200).cut(Part.makeCylinder(radius, 200)) for radius in (60, 61)]
    tubes[1].rotate(Vector(), Vector(0, 0, 1), 5)
    assert not unit_of(feature(doc, Part.makeCompound(tubes)), density=2700).cautions


def test_an_open_housing_is_not_weighed_as_the_screw_in_it(doc):
    parts = [Part.makeShell(Part.makeBox(100, 100, 100).Faces[:5]), Part.makeCylinder(2, 10, Vector(5, 5, 0))]
    housing = feature(doc, Part.makeCompound(parts))
    assert unit_of(housing, density=2700).mass is None
    unit = unit_of(housing, mass=1)
    assert (unit.component().cg_offset, len(unit.cautions)) == ((0, 0, 0), 1)


ROUND = {
    "wheel": lambda: Part.makeCylinder(100, 50),
    "tank": lambda: Part.makeSphere(200),
    "tube": lambda: Part.makeCylinder(100, 200).cut(Part.makeCylinder(99, 200)),
    "ring": lambda: Part.makeTorus(80, 10),
    "nozzle": lambda: Part.makeCone(40, 10, 90).cut(Part.makeCylinder(6, 99, Vector(-50, 0, 30), Vector(*X))),
}


@pytest.mark.parametrize("name", ROUND)
def test_nurbs_weigh_what_the_same_plain_faces_do(doc, name):
    plain, free = (unit_of(feature(doc, shape), density=2700) for shape in (ROUND[name](), ROUND[name]().toNurbs()))
    assert free.mass == approx(plain.mass, rel=2e-5)
    assert free.weight.solids.cg == approx(plain.weight.solids.cg, abs=2e-3)
    assert free.weight.solids.inertia == approx(plain.weight.solids.inertia, abs=1e-4 * plain.weight.solids.inertia_sum)


def test_a_nurbs_circle_that_is_extruded_or_revolved_weighs_rightly(doc):
    disc = Part.Face(Part.Wire(Part.makeCircle(10, Vector(80, 0, 0)).toNurbs().Edges))
    shapes = disc.extrude(Vector(0, 0, 50)), disc.revolve(Vector(), Vector(0, 1, 0), 360)
    masses = [unit_of(feature(doc, shape), density=1000).mass for shape in shapes]
    assert masses == approx(math.pi * 100e-6 * np.array([50, 2 * math.pi * 80]), rel=2e-5)


@pytest.mark.parametrize("freed", [0, 1])
def test_a_mirror_pair_is_named_before_the_run_and_laid_out_once_it_is_freed(doc, tmp_path, freed):
    left = box(doc, "Left", 60, 40, 20, at=(5, 0, 0), angle=20)
    pair = [left, add(doc, "Part::Mirroring", "Right", Source=left, Normal=Vector(*X))]
    before = tuple(pair[1].Shape.Solids[0].CenterOfMass)
    api.add_components(pair, mass=0.1)
    api.create_bus(doc, "box")
    with pytest.raises(InputError, match='"Left" cannot move without changing "Right", which is its mirror'):
        api.optimize(doc)
    api.free_components([pair[freed]])
    assert tuple(pair[1].Shape.Solids[0].CenterOfMass) == approx(before)
    assert api.add_components(doc.Objects) == pair
    assert laid_out_and_exported(doc, tmp_path)["Right"].Volume == approx(48000)


@pytest.mark.parametrize(
    "side, weight, words",
    [
        (0.1, {"mass": 1}, "denser than any metal"),
        (0.1, {"density": 2700}, "0.1414 mm across"),
        (9000, {"mass": 1}, "lighter than air"),
        (50, {"density": 2.7}, "density of 2.7 kg/m³"),
    ],
)
def test_an_absurd_figure_is_pointed_out(doc, side, weight, words):
    (caution,) = unit_of(box(doc, "Radio", side, side, side), **weight).cautions
    assert caution.startswith("Radio ")
    assert words in caution


def test_a_model_that_was_just_imported_becomes_the_structure_where_its_file_has_it(doc, tmp_path):
    Part.makeBox(100, 100, 4, Vector(-50, -50, 20)).exportStep(str(tmp_path / "Deck.step"))
    api.create_bus(doc, "box")
    (deck,) = api.import_components(doc, tmp_path / "Deck.step")
    api.edit_components([deck], mass=0.1)
    api.use_structure(deck)
    assert (roles.role_of(deck), roles.components(doc)) == ("Structure", [])
    assert tuple(deck.Shape.Solids[0].CenterOfMass) == approx((0, 0, 22))
