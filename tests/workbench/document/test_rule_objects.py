"""Cables, distances between groups, hull keep-outs, the limits of panels and the weights."""

from dataclasses import replace

import numpy as np
import Part
import pytest
from FreeCAD import Vector
from pytest import approx

from satlayout import InputError, read_problem, write_problem
from satlayout.examples import example_path
from satlayout.model.objectives import Objective
from satlayout.model.rules import Cable, Distance, HullKeepOut, KeepOut
from SatLayoutWorkbench import api
from SatLayoutWorkbench.document.exchange.problem_reading import read_problem as problem_of
from SatLayoutWorkbench.document.storage import roles
from SatLayoutWorkbench.document.structure.hulls import hull_shape
from tests.support.chassis import cubesat_chassis, y_up_and_off_centre
from tests.support.models import box, cylinder, feature, placed, reopened, small_satellite
from tests.support.small_problems import can, small_problem


def opened(problem, folder):
    write_problem(problem, folder / "given.json")
    return api.open_problem(folder / "given.json")


@pytest.mark.parametrize("name", ["microsat", "observatory", "cubesat3u"])
def test_every_rule_of_an_example_comes_back_exactly_from_a_saved_document(name, tmp_path):
    problem = read_problem(example_path(name))
    api.save_problem(reopened(opened(problem, tmp_path), tmp_path), tmp_path / "saved.json")
    assert read_problem(tmp_path / "saved.json") == problem


def test_a_distance_between_groups_is_one_object_that_outlives_a_member(doc):
    battery, radio, wheel = small_satellite(doc)
    rule = api.add_distance(radio, [battery, wheel], min=300)
    assert (roles.with_role(doc, "Distance"), rule.Label) == ([rule], "Radio to 2 components")
    assert problem_of(doc).distances == (Distance(("Radio", "Battery"), 300), Distance(("Radio", "Wheel"), 300))
    assert api.optimize(doc, iterations=300).valid
    assert [edge.Length > 299.999 for edge in rule.Shape.Edges] == [True, True]
    doc.removeObject(wheel.Name)
    assert problem_of(doc).distances == (Distance(("Radio", "Battery"), 300),)
    api.remove_components(battery)
    assert roles.with_role(doc, "Distance") == []


def test_a_group_against_itself_gives_each_pair_once(doc):
    parts = small_satellite(doc)
    api.add_distance(parts, parts, max=500)
    pairs = [rule.between for rule in problem_of(doc).distances]
    assert pairs == [("Battery", "Radio"), ("Battery", "Wheel"), ("Radio", "Wheel")]


def test_connecting_a_pair_again_changes_its_cable_and_a_cable_goes_with_its_component(doc):
    battery, radio, wheel = small_satellite(doc)
    api.connect(battery, [radio, wheel])
    api.connect(radio, battery, count=3, max_length=400)
    radio.Label = "Transmitter"
    assert problem_of(doc).cables == (Cable(("Battery", "Transmitter"), 3, 400), Cable(("Battery", "Wheel")))
    doc.removeObject(wheel.Name)
    assert len(problem_of(doc).cables) == 1
    api.remove_components(radio)
    assert problem_of(doc).cables == ()


def test_a_bad_cable_is_refused_and_leaves_nothing(doc):
    battery, radio, _ = small_satellite(doc)
    for arguments in ((battery, battery), (battery, box(doc)), (battery, radio, 0), (battery, radio, 1, -5)):
        with pytest.raises(InputError):
            api.connect(*arguments)
    assert roles.with_role(doc, "Cable") == []


def test_weights_are_kept_and_one_on_a_figure_that_is_always_zero_is_refused(doc):
    battery, radio, _ = small_satellite(doc)
    for weights, message in (({"harness": 1}, "cable"), ({"inertia": 0}, "Every weight"), ({"haet": 1}, "heat")):
        with pytest.raises(InputError, match=message):
            api.set_weights(doc, **weights)
    assert problem_of(doc).format == 1
    api.connect(battery, radio)
    api.set_weights(doc, inertia=2, harness=1)
    assert problem_of(doc).objective == Objective(2, 1)
    api.set_weights(doc, harness=1)
    assert problem_of(doc).objective == Objective(harness=1)


def test_a_plate_takes_limits_and_a_surface(doc):
    battery = small_satellite(doc)[0]
    plate = roles.with_role(doc, "Plate")[1]
    api.edit_panels(plate, "blanket", grid=20, max_mass=12, conductance=0.3)
    plate.MaxPower = "0.04 kW"
    found = next(one for one in problem_of(doc).bus.plates if one.name == plate.Label)
    assert (found.grid, found.max_mass, found.max_power, found.conductance, found.cooling) == (20, 12, 40, 0.3, 0.2)
    for obj, options in ((battery, {"grid": 5}), (plate, {"surface": "paint"}), (plate, {"cooling": 0})):
        with pytest.raises(InputError, match=obj.Label):
            api.edit_panels(obj, **options)


@pytest.mark.parametrize(
    "shape, waste",
    [
        (Part.makeBox(10, 100, 300), 1 + 1e-9),
        (Part.makeCylinder(30, 600), 1.1),
        (Part.makeCone(5, 80, 200), 1.1),
        (Part.makeSphere(50), 1.12),
    ],
)
def test_a_hull_keep_out_covers_its_solid_and_little_else(doc, shape, waste):
    api.create_bus(doc)
    (obj,) = api.add_keep_outs(feature(doc, shape, at=(10, 20, 30), axis=(1, 1, 0), angle=40), hull=None)
    (zone,) = problem_of(doc).keep_outs
    ways = np.random.default_rng(0).normal(size=(500, 3))
    surface = np.array(obj.Shape.copy().tessellate(0.02)[0])
    assert (zone.body.reach(ways) >= (ways @ surface.T).max(axis=1) - 1e-6).all()
    assert hull_shape(zone.points).Volume < waste * shape.Volume


def test_an_upright_solid_stays_a_prism(doc):
    api.create_bus(doc)
    api.add_keep_outs([box(doc, angle=30), cylinder(doc)], hull=None)
    assert [type(zone) for zone in problem_of(doc).keep_outs] == [KeepOut] * 2


def test_a_hull_from_a_file_keeps_its_points_and_moves_with_its_solid(tmp_path):
    zone = HullKeepOut("Plume", ((0, 0, 1 / 3), (90, 0, 0), (0, 80, 0), (0, 0, 70), (5, 5, 5)))
    doc = reopened(opened(small_problem(can("Tank"), keep_outs=(zone,)), tmp_path), tmp_path)
    assert problem_of(doc).keep_outs == (zone,)
    (obj,) = roles.with_role(doc, "KeepOut")
    obj.Placement = placed((10, 0, 0))
    assert np.array(problem_of(doc).keep_outs[0].points) == approx(np.add(zone.points, (10, 0, 0)))
    obj.Shape = Part.makeBox(5, 5, 5, Vector(100, 0, 0))
    assert len(problem_of(doc).keep_outs[0].points) == 8


def test_changed_rules_are_written_onto_the_same_objects_in_one_step(tmp_path):
    problem = read_problem(example_path("microsat"))
    doc = opened(problem, tmp_path)
    (rule,) = roles.with_role(doc, "Distance")
    parts = [replace(part, access=(), clearance=2) if part.access else part for part in problem.components]
    eased = replace(
        problem,
        components=tuple(parts),
        bus=replace(problem.bus, panels=tuple(replace(panel, max_mass=99) for panel in problem.bus.panels)),
        limits=replace(problem.limits, max_products=(1, None, 2)),
        distances=tuple(replace(one, min=250) for one in problem.distances),
        cables=(replace(problem.cables[0], max_length=900), *problem.cables[2:]),
    )
    api.apply_rules(doc, eased)
    assert (problem_of(doc), roles.with_role(doc, "Distance")) == (eased, [rule])
    uneven = replace(eased, distances=(*eased.distances[:2], *problem.distances[3:]))
    api.apply_rules(doc, uneven)
    assert problem_of(doc) == uneven
    doc.undo()
    doc.undo()
    assert problem_of(doc) == problem
    with pytest.raises(InputError, match="differ in Tank"):
        api.apply_rules(
            doc, replace(problem, components=tuple(parts[:1] + parts[2:]), cables=(), objective=Objective(1))
        )


def test_changed_rules_reach_the_stack_and_the_limits_of_the_users_own_chassis(doc):
    api.create_bus(doc, "3U")
    api.use_structure(feature(doc, y_up_and_off_centre(cubesat_chassis()), "Chassis"), density=2700)
    problem = problem_of(doc)
    stacks = (replace(problem.bus.stacks[0], max_power=9),)
    limits = replace(problem.limits, cg_tolerance=(30, 70, 30))
    eased = replace(problem, bus=replace(problem.bus, stacks=stacks), limits=limits)
    api.apply_rules(doc, eased)
    assert problem_of(doc) == eased
