import inspect

import pytest

from satlayout import InputError, read_layout
from SatLayoutWorkbench import api
from SatLayoutWorkbench.document.exchange import problem_reading
from SatLayoutWorkbench.document.storage import roles
from SatLayoutWorkbench.document.storage.transactions import transaction
from tests.support.models import STORED, box, laid_out_satellite, small_satellite
from tests.support.shared import independent_verdict


def test_all_names_every_public_function():
    defined = {
        name for name, value in vars(api).items() if inspect.isfunction(value) and value.__module__ == api.__name__
    }
    assert {name for name in defined if not name.startswith("_")} == set(api.__all__)


def test_the_independent_judge_accepts_what_is_saved_after_optimizing(tmp_path):
    doc = api.open_problem(STORED / "format1.problem.json")
    layout = api.optimize(doc, iterations=1500, seed=3)
    api.save_problem(doc, tmp_path / "problem.json")
    api.save_layout(doc, tmp_path / "layout.json")
    saved = read_layout(tmp_path / "layout.json")
    assert (saved.valid, saved.inertia_sum, saved.run.seed) == (True, pytest.approx(layout.inertia_sum), 3)
    accepted, report = independent_verdict(tmp_path / "problem.json", tmp_path / "layout.json")
    assert accepted, report


def test_an_impossible_problem_is_explained_and_moves_nothing(doc):
    battery = small_satellite(doc)[0]
    battery.Height, steps = 900, doc.UndoCount
    layout = api.optimize(doc)
    assert not layout.valid
    assert "Battery" in layout.violations[0]
    assert (battery.Placement.isIdentity(), doc.UndoCount) == (True, steps)


def test_carrying_on_needs_a_layout_and_never_makes_it_worse(doc):
    laid_out_satellite(doc)
    before = api.check_layout(doc).inertia_sum
    assert api.optimize(doc, iterations=10, carry_on=True).inertia_sum <= before
    for obj in roles.components(doc):
        obj.Placement.Base.z += 5000
    with pytest.raises(InputError, match="no layout to carry on from"):
        api.optimize(doc, carry_on=True)


def test_the_front_trades_harness_against_heat_and_moves_nothing(doc):
    first, second, _ = small_satellite(doc)
    with pytest.raises(InputError, match="nothing to trade"):
        api.study_front(doc)
    api.edit_components([first, second], power=10)
    api.connect(first, [second])
    short, *_, cool = api.study_front(doc, iterations=4000, threads=1, objectives=["harness", "heat"])
    assert short.harness_length < cool.harness_length and short.temperature_rise > cool.temperature_rise
    assert first.Placement.isIdentity()
    assert api.apply_layout(doc, cool).harness_length == pytest.approx(cool.harness_length)


def test_shrinking_applies_the_smaller_bus_and_its_layout(doc):
    small_satellite(doc)
    mass = problem_reading.read_problem(doc).bus.mass
    assert api.shrink(doc, iterations=2000).valid
    bus = problem_reading.read_problem(doc).bus
    assert (bus.outline.radius < 300, bus.mass, api.check_layout(doc).valid) == (True, mass, True)


def test_what_is_missing_is_named(doc):
    with pytest.raises(InputError, match="no bus"):
        api.optimize(doc)
    api.create_bus(doc)
    with pytest.raises(InputError, match="no components"):
        api.optimize(doc)
    with pytest.raises(InputError, match="needs objects"):
        api.add_components([])
    with pytest.raises(InputError, match='"Box" is not a component'):
        api.lock(box(doc))


@pytest.mark.parametrize("mass", [0, -1, float("nan"), "2", True])
def test_a_bad_mass_marks_nothing(doc, mass):
    cube = box(doc)
    with pytest.raises(InputError, match='"Mass" must be'):
        api.add_components([cube], mass)
    assert roles.components(doc) == []


def test_marking_and_unmarking_can_be_undone(doc):
    cube = box(doc)
    plain = cube.PropertiesList
    api.add_components([cube], mass=2)
    api.edit_components(cube, envelope="Cylinder")
    api.remove_components([cube])
    assert cube.PropertiesList == plain
    doc.undo()
    assert (cube.Satlayout_Mass, cube.Satlayout_Envelope, roles.components(doc)) == ("2 kg", "Cylinder", [cube])
    doc.undo()
    doc.undo()
    assert roles.components(doc) == []


def test_calls_inside_a_transaction_are_one_step_or_none(doc):
    with pytest.raises(KeyError), transaction(doc, "Both"):
        api.create_bus(doc)
        raise KeyError
    assert doc.Objects == []
    with transaction(doc, "Both"):
        small_satellite(doc)
    assert doc.UndoNames == ["Both"]
    doc.undo()
    doc.redo()
    api.edit_bus(doc, radius=400)
    assert roles.with_role(doc, "Plate")[0].Shape.copy().optimalBoundingBox().XMax == pytest.approx(400)
