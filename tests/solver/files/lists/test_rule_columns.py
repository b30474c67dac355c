import pytest

from satlayout.model.rules import Access, Pointing, View
from tests.support.lists import HEADER, asked, parts, problems, read
from tests.support.small_problems import example


def row(titles, cells):
    reading = read(f"{HEADER};{titles}", f"A;100;60;40;2;{cells}")
    assert parts(reading)
    return reading.rows[0]


@pytest.mark.parametrize(
    ("titles", "cells", "power"),
    [
        ("Power (W)", "4,5", 4.5),
        ("Verlustleistung [mW]", "300", 0.3),
        ("P (W)", "4", 4),
        ("Power", "300 mW", 0.3),
        ("Peak power (W);Avg. power (W)", "9;4", 4),
        ("Power consumption (W);Heat dissipation (W);RF power (W)", "9;4;5", 4),
        ("Max power [W];Standby power [W]", "9;1", 9),
        ("Power (W/unit)", "4", 4),
    ],
)
def test_power(titles, cells, power):
    assert row(titles, cells).rules == {"power": power}


def test_power_under_a_group_and_over_a_row_of_units():
    grouped = read(";;;;;Power (W);", f"{HEADER};Peak;Average", "A;9;9;9;1;9;4")
    with_units = read("Name;Size;Mass;Power", ";mm;kg;mW", "A;9x9x9;1;4000")
    assert grouped.rows[0].rules == with_units.rows[0].rules == {"power": 4}


def test_a_lines_power_is_shared_out():
    reading = read("Name;Qty;Size (mm);Unit mass (kg);Total power (W)", "A;4;9x9x9;1;10")
    assert reading.rows[0].rules == {"power": 2.5}


@pytest.mark.parametrize("cell", ["TBD", "2-5", "-3", "1,250"])
def test_a_power_that_is_not_understood_is_noted_and_spoils_no_row(cell):
    second = read(f"{HEADER};Power (W)", "A;99;99;99;1;4", f"B;99;99;99;1;{cell}").rows[1]
    assert (second.rules, second.problem) == ({}, "")
    assert second.notes[0].startswith(f'The power "{cell}" in F3 is not read.')


@pytest.mark.parametrize(
    ("titles", "cells", "full", "dry"),
    [
        ("Dry mass (kg);Wet mass (kg)", "1;3", 3, 1),
        ("Mass (kg);Dry mass (g)", "3;1000", 3, 1),
        ("Trockenmasse [kg];Startmasse [kg]", "1;3", 3, 1),
        ("Dry mass (kg);Propellant (kg);Margin (%)", "1;2;10", 3.1, 1.1),
        ("Mass without propellant (kg);Mass with propellant (kg)", "1;3", 3, 1),
        ("Dry mass (kg);Wet mass (kg)", "1;", 1, None),
        ("Dry mass (kg);Wet mass (kg)", "1;1", 1, None),
        ("Qty;Unit mass (kg);Dry mass (kg)", "2;3;1", 3, 1),
        ("Qty;Total wet mass (kg);Total dry mass (kg)", "2;6;2", 3, 1),
    ],
)
def test_full_and_dry(titles, cells, full, dry):
    reading = read(f"Name;Size (mm);{titles}", f"Tank;Ø80x40;{cells}")
    assert not asked(reading)
    assert {(part.mass, part.dry_mass) for part in reading.rows[0].components()} == {(full, dry)}


def test_a_dry_mass_above_the_full_one_is_refused():
    assert "more than the full mass" in problems(read(f"{HEADER};Dry mass (kg)", "A;9;9;9;1;2"))[2]


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (("EPS", "", "AOCS"), ["EPS", "EPS", "AOCS"]),
        (("EPS", "", "EPS"), ["EPS", "", "EPS"]),
        (("EPS", "-", "AOCS"), ["EPS", "", "AOCS"]),
    ],
)
def test_a_subsystem_that_is_named_once_holds_for_the_rows_below(cells, expected):
    reading = read(f"Sub-system;{HEADER}", *(f"{cell};U{k};9;9;9;1" for k, cell in enumerate(cells)))
    assert [row.components()[0].subsystem for row in reading.rows] == expected


@pytest.mark.parametrize(
    ("title", "cell", "value"),
    [
        ("Pointing", "-Y", (Pointing((0, 0, 1), (0, -1, 0)),)),
        ("Pointing", "X along ±Z within 5°", (Pointing((1, 0, 0), (0, 0, 1), 5, True),)),
        ("FOV", "+Z ±20°", (View((0, 0, 20), (0, 0, 1), 20),)),
        (
            "Field of view",
            "-X 40° full through structure",
            (View((-50, 0, 0), (-1, 0, 0), 20, through_structure=True),),
        ),
        ("FOV half-angle (deg)", "+Z 20", (View((0, 0, 20), (0, 0, 1), 20),)),
        ("Connector access (cm)", "+X 3", (Access((65, 0, 0), 30, 60, 40),)),
        ("Connector", "-Y", (0, -30, 0)),
        ("Connector position (mm)", "50, 0, 10", (50, 0, 10)),
    ],
)
def test_sides_and_directions(title, cell, value):
    assert list(row(title, cell).rules.values()) == [value]


def test_a_field_of_view_that_may_be_half_or_whole_is_not_guessed():
    found = row("FOV", "+Z 20")
    assert not found.rules
    assert "may be the half or the whole" in found.notes[0]


def test_layers_may_name_panels_and_stacks_in_any_case():
    bus = example("microsat").bus
    panel, deck = bus.panels[0].name, bus.decks[0]
    found = row("Layers", f"{panel.upper()}, {deck.carrier_name}/{deck.face}")
    found.check_layers(bus)
    assert found.rules == {"layers": (panel, "L1")}
    wrong = row("Layers", f"{panel}z")
    wrong.check_layers(bus)
    assert f'Did you mean "{panel}"?' in wrong.problem
