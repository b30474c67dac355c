"""Format 2's structure: file → document → file, layouts, designs and STEP."""

import math
from dataclasses import replace

import FreeCAD
import numpy as np
import pytest
from pytest import approx

from satlayout import InputError, Layout, check, read_layout, read_problem, write_problem
from satlayout.examples import example_path
from satlayout.model.layout import Placement
from satlayout.model.rules.views import View
from satlayout.model.shapes import Rectangle
from satlayout.model.structure import Obstacle
from SatLayoutWorkbench import api
from SatLayoutWorkbench.document.exchange import problem_reading
from SatLayoutWorkbench.document.storage import roles
from SatLayoutWorkbench.document.structure.cautions import structure_cautions
from tests.support.models import box, inertia_of, intersections, placed, read_step, reopened
from tests.support.structures import BUS, HOLES, LAYOUT, PARTS, PROBLEM, RIB


@pytest.fixture
def opened(tmp_path):
    write_problem(PROBLEM, tmp_path / "in.json")
    return api.open_problem(tmp_path / "in.json")


def test_every_key_of_the_structure_comes_back_and_so_does_a_layout(opened, tmp_path):
    api.apply_layout(opened, LAYOUT)
    doc = reopened(opened, tmp_path)
    api.save_problem(doc, tmp_path / "out.json")
    assert (tmp_path / "out.json").read_text() == (tmp_path / "in.json").read_text()
    api.save_layout(doc, tmp_path / "layout.json")
    saved = read_layout(tmp_path / "layout.json")
    assert (saved.valid, saved.format, saved.placements) == (True, 2, LAYOUT.placements)


def test_the_step_has_the_structure_with_its_holes_and_every_unit_where_the_model_has_it(opened, tmp_path):
    api.apply_layout(opened, LAYOUT)
    api.export_step(opened, tmp_path / "out.step")
    shapes = read_step(tmp_path / "out.step")
    assert not intersections(shapes)
    assert set(shapes) == {solid.name for solid in BUS.solids} | {part.name for part in PARTS}
    assert shapes["Mid"].Volume == approx((580**2 - math.pi * 62**2) * 10)
    assert shapes["Base"].Volume == approx((580**2 - sum(hole.footprint.area for hole in HOLES)) * 10)
    assert shapes["Rib"].Volume == approx(40 * 39.5 / 2 * 490)
    assert list(shapes["+X"].Solids[0].CenterOfMass) == approx([294, 0, 250])
    cg, inertia = inertia_of({part.name: shapes[part.name] for part in PARTS}, {part.name: part.mass for part in PARTS})
    bare = check(replace(PROBLEM, bus=replace(BUS, mass=0, inertia=(0, 0, 0))), LAYOUT)
    assert cg == approx(bare.cg) and inertia == approx(np.array(bare.inertia), abs=1e-7)


def test_the_hole_follows_its_unit_and_leaves_the_mass_alone(opened):
    api.edit_bus(opened, mass_from="Geometry")
    mid, mass = opened.getObjectsByLabel("Mid")[0], problem_reading.read_problem(opened).bus.mass
    assert mid.Shape.Volume == approx(580**2 * 10)
    for x in (-150, 20):
        api.apply_layout(opened, Layout((*LAYOUT.placements[:-1], Placement("Tank", "L4", x, -190, 0))))
        assert [mid.Shape.isInside(FreeCAD.Vector(at, -190, 205), 0, True) for at in (-150, 20)] == [x > 0, x < 0]
    assert problem_reading.read_problem(opened).bus.mass == mass
    opened.undo()
    assert not mid.Shape.isInside(FreeCAD.Vector(-150, -190, 205), 0, True)


def test_a_unit_that_sits_on_a_plate_and_in_a_stack_stays_on_the_layer_that_it_was_given(tmp_path):
    write_problem(replace(PROBLEM, components=PARTS[4:5]), tmp_path / "in.json")
    doc = api.open_problem(tmp_path / "in.json")
    for at in (Placement("Second board", "L4", 150, 150, 90), Placement("Second board", "Boards", 7.5, 0, 0)):
        api.apply_layout(doc, Layout((at,)))
        assert api.check_layout(doc).placements == (at,)


def test_a_design_moves_walls_panels_and_obstacles_and_counts_extra_masses_once(opened):
    api.add_mass(opened, "Harness", 2)
    api.add_mass(opened, "Array", 3, (0, 400, 0))
    problem = problem_reading.read_problem(opened)
    wall, shelf, gusset = BUS.panels
    panels = (replace(wall, origin=(280, 0, 250), outline=Rectangle(560, 500)), replace(shelf, origin=(-140, 0, 360)))
    rib = Obstacle("Rib", tuple((x - 10, y - 10, z) for x, y, z in RIB))
    bus = replace(problem.bus, outline=Rectangle(560, 560), panels=(*panels, gusset), obstacles=(rib,), mass=24)
    objects = list(roles.bus_of(opened).Group)
    api.apply_design(opened, replace(problem, bus=bus), LAYOUT)
    after = problem_reading.read_problem(opened).bus
    assert (after.panels, after.obstacles, after.mass, after.cg) == (bus.panels, (rib,), approx(24), approx(bus.cg))
    assert roles.bus_of(opened).Group == objects and api.check_layout(opened).valid


@pytest.mark.parametrize("name", ["microsat", "observatory", "cubesat3u"])
def test_an_examples_structure_comes_back(name):
    problem, read = read_problem(example_path(name)), problem_reading.read_problem(api.open_problem(example_path(name)))
    assert [layer.frame for layer in read.bus.layers] == [layer.frame for layer in problem.bus.layers]
    assert [(part.pose, part.fixed, part.pierces, part.layers) for part in read.components] == [
        (part.pose, part.fixed, part.pierces, part.layers) for part in problem.components
    ]


def test_a_panel_with_a_zero_normal_is_named(opened, tmp_path):
    with pytest.raises(InputError, match=r'"Gusset".*"normal" has no length'):
        api.edit_structure(opened.getObjectsByLabel("Gusset"), normal=(0, 0, 0))
    assert problem_reading.read_problem(opened) == PROBLEM


@pytest.mark.parametrize("through", [True, False])
def test_a_view_through_the_structure_cuts_its_window(opened, through):
    inside = opened.getObjectsByLabel("Second board")[0]
    api.edit_components(inside, views=[View((0, 0, 7.5), (0, 0, 1), 5, radius=10, through_structure=through)])
    top = opened.getObjectsByLabel("Top")[0]
    assert top.Shape.Volume == approx(580**2 * 10)  # it is not in place yet
    inside.Placement = placed((102, 105, 32.5))
    opened.recompute()
    near, far = (10 + (z - 47.5) * math.tan(math.radians(5)) for z in (500, 510))
    window = math.pi * 10 * (near**2 + near * far + far**2) / 3
    assert top.Shape.Volume == approx(580**2 * 10 - through * window)


def test_a_held_unit_that_runs_into_the_structure_and_too_much_mass_are_warned_of(opened):
    api.apply_layout(opened, LAYOUT)
    assert not structure_cautions(opened, PROBLEM)
    opened.getObjectsByLabel("Wheel")[0].Placement.Base.z = 200
    api.edit_bus(opened, mass_limit=30)
    warnings = " ".join(structure_cautions(opened, problem_reading.read_problem(opened)))
    assert 'Wheel is held where it passes through "Mid"' in warnings and "30.2 kg" in warnings


def test_a_unit_on_the_outside_of_a_panel_gets_a_hole_in_the_shell(doc):
    api.create_bus(doc, "box")
    api.edit_bus(doc, cg_tolerance_x=None)
    api.add_panel(doc, origin=(420, 0, 500), normal=(1, 0, 0), length=200, width=200, external="Front")
    (antenna,) = api.add_components([box(doc, "Antenna", 50, 50, 80)], 0.1)
    api.edit_components(antenna, layers=["Panel 1/front"])
    api.apply_layout(doc, Layout((Placement("Antenna", "Panel 1/front", 0, 0),)))
    assert not intersections({obj.Label: obj.Shape for obj in (antenna, *roles.with_role(doc, "Shell"))})


def test_walls_are_still_walls_after_the_bus_is_shrunk(doc):
    bus = api.create_bus(doc, "sandwich_hexagon")
    api.edit_bus(doc, walls=True)
    walls, problem = roles.with_role(doc, "Wall"), problem_reading.read_problem(doc)
    api.apply_design(doc, problem.with_outline(0.7123), Layout(()))
    assert bus.Walls and roles.with_role(doc, "Wall") == walls
    assert problem_reading.read_problem(doc).bus == problem.with_outline(0.7123).bus
