import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.lists import HEADER, asked, parts, problems, read, skipped


def test_headings_and_totals_are_left_out_and_named():
    reading = read(
        *("Mass budget", HEADER, "Power", "Battery;99;99;99;2", "Board;99;99;9;1", "Total power;;;;3", ""),
        *("Payload;;;;9", "Total ozone mapper;99;99;99;4", "Camera;99;99;99;5", HEADER),
        *("Zwischensumme;;;;9", "System margin (20%);;;;2.4", "TOTAL MASS;396;396;306;14.4"),
    )
    assert list(parts(reading)) == ["Battery", "Board", "Total ozone mapper", "Camera"]
    assert list(skipped(reading)) == [1, 3, 6, 8, 11, 12, 13, 14]


def test_a_sum_with_no_label_is_a_total():
    assert skipped(read(HEADER, "A;9;9;9;2", "B;9;9;9;1", ";;;;3")) == {4: "a total"}


@pytest.mark.parametrize(
    ("row", "problem"),
    [
        ("Harness;;;;2", "It lacks its size."),
        ("Total ozone mapper;;;;7", "It lacks its size."),
        ("Camera;9;9;n/a;", "It lacks its height and mass."),
        (";9;9;9;1", "It lacks its name."),
        ("Camera;;;;;Acme", "It lacks its size and mass."),
        ("Camera;9;-9;9;1", 'The width "-9" in C3 is negative.'),
    ],
)
def test_a_row_is_told_what_it_lacks(row, problem):
    assert problems(read(f"{HEADER};Supplier", "A;9;9;9;1;Acme", row)) == {3: problem}


@pytest.mark.parametrize("name", ["Mass", "Module", "Summing amplifier", "Mass memory", "=A1", "12", "NA", "Margin"])
def test_an_odd_name_is_still_a_name(name):
    assert list(parts(read(HEADER, f"{name};9;9;9;1", "B;9;9;9;1"))) == [name, "B"]


def test_quantities_are_numbered_around_names_in_use():
    reading = read("Name;Qty;Size (mm);Unit mass (g)", "Wheel;2;Ø9x9;1", "Wheel 1;;Ø9x9;1", "Spare;0;Ø9x9;1")
    assert list(parts(reading)) == ["Wheel 2", "Wheel 3", "Wheel 1"]
    assert skipped(reading) == {4: "a quantity of 0"}


def test_a_repeated_name_is_asked_about():
    lines = HEADER, "A;9;9;9;1", "A;9;9;9;2"
    assert read(*lines).open_questions[0].text == 'Rows 2 and 3 repeat a name: "A".'
    assert parts(read(*lines, duplicates="number")) == {"A 1": (9, 9, 9, 1), "A 2": (9, 9, 9, 2)}
    assert list(problems(read(*lines, duplicates="refuse"))) == [2, 3]


@pytest.mark.parametrize(
    ("notes", "row"), [("", "B,9,5,9,9,1"), (",Notes", "B,9,5,9,9,1,"), (",Notes", "B,9,9,9,1,5,ok")]
)
def test_an_unquoted_decimal_comma_does_not_shift_the_values(notes, row):
    reading = read(HEADER.replace(";", ",") + notes, "A,9,9,9,1" + notes, row)
    assert "more cells than the header" in problems(reading)[3]


def test_an_unquoted_comma_in_a_last_remark_does_no_harm():
    assert list(parts(read(HEADER.replace(";", ",") + ",Notes", "A,9,9,9,1,big, red"))) == ["A"]


def test_a_stray_quote_swallows_no_rows():
    reading = read(
        f"{HEADER};Notes", '"A;9;9;9;1;', 'B;9;9;9;1;"', 'C;9;9;9;1;"', 'D;9;9;9;1;"two\nlines"', 'E 3";9;9;9;1;'
    )
    assert list(parts(reading)) == ['"A', "B", "C", "D", 'E 3"']


def test_a_wrong_unit_shows_in_the_density():
    assert "Check its units" in read(HEADER, "A;96;90;15;300").rows[0].notes[0]


CELLS = st.sampled_from(
    ["", "A", "Total", "Mass", "mm", "9", "0", "-1", "1,250", "9x9x9", "Ø9", "5 kg", "20%", "x", "L1"]
)


@given(st.lists(st.lists(CELLS, max_size=10), max_size=6))
def test_every_row_with_anything_in_it_is_accounted_for(rows):
    header = f"{HEADER};Qty;Margin;Size;Total mass;Layers"
    reading = read(header, "First;9;9;9;1", *map(";".join, rows))
    assert [row.number for row in reading.rows] == [2, *(k + 3 for k, row in enumerate(rows) if any(row))]
    assert all(row.skipped or row.problem or row.components() for row in reading.rows)
    assert len(set(asked(reading))) == len(asked(reading))


def test_a_mass_budget_with_subsystems_in_a_column_of_their_own():
    reading = read(
        "Subsystem,Equipment,Qty,Dimensions [mm],Unit mass [kg],Total mass [kg],Margin [%]",
        "AOCS,,,,,2.65,",
        ",Wheel,2,Ø 150 x 80,1.2,2.4,10%",
        ",Tracker,1,60 x 60 x 100 (without baffle),0.25,0.25,",
        "EPS,Battery,1,220×120×90,3,3,5%",
        "Dry mass,,,,,5.65,",
    )
    assert [part[-1] for part in parts(reading).values()] == [1.32, 1.32, 0.25, 3.15]
    assert list(skipped(reading)) == [2, 6]
    assert reading.rows[2].notes == ["Its size has the remark (without baffle)."]
