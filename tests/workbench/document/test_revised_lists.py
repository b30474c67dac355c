import numpy as np
import pytest

from satlayout import InputError, Layout, read_problem
from satlayout.model.component import Component
from satlayout.model.layout import Placement
from satlayout.model.shapes import Circle, Rectangle
from SatLayoutWorkbench import api
from SatLayoutWorkbench.document.components.component_reading import read_unit
from SatLayoutWorkbench.document.exchange.lists.records import LISTED
from SatLayoutWorkbench.document.exchange.problem_reading import read_document
from SatLayoutWorkbench.document.storage import roles
from tests.support.models import box

HEADER = "Name;Qty;Size (mm);Unit mass (kg);Clearance (mm)"
FIRST = "Battery;1;200x120x80;3;5", "Radio;1;96x90x15;0.3;", "Wheel;3;Ø80x40;0.5;"


@pytest.fixture
def issue(doc, tmp_path):
    def issue(*rows, name="list.csv", header=HEADER, **options):
        (tmp_path / name).write_text("\n".join([header, *rows]), "utf-8")
        return api.import_list(doc, tmp_path / name, **options)

    return issue


def figures(doc):
    units = map(read_unit, roles.components(doc))
    return {unit.obj.Label: (unit.envelope.footprint, unit.envelope.height, unit.mass) for unit in units}


def clearance(obj):
    return read_unit(obj).settings.clearance


def test_a_new_issue_adds_changes_and_removes_in_one_undo_step(doc, issue):
    issue(*FIRST)
    before = figures(doc)
    issue("Battery;1;220x120x90;3.5;5", "Wheel;1;Ø80x40;0.5;", "Camera;2;50x50x90;1;", name="b.csv", revise=True)
    camera = (Rectangle(50, 50), 90, 1)
    expected = {"Battery": (Rectangle(220, 120), 90, 3.5), "Wheel": (Circle(40), 40, 0.5)}
    assert figures(doc) == {**expected, "Camera 1": camera, "Camera 2": camera}
    doc.undo()
    assert figures(doc) == before


def test_the_same_issue_again_changes_nothing_even_after_a_renaming(doc, issue):
    objects = issue(*FIRST, "Radio;1;50x50x10;0.1;", duplicates="number")
    objects[0].Label = "Main battery"
    before = figures(doc)
    assert issue(*FIRST, "Radio;1;50x50x10;0.1;", duplicates="number", revise=True) == objects
    assert figures(doc) == before


def test_the_rules_that_go_with_a_deleted_unit_are_named(doc, issue, monkeypatch):
    battery, radio = issue(*FIRST[:2])
    api.connect(battery, [radio])
    said = []
    monkeypatch.setattr("SatLayoutWorkbench.document.exchange.lists._say", said.extend)
    issue(FIRST[1], revise=True)
    assert said == ["Removed: Battery.", "Rules removed with them: Cable (1) of Battery."]


def test_a_second_unit_numbers_the_first(doc, issue):
    (first,) = issue(FIRST[1])
    assert issue("Radio;2;96x90x15;0.3;", revise=True)[0] == first
    assert list(figures(doc)) == ["Radio 1", "Radio 2"]


@pytest.mark.parametrize("size", ["220x100x90", "Ø150x60"])
@pytest.mark.parametrize("layer", ["L1", "L2"])
def test_a_resized_unit_keeps_its_place_its_rules_and_its_cables(doc, issue, size, layer):
    api.create_bus(doc)
    api.edit_bus(doc, angle_tolerance_xy=None, angle_tolerance_xz=None, angle_tolerance_yz=None)
    battery, radio = issue(*FIRST[:2])
    places = (Placement("Battery", layer, 200, 10, 90), Placement("Radio", "L1", -250, 0))
    api.apply_layout(doc, Layout(places))
    api.edit_components([battery], hot=True)
    api.connect(battery, [radio], 2)
    api.add_distance(battery, radio, 100)
    issue(f"Battery;1;{size};3;5", FIRST[1], revise=True)
    reading = read_document(doc)
    assert {item.at for item in reading.placed} == set(places)
    part = reading.problem.component("Battery")
    assert (part.height, part.hot, part.clearance) == (int(size[-2:]), True, 5)
    assert [rule.between for rule in (*reading.problem.cables, *reading.problem.distances)] == [
        ("Battery", "Radio")
    ] * 2


def test_rules_follow_the_list_unless_they_were_set_by_hand(doc, issue):
    rows = [f"{name};1;9x9x9;0.001;5" for name in "ABC"]
    first, second, third = issue(*rows)
    api.edit_components([second], clearance=20, mass=0.002)
    for _ in range(2):
        issue("A;1;9x9x9;0.001;8", "B;1;9x9x9;0.001;8", "C;1;9x9x9;0.001;", revise=True)
        assert [clearance(obj) or 0 for obj in (first, second, third)] == [8, 20, 0]
    assert read_unit(second).mass == 0.002
    issue("A;1;9x9x9;0.001;8", "B;1;9x9x9;0.003;8", revise=True)
    assert read_unit(second).mass == 0.003


def test_what_the_user_modelled_is_never_deleted_or_resized(doc, issue, monkeypatch):
    box(doc, "Radio", 50, 40, 30)
    battery, _, *wheels = issue(*FIRST)
    battery.Height = 85
    doc.addObject("Part::Mirroring", "Mirror").Source = wheels[2]
    doc.recompute()
    before, said = figures(doc), []
    monkeypatch.setattr("SatLayoutWorkbench.document.exchange.lists._say", said.extend)
    issue("Battery;1;300x120x80;3;5", "Wheel;2;Ø80x40;0.5;", revise=True)
    assert figures(doc) == before
    assert 'another size than "Battery" has' in said[0]
    assert said[1] == "No longer in the list, and kept because they were modelled: Radio and Wheel 3."


def test_a_row_that_cannot_be_used_and_another_list_lose_nothing(doc, issue):
    issue(*FIRST)
    issue("Camera;1;50x50x90;1;", name="payload.csv")
    before, rows = figures(doc), (*FIRST[:2], "Wheel;many;Ø80x40;0.5;")
    with pytest.raises(InputError, match="Row 4"):
        issue(*rows, revise=True)
    issue(*rows, revise=True, skip_bad_rows=True)
    assert figures(doc) == before


def test_columns_that_are_emptied_altogether_take_their_rules_along(doc, issue):
    header = "Name;Size (mm);Dry mass (kg);Propellant (kg);Power (W);Subsystem;Pointing;Hot"
    issue("Tank;Ø200x200;2;7;5;Propulsion;+X;yes", header=header)
    (tank,) = issue("Tank;Ø200x200;3;;;;;", header=header, revise=True)
    assert read_unit(tank).component() == Component("Tank", Circle(100), 200, 3)


def test_a_document_from_before_records_were_kept(doc, issue):
    for obj in issue(*FIRST):
        obj.removeProperty(LISTED)
    issue("Battery;1;220x120x90;3.5;5", "Wheel;2;Ø80x40;0.5;", revise=True)
    assert list(figures(doc)) == ["Battery", "Wheel 1", "Wheel 2"]
    assert figures(doc)["Battery"] == (Rectangle(220, 120), 90, 3.5)


def test_every_kind_of_column_and_the_connections_reach_the_problem(doc, issue, tmp_path):
    api.create_bus(doc)
    header = "Name;Subsystem;Size (mm);Mass (kg);Dry mass (kg);Power (W);Pointing;FOV;Access;Connector"
    issue("Tank;Propulsion;Ø200x200;9;2", "Tracker;AOCS;100x60x40;1;;4;X along +Y;+X ±20°;-X 30;-X", header=header)
    (tmp_path / "wires.csv").write_text("From;To;Count;Max length (m)\nTank;Trakcer;2;1")
    with pytest.raises(InputError, match='Did you mean "Tracker"'):
        api.import_connections(doc, tmp_path / "wires.csv")
    for count in (2, 3):
        (tmp_path / "wires.csv").write_text(f"From;To;Count;Max length (m)\nTank;Tracker;{count};1")
        api.import_connections(doc, tmp_path / "wires.csv")
    api.save_problem(doc, tmp_path / "problem.json")
    problem = read_problem(tmp_path / "problem.json")
    tank, tracker = problem.components
    assert (tank.subsystem, tank.dry_mass, tracker.power, tracker.pointing[0].along) == ("Propulsion", 2, 4, (0, 1, 0))
    points = [tracker.views[0].apex, tracker.access[0].centre, tracker.connector]
    assert np.allclose(points, [(50, 0, 0), (-65, 0, 0), (-50, 0, 0)])
    assert [(cable.count, cable.max_length) for cable in problem.cables] == [(3, 1000)]
