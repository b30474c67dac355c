from dataclasses import replace

import pytest
from pytest import approx

from satlayout import InputError, Layout
from satlayout.model.layout import Placement, Run
from satlayout.model.shapes import Circle
from SatLayoutWorkbench import api
from SatLayoutWorkbench.document.exchange import problem_reading
from SatLayoutWorkbench.document.storage import roles
from tests.support.models import SMALL_LAYOUT, box, laid_out_satellite, placed, small_satellite


def positions(parts):
    return [value for obj in parts for value in obj.Placement.toMatrix().A]


def test_a_layout_is_one_undo_step_and_changes_no_shape(doc):
    parts = small_satellite(doc)
    before, shapes, steps = positions(parts), [obj.Shape.Volume for obj in parts], doc.UndoCount
    api.apply_layout(doc, SMALL_LAYOUT)
    after = positions(parts)
    assert doc.UndoCount == steps + 1
    assert [obj.Shape.Volume for obj in parts] == approx(shapes)
    assert api.check_layout(doc).placements == SMALL_LAYOUT.placements
    doc.undo()
    assert positions(parts) == before != after
    doc.redo()
    assert positions(parts) == after


def test_an_invalid_layout_moves_nothing(doc):
    parts = small_satellite(doc)
    before = positions(parts)
    with pytest.raises(InputError, match="Battery overlaps Radio"):
        api.apply_layout(doc, Layout(tuple(Placement(obj.Label, "L1", 300, 0) for obj in parts), valid=True))
    assert positions(parts) == before


@pytest.mark.parametrize(
    "change, message",
    [
        (lambda doc, radio: doc.removeObject(radio.Name), '"Radio" was deleted'),
        (lambda doc, radio: setattr(radio, "Height", 61), '"Radio" was edited'),
        (lambda doc, radio: api.edit_components([radio], mass=3.001), '"Radio" was edited'),
        (lambda doc, radio: api.add_components([box(doc, "Late")], 1), '"Late" is new'),
        (lambda doc, radio: api.edit_bus(doc, radius=501), "the bus changed"),
        (lambda doc, radio: api.edit_bus(doc, clearance=1), "the limits changed"),
    ],
)
def test_a_result_is_refused_once_the_model_has_changed(doc, change, message):
    battery, radio, _ = small_satellite(doc)
    solved, before = problem_reading.read_for_run(doc).problem, positions([battery])
    change(doc, radio)
    with pytest.raises(InputError, match=f"changed since the run began: {message}"):
        api.apply_layout(doc, SMALL_LAYOUT, solved=solved)
    assert positions([battery]) == before


def test_dragging_a_free_part_or_saving_under_a_new_name_does_not_spoil_a_run(doc):
    radio = small_satellite(doc)[1]
    solved = problem_reading.read_for_run(doc).problem
    radio.Placement, doc.Label = placed((1, 2, 3), (1, 1, 1), 50), "Renamed"
    api.apply_layout(doc, SMALL_LAYOUT, solved=solved)
    assert api.check_layout(doc).valid


def test_a_shape_that_hangs_on_a_placement_is_caught_and_all_is_put_back(doc):
    parts = battery, radio, _ = small_satellite(doc)
    radio.setExpression("Height", f"60 mm + {battery.Name}.Placement.Base.z")
    before = positions(parts)
    with pytest.raises(InputError, match=r'changes the model itself.*"Radio" was edited'):
        api.apply_layout(doc, SMALL_LAYOUT)
    assert positions(parts) == before
    assert problem_reading.read_problem(doc).component("Radio").height == 60


def test_the_run_is_remembered_until_something_changes(doc):
    wheel = small_satellite(doc)[2]
    api.apply_layout(doc, replace(SMALL_LAYOUT, run=Run(method="best", seed=7), lower_bound=100.0))
    judged = api.check_layout(doc)
    assert (judged.run.seed, judged.lower_bound) == (7, 100)
    wheel.Placement = placed((0, 301, 320))
    assert api.check_layout(doc).run is None


def test_a_design_brings_its_bus_its_limits_and_its_layout_in_one_undo_step(doc):
    parts = laid_out_satellite(doc)
    api.lock(parts[2:])
    original, before = problem_reading.read_problem(doc), positions(parts)
    plates = [replace(plate, z=350) if plate.name == "Lower" else plate for plate in original.bus.plates]
    bus = replace(original.bus, outline=Circle(420), plates=plates)
    design = replace(original, bus=bus, limits=replace(original.limits, clearance=4))
    api.apply_design(doc, design, SMALL_LAYOUT)
    assert problem_reading.read_problem(doc) == design
    assert (roles.bus_of(doc).MassFrom, parts[2].Placement.Base.z) == ("Typed", approx(370))
    assert api.check_layout(doc).valid
    doc.undo()
    assert (problem_reading.read_problem(doc), positions(parts)) == (original, before)


def test_a_design_with_only_new_limits_leaves_the_mass_to_the_geometry(doc):
    small_satellite(doc)
    problem = problem_reading.read_problem(doc)
    api.apply_design(doc, replace(problem, limits=replace(problem.limits, clearance=4)), SMALL_LAYOUT)
    assert roles.bus_of(doc).MassFrom == "Geometry"


def test_a_design_that_does_not_hold_leaves_the_bus_as_it_was(doc):
    radio = small_satellite(doc)[1]
    problem = problem_reading.read_problem(doc)
    with pytest.raises(InputError, match="the wall"):
        api.apply_design(doc, replace(problem, bus=replace(problem.bus, outline=Circle(200))), SMALL_LAYOUT)
    assert problem_reading.read_problem(doc) == problem
    radio.Length = 121
    with pytest.raises(InputError, match='"Radio" was edited'):
        api.apply_design(doc, problem, SMALL_LAYOUT)
