"""Each expected value is worked out by hand."""

import math

import FreeCAD
import numpy as np
import Part
import pytest
from FreeCAD import Vector
from pytest import approx

from satlayout import InputError
from SatLayoutWorkbench import api
from SatLayoutWorkbench.document.components.component_reading import read_unit
from SatLayoutWorkbench.document.exchange import problem_reading
from tests.support.models import (
    add,
    body,
    box,
    container,
    cylinder,
    feature,
    global_cg,
    l_shape,
    link,
    mesh_of,
    unit_of,
)


def test_a_10_mm_cube_at_1300_kg_per_m3_weighs_1_3_g(doc):
    unit = unit_of(box(doc), density=1300)
    assert (unit.mass, unit.mass_source) == (approx(0.0013), "density")


def test_a_tube_has_a_centre_of_mass_and_the_inertia_of_a_tube(doc):
    tube = add(doc, "Part::Cut", "Tube", Base=cylinder(doc, "Outer", 50, 100), Tool=cylinder(doc, "Bore", 40, 100))
    unit = unit_of(tube, density=1000)
    mass = math.pi * (0.05**2 - 0.04**2) * 0.1 * 1000
    across = mass * (3 * (0.05**2 + 0.04**2) + 0.1**2) / 12
    assert unit.mass == approx(mass)
    assert global_cg(unit) == approx((0, 0, 50))
    assert unit.component().own_inertia == approx(np.diag([across, across, mass * (0.05**2 + 0.04**2) / 2]))


def test_a_cut_has_a_centre_of_mass(doc):
    notch = box(doc, "Notch", 20, 10, 10, at=(10, 10, 0))
    part = unit_of(add(doc, "Part::Cut", "L", Base=box(doc, "Block", 30, 20, 10), Tool=notch), mass=4).component()
    assert part.cg_offset == approx((12.5 - 15, 7.5 - 10, 0))
    # 3 kg at (2.5, −2.5) from the centre of gravity and 1 kg at (−7.5, 7.5): Σ m x y = −75 kg mm².
    assert part.inertia[0][1] == approx(75e-6)


def test_a_body_of_two_solids_is_not_a_billion_times_too_heavy(doc):
    whole = add(doc, "PartDesign::Body", "Pair")
    pair = Part.makeCompound([Part.makeBox(10, 10, 10), Part.makeBox(10, 10, 10, Vector(30, 0, 0))])
    whole.BaseFeature = feature(doc, pair)
    doc.recompute()
    unit = unit_of(whole, density=2700)
    assert unit.mass == approx(0.0054)
    assert unit.component().own_inertia[2, 2] == approx(0.0054 * (200 / 12 + 15**2) * 1e-6)


def test_a_reversed_solid_adds_to_the_mass(doc):
    inside_out = Part.makeBox(10, 10, 10, Vector(20, 0, 0))
    inside_out.reverse()
    unit = unit_of(feature(doc, Part.makeCompound([Part.makeBox(10, 10, 10), inside_out])), density=1000)
    assert unit.mass == approx(0.002)
    assert unit.component().own_inertia[0, 0] == approx(0.002 * 200 / 12 * 1e-6)


def test_a_closed_shell_is_weighed_as_a_solid(doc):
    assert unit_of(feature(doc, Part.makeBox(10, 10, 10).Shells[0]), density=1000).mass == approx(0.001)


def test_an_open_surface_gets_no_mass_from_a_density_but_takes_a_typed_one(doc):
    tray = feature(doc, Part.makeShell(Part.makeBox(10, 20, 30).Faces[:5]), "Tray")
    with pytest.raises(InputError, match=r'"Tray".*not a closed solid'):
        unit_of(tray, density=1000).component()
    part = unit_of(tray, mass=2).component()
    assert (part.mass, part.cg_offset, part.inertia) == (2, (0, 0, 0), None)


def test_a_small_label_on_a_solid_does_not_stop_it_being_weighed(doc):
    label = feature(doc, Part.makePlane(2, 2, Vector(1, 1, 10)))
    assert unit_of(container(doc, [box(doc), label]), density=1000).mass == approx(0.001)


@pytest.mark.parametrize("flipped", [False, True])
def test_a_mesh_is_weighed_like_the_solid(doc, flipped):
    mesh = mesh_of(l_shape())
    if flipped:
        mesh.flipNormals()
    part = unit_of(add(doc, "Mesh::Feature", "L", Mesh=mesh, at=(7, 7, 7), angle=30), density=1e6).component()
    assert (part.mass, *part.cg_offset, part.inertia[0][1]) == approx((4, -2.5, -2.5, 0, 75e-6))


def test_a_mirrored_l_keeps_a_positive_mass_and_its_hand(doc):
    part = unit_of(link(doc, feature(doc, l_shape()), ScaleVector=(-1, 1, 1)), density=1e6).component()
    assert (part.mass, *part.cg_offset, part.inertia[0][1]) == approx((4, 2.5, -2.5, 0, -75e-6))


def test_a_scaled_link_has_the_scaled_size_and_mass(doc):
    unit = unit_of(
        link(doc, cylinder(doc, radius=10, height=10), ScaleVector=(2, 1, 3)), density=1000, envelope="Cuboid"
    )
    assert (*unit.envelope.footprint.corners[0], unit.envelope.height) == approx((20, 10, 30), abs=1e-3)
    assert unit.mass == approx(math.pi * 20 * 10 * 30 * 1e-6)


def give_material(obj, density):
    if hasattr(obj, "ShapeMaterial"):
        material = obj.ShapeMaterial
        material.setPhysicalValue("Density", f"{density} kg/m^3")
        obj.ShapeMaterial = material
    else:
        card = obj.Document.addObject("App::MaterialObjectPython")
        card.Material = {"Density": f"{density} kg/m^3"}
        obj.addProperty("App::PropertyLink", "Material")
        obj.Material = card


def test_a_typed_mass_comes_before_a_density_and_that_before_the_material(doc):
    cube = box(doc)
    give_material(cube, 7900)
    found = [unit_of(cube, **changes) for changes in ({}, {"density": 2700}, {"mass": 5}, {"mass": None})]
    assert [unit.mass for unit in found] == approx([0.0079, 0.0027, 5, 0.0027])
    assert [unit.mass_source for unit in found] == ["material", "density", "typed", "density"]


def test_each_solid_of_an_assembly_has_its_own_material(doc):
    light, heavy = box(doc), box(doc, at=(10, 0, 0))
    give_material(light, 1000)
    whole = container(doc, [light, heavy])
    assert unit_of(whole).mass is None
    give_material(heavy, 3000)
    unit = read_unit(whole)
    assert (unit.mass, *global_cg(unit)) == approx((0.004, 12.5, 5, 5))


def test_a_fem_material_that_refers_to_the_solid_counts(doc):
    cube, card = box(doc), doc.addObject("App::MaterialObjectPython")
    card.Material = {"Density": "2.7e-06 kg/mm^3"}
    card.addProperty("App::PropertyLinkSubList", "References")
    card.References = [(cube, "Solid1")]
    assert unit_of(cube).mass == approx(0.0027)


def test_an_unknown_mass_is_never_guessed(doc):
    api.create_bus(doc)
    parts = api.add_components([box(doc, "Radio"), body(doc, "Camera")])
    assert problem_reading.without_mass(doc) == parts
    with pytest.raises(InputError, match='"Radio" and "Camera" have no mass'):
        api.optimize(doc)


def test_a_typed_centre_of_gravity_and_inertia_replace_those_of_the_solids(doc):
    part = unit_of(feature(doc, l_shape()), mass=4, cg_offset=(0, 0, 0), inertia=(1, 2, 3)).component()
    assert part.cg_offset == (0, 0, 0)
    assert part.own_inertia == approx(np.diag([1, 2, 3]))


def test_the_users_unit_system_changes_nothing(doc):
    cube = box(doc)
    give_material(cube, 1234.5)
    FreeCAD.Units.setSchema(2)
    try:
        assert unit_of(cube).mass == approx(0.0012345)
    finally:
        FreeCAD.Units.setSchema(0)


def test_a_hidden_solid_that_adds_to_a_parts_mass_is_pointed_out(doc):
    old = box(doc, "Old", at=(20, 0, 0))
    part = container(doc, [box(doc), old], "Radio")
    assert not unit_of(part, density=2700).cautions
    old.Visibility = False
    (caution,) = unit_of(part, density=2700).cautions
    assert caution.startswith('Radio holds "Old", hidden but counted in its mass.')
