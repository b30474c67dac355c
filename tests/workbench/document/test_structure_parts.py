"""Walls, panels, brackets, stacks, presets and the masses that are not laid out."""

import math

import FreeCAD
import numpy as np
import pytest
from pytest import approx

from satlayout import InputError
from satlayout.model.shapes import Rectangle
from SatLayoutWorkbench import api
from SatLayoutWorkbench.document.exchange.problem_reading import read_problem
from SatLayoutWorkbench.document.storage import roles
from SatLayoutWorkbench.document.structure.hulls import hull_shape
from SatLayoutWorkbench.document.structure.presets import PRESETS
from SatLayoutWorkbench.document.structure.reading import mass_limit, read_bus
from tests.support.models import Y, box, intersections, placed, reopened, small_satellite


def hardware(doc):
    parts = (obj for obj in roles.bus_of(doc).Group if roles.role_of(obj) in roles.BUS_PARTS)
    return {obj.Label: obj.Shape for obj in parts if obj.Shape.Solids}


def named(doc, label):
    return doc.getObjectsByLabel(label)[0]


@pytest.mark.parametrize("preset, count", [("sandwich_box", 4), ("sandwich_hexagon", 6)])
def test_one_switch_puts_a_wall_on_each_side_in_place_of_the_shell(doc, preset, count):
    bus = api.create_bus(doc, preset)
    assert read_problem(doc).format == 1
    api.edit_bus(doc, walls=True)
    walls = roles.with_role(doc, "Wall")
    for wall, use in zip(walls, ("Inside", "Outside", "Both", "Neither"), strict=False):
        wall.Use = use
    read = read_problem(doc).bus
    assert len(read.panels) == count and "Shell" not in hardware(doc) and not intersections(hardware(doc))
    faces = [(panel.mount, panel.external) for panel in read.panels[:4]]
    assert faces == [(("front",), ()), (("back",), ("back",)), (("front", "back"), ("back",)), ((), ())]
    assert all(np.dot(panel.normal, panel.origin) < 0 for panel in read.panels)
    bus.Walls = False
    assert (read_problem(doc).format, roles.with_role(doc, "Wall"), "Shell" in hardware(doc)) == (1, [], True)


def test_walls_follow_the_outline_and_the_plates_and_the_switch_can_be_undone(doc):
    api.create_bus(doc, "box")
    api.edit_bus(doc, walls=True)
    api.edit_bus(doc, length=600)
    api.edit_structure(named(doc, "Top"), z=900)
    wall = read_problem(doc).bus.panels[0]
    assert (wall.name, wall.origin, wall.outline) == ("Wall +X", (300, 0, 450), Rectangle(800, 900))
    for _ in range(3):
        doc.undo()
    assert not read_problem(doc).bus.panels
    doc.redo()
    assert len(read_problem(doc).bus.panels) == 4


def test_a_rule_that_names_a_wall_never_passes_to_another_side(doc):
    battery = small_satellite(doc)[0]
    api.create_bus(doc, "hexagon")
    api.edit_bus(doc, walls=True)
    api.edit_components(battery, layers=["Wall 2/front"])
    api.edit_bus(doc, points=[(600, -500), (600, 500), (-600, 500), (-600, -500)])
    problem = read_problem(doc)
    assert problem.allowed_layers(problem.component("Battery"))[0].normal == approx([0, -1, 0])
    api.edit_bus(doc, points=[(0, 900), (-900, -400), (900, -400)])
    with pytest.raises(InputError, match='Layers of "Battery": "Wall 2" is not in the bus, or is gone'):
        read_problem(doc)


def test_a_round_bus_has_no_walls(doc):
    api.create_bus(doc)
    with pytest.raises(InputError, match="round bus has no flat sides"):
        api.edit_bus(doc, walls=True)
    assert not roles.bus_of(doc).Walls


@pytest.mark.parametrize("preset", ["paper", "microsat", "sandwich_hexagon", "3U"])
def test_a_new_panel_bracket_and_stack_are_layers_that_overlap_nothing(doc, preset):
    api.create_bus(doc, preset)
    added = [api.add_panel(doc), api.add_bracket(doc, 30, 90), api.add_stack(doc)]
    bus = read_problem(doc).bus
    assert [len(bus.layers_named(obj.Label)) for obj in added] == [2, 1, 1]
    assert bus.layer("Bracket 1/front").normal == approx([0, 0.5, math.sqrt(0.75)])
    assert not intersections(hardware(doc))


def test_a_panel_is_where_its_placement_says(doc, tmp_path):
    api.create_bus(doc, "box")
    panel = api.add_panel(doc, name="Shear web", length=200, width=100, thickness=4, cutouts=["diameter 2 cm at 0, 0"])
    panel.Placement = placed((50, 0, 500), Y, 90)
    doc = reopened(doc, tmp_path)
    read, solid = read_problem(doc).bus.panels[0], named(doc, "Shear web").Shape.Solids[0]
    assert (read.origin, read.normal, read.x_axis) == ((50, 0, 500), (1, 0, 0), (0, 0, -1))
    assert (solid.Volume, *solid.CenterOfMass) == approx((4 * (20000 - 100 * math.pi), 48, 0, 500))


@pytest.mark.parametrize(
    "changes, message",
    [
        ({"cutouts": ["a hole"]}, "Write one cutout on each line"),
        ({"external": "Back", "mount": "Front"}, '"back", which is not in "mount"'),
        ({"name": "Top"}, 'named "Top"'),
        ({"lenght": 5}, 'Did you mean "length"'),
    ],
)
def test_a_bad_panel_is_refused_and_leaves_nothing_behind(doc, changes, message):
    api.create_bus(doc, "box")
    with pytest.raises(InputError, match=message):
        api.add_panel(doc, **changes)
    assert not roles.with_role(doc, "Panel")


@pytest.mark.parametrize(
    "name, size, mass, tolerance, stacks",
    [
        ("1U", (100, 100, 113.5), 2, (20, 20, 20), 1),
        ("1.5U", (100, 100, 170.25), 3, (20, 20, 30), 1),
        ("2U", (100, 100, 227), 4, (20, 20, 45), 1),
        ("3U", (100, 100, 340.5), 6, (20, 20, 70), 1),
        ("6U", (226.3, 100, 366), 12, (45, 20, 70), 2),
        ("12U", (226.3, 226.3, 366), 24, (45, 45, 70), 4),
    ],
)
def test_a_cubesat_has_the_size_and_limits_of_its_specification(doc, name, size, mass, tolerance, stacks):
    api.create_bus(doc, "microsat" if name == "3U" else name)
    api.create_bus(doc, name)
    problem, bounds = read_problem(doc), hardware(doc)["Rails"].BoundBox
    assert (bounds.XLength, bounds.YLength, bounds.ZLength) == approx(size)
    assert (mass_limit(doc), problem.limits.cg_tolerance, len(problem.bus.stacks)) == (mass, tolerance, stacks)
    assert list(bounds.Center) == approx(problem.limits.cg_target) == list(problem.bus.cg)
    assert 0.04 < problem.bus.mass / mass < 0.1 and not problem.bus.panels


def test_a_cubesats_limits_do_not_outlive_it(doc):
    api.create_bus(doc, "1U")
    api.create_bus(doc, "box")
    assert (mass_limit(doc), read_problem(doc).limits.cg_windows) == (None, {0: (0, 3), 1: (0, 3)})
    assert "Rails" not in hardware(doc)


def test_sandwich_panels_weigh_by_their_area_and_the_old_presets_as_before(doc):
    bus = api.create_bus(doc, "microsat")
    assert read_bus(bus).mass == approx(4.5 * (3 * 0.58**2 + 4 * 0.58 * 0.72))
    api.edit_structure(named(doc, "Mid deck"), mass_per_area=10, thickness=30)
    assert read_bus(bus).mass == approx(4.5 * (2 * 0.58**2 + 4 * 0.58 * 0.72) + 10 * 0.58**2)
    assert read_bus(api.create_bus(doc, "box")).mass == approx(184, abs=0.5)
    assert all(read_bus(api.create_bus(doc, name)).mass < 35 for name in PRESETS if name.startswith("sandwich"))


def test_a_typed_mass_scales_the_drawn_inertia(doc):
    bus = api.create_bus(doc, "box")
    drawn = read_bus(bus)
    api.edit_bus(doc, mass=20)
    typed = read_bus(bus)
    assert (typed.mass, typed.cg) == (20, drawn.cg)
    assert np.array(typed.inertia) == approx(np.array(drawn.inertia) * 20 / drawn.mass)


def test_extra_masses_are_at_a_point_or_spread_like_the_structure(doc):
    bus = api.create_bus(doc, "box")
    api.edit_bus(doc, mass=10, cg=(0, 0, 500), inertia=(1, 1, 2))
    api.add_mass(doc, "Harness", 5)
    api.add_mass(doc, "Array", 5, (1000, 0, 500))
    read = read_bus(bus)
    assert (read.mass, *read.cg, *np.diag(read.inertia)) == approx((20, 250, 0, 500, 1.5, 5.25, 6.75))
    with pytest.raises(InputError, match='already is an extra mass "Array"'):
        api.add_mass(doc, "Array", 1)
    named(doc, "Array").Mass = ""
    with pytest.raises(InputError, match='Extra mass "Array": Type its Mass'):
        read_problem(doc)


def test_a_held_unit_keeps_any_pose_and_lock_still_lays_it_flat(doc):
    wheel = small_satellite(doc)[2]
    wheel.Placement = where = placed((250, 0, 400), Y, 35)
    api.hold(wheel)
    pose = read_problem(doc).component("Wheel").pose
    assert (*pose.origin, *pose.normal) == approx(
        (250, 0, 400, math.sin(math.radians(35)), 0, math.cos(math.radians(35)))
    )
    assert wheel.Placement == where and "Wheel" not in [at.name for at in api.check_layout(doc).placements]
    api.lock(wheel)
    part = read_problem(doc).component("Wheel")
    assert (part.pose, part.fixed.layer) == (None, "L3")


def test_lock_finds_the_wall_that_a_unit_was_dragged_to(doc):
    api.create_bus(doc, "microsat")
    (radio,) = api.add_components([box(doc, "Radio", 100, 60, 40, at=(280, 0, 360), axis=Y, angle=-90)], 1)
    api.lock(radio)
    assert read_problem(doc).component("Radio").fixed.layer == "Wall +X/front"
    assert radio.Placement.Base.isEqual(FreeCAD.Vector(290, 0, 360), 1e-6)


@pytest.mark.parametrize("seed", range(4))
def test_a_hull_has_the_volume_that_qhull_finds(seed):
    from scipy.spatial import ConvexHull

    points = np.random.default_rng(seed).normal(size=(30, 3)) * [50, 5, 500]
    points = points.round() if seed % 2 else np.clip(points, -4, 4)
    shape = hull_shape(points)
    assert shape.isValid() and shape.Volume == approx(ConvexHull(points).volume)
