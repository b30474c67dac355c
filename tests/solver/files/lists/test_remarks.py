import pytest

from tests.support.lists import HEADER, asked, parts, problems, read

BATTERY = {"Battery": (200, 120, 80, 3)}


def masses(reading):
    return [part[-1] for part in parts(reading).values()]


@pytest.mark.parametrize(
    "remark",
    [
        "Sizes are H x W x D in cm, masses in grams",
        "Dimensions (HxWxL): cm. Mass: g",
        "Units: cm, g. Order: height, width, length",
        "Maße in cm (H×B×T), Gewicht in g",
        "Equipment (cm, g), Z x Y x X",
        "Cable lengths in m. Sizes without cables in cm, as H/W/D. Weights in g",
        "Boxes H x W x L, cylinders Ø x H. Dimensions in cm and masses in g.",
    ],
)
@pytest.mark.parametrize("is_above", [True, False])
def test_a_remark_fills_in_what_the_titles_leave_open(remark, is_above):
    table = ["Name;Dimensions;Mass", "Battery;8 x 12 x 20;3000"]
    assert parts(read(*([remark, *table] if is_above else [*table, remark]))) == BATTERY


@pytest.mark.parametrize(
    "remark",
    [
        *("Masses in red are estimates", "Launch mass (lb);90", "Total (g);;;;3000", "Positions in m", "Rev G"),
        *("Mass limit 50 lb", "Masses in g unless stated otherwise", "Masses in kg", "Masses include margin"),
        *("Loads in g", "Written in M. Smith's group", "Masses in N/A rows", "Masses were in lb and are converted"),
        *("Prices in pounds", "Height and width exclude connectors", "Payload (M)", "A 100 x 100 deck of this size"),
    ],
)
def test_a_remark_that_changes_nothing_raises_no_question(remark):
    assert parts(read(remark, HEADER, "Battery;200;120;80;3")) == BATTERY


@pytest.mark.parametrize("cell", ["80 x 120 x 200 (HxWxD)", "8 x 12 x 20 cm [H x W x L]", "8 x 12 x 20 (H/W/D, in cm)"])
def test_a_remark_in_the_cell(cell):
    assert parts(read("Name;Size (mm);Mass (kg)", f"Battery;{cell};3")) == BATTERY


def test_a_remark_on_one_side():
    assert parts(read("Heights in cm, lengths in mm", "Name;L;W;H;Mass (kg)", "Battery;200;120;8;3")) == BATTERY


SECTIONS = HEADER, "A;9;9;9;3", "Small parts (mass in g)", "B;9;9;9;45", "Payload", "C;9;9;9;20"


@pytest.mark.parametrize(
    ("answer", "expected"),
    [("rows", [3, 0.045, 20]), ("below", [3, 0.045, 0.02]), ("all", [0.003, 0.045, 0.02]), ("ignore", [3, 45, 20])],
)
def test_a_remark_that_goes_against_a_title_is_asked_about(answer, expected):
    assert read(*SECTIONS).open_questions[0].how_to_answer == "--remark 3=rows|below|all|ignore"
    assert masses(read(*SECTIONS, **{"remark 3": answer})) == expected


@pytest.mark.parametrize(
    "lines",
    [
        ("All dimensions in inches", HEADER, "A;9;9;9;3"),
        (HEADER, "A;9;9;9;3", "NB: masses are in lbs"),
        (HEADER, "Small parts [g]", "A;9;9;9;3"),
        (f"{HEADER};Notes", "A;9;9;9;3;weight in grams"),
        (f"{HEADER};UoM", "A;9;9;9;3;kg", "B;9;9;9;3;g"),
        (f"{HEADER};;Masses in g", "A;9;9;9;3"),
        (HEADER, "A (mass in g);9;9;9;3"),
        ("Sizes as H x W x D", "Name;Size L x W x H (mm);Mass (kg)", "A;1x2x3;3"),
        ("Masses include margin", f"{HEADER};Margin (%)", "A;9;9;9;3;10"),
        (f"{HEADER};Margin (%);Margin included?", "A;9;9;9;3;10;yes"),
        ("Small parts, g", HEADER, "A;9;9;9;3"),
        (f"{HEADER};Notes", "A;9;9;9;3;grams"),
        ("Name;Size (mm);Qty;Unit mass (kg);Notes", "A;9x9x9;2;3;mass is for both"),
        ("Add 10% margin to all masses", HEADER, "A;9;9;9;3"),
        ("The first dimension is the height", "Name;Size (mm);Mass (kg)", "A;1x2x3;3"),
        ("Masses in grams (not kg)", HEADER, "A;9;9;9;3"),
        ("Masses in g for boards and in kg for boxes", HEADER, "A;9;9;9;3"),
        ("Masses x 1000", HEADER, "A;9;9;9;3"),
        ("Weights in newtons", HEADER, "A;9;9;9;3"),
        ("Sizes are half lengths", HEADER, "A;9;9;9;3"),
        (f"{HEADER};Notes", "A;9;9;9;3;mass per pair"),
        (f"{HEADER};Notes", "A;9;9;9;3;Add 10% for harness"),
        (f"{HEADER};Notes", "A;9;9;9;3;new, excludes a 0.4 kg bracket"),
    ],
)
def test_text_that_could_change_a_figure_is_asked_about(lines):
    (key,) = asked(read(*lines))
    assert masses(read(*lines, **{key: "ignore"}))[0] in (3, 3.3)
    heeded = read(*lines, **{key: "rows"})
    assert problems(heeded) or parts(heeded) != parts(read(*lines, **{key: "ignore"}))


@pytest.mark.parametrize(
    ("title", "dropped", "kept"),
    [("Status", "Descoped", "New"), ("Include?", "no", "yes"), ("Notes", "Deleted in rev C", "Cover removed in orbit")],
)
def test_a_unit_that_may_not_fly_is_asked_about(title, dropped, kept):
    lines = f"{HEADER};{title}", f"A;9;9;9;3;{dropped}", f"B;9;9;9;1;{kept}"
    assert asked(read(*lines)) == ["remark 2"]
    assert [masses(read(*lines, **{"remark 2": answer})) for answer in ("rows", "ignore")] == [[1], [3, 1]]


def test_a_column_of_powers_that_cannot_be_read_is_said():
    reading = read(f"{HEADER};Power (W)", "A;9;9;9;3;2/10")
    assert reading.notes == ['Column F "Power (W)" is not read: none of its cells is written like "4.5" or "300 mW".']


def test_a_footnote_holds_for_the_rows_with_its_star():
    lines = HEADER, "A;9;9;9;3", "B;9;9;9;45*", "* in grams"
    assert masses(read(*lines, **{"remark 4": "rows"})) == [3, 0.045]


def test_each_section_may_have_its_unit():
    assert masses(read("Name;Size (mm);Mass", "Large (kg)", "A;9x9x9;3", "Small (g)", "B;9x9x9;45")) == [3, 0.045]


@pytest.mark.parametrize(
    "cells",
    [
        "Wheel (3x);",
        "3 x Wheel;",
        "Wheel x3;",
        "Wheel (set of 3);",
        "Wheel;3 off, new",
        "Wheel;three fitted (one spare)",
        "Wheel;three of these are flown",
        "Wheel;3 per satellite",
        "Wheel 1-3;",
    ],
)
def test_a_count_in_a_name_or_a_note_is_asked_about(cells):
    lines = "Name;Notes;Size (mm);Unit mass (kg)", f"{cells};9x9x9;1"
    assert asked(read(*lines)) == ["counts-in-text"]
    assert list(parts(read(*lines, counts_in_text="read"))) == ["Wheel 1", "Wheel 2", "Wheel 3"]
    assert masses(read(*lines, counts_in_text="ignore")) == [1]


@pytest.mark.parametrize("name", ["Jetson X2", "Cell 40 x 80", "2 x 2 switch", "Boom (m)", "Wheel 1", "Mass in a box"])
def test_a_name_that_is_no_remark(name):
    assert masses(read(HEADER, f"{name};9;9;9;1")) == [1]


ROWS = "Battery;200;120;80;3", "Radio;200;120;80;1"


@pytest.mark.parametrize(
    "lines",
    [
        (f"{HEADER};;Subsystem;Mass (kg)", f"{ROWS[0]};;Power;3", f"{ROWS[1]};;Link;1", ";;;;;;Total;4"),
        (f"Subsystem;Mass (g);;{HEADER}", f"Power;3000;;{ROWS[0]}", f";;;{ROWS[1]}"),
        (f"{HEADER};;Class;Margin (%)", f"{ROWS[0]};;A;5", f"{ROWS[1]};;B;10", ";;;;;;C;20"),
        (";;;;;;Item;Mass (g)", f"{HEADER};;Power;3", f"{ROWS[0]};;Link;1", f"{ROWS[1]};;Total;4"),
        (HEADER, f"{ROWS[0]};;Limit in lb;50", f"{ROWS[1]};;Used;4"),
        (
            "Name;;Length (mm);Width (mm);Height (mm);;Maker;Mass (kg)",
            "Battery;;200;120;80;;A;3",
            "Radio;;200;120;80;;B;1",
        ),
    ],
)
def test_a_table_at_the_side_is_left_alone(lines):
    assert parts(read(*lines)) == {**BATTERY, "Radio": (200, 120, 80, 1)}


def test_margins_at_the_side_may_be_another_table():
    lines = f"{HEADER};;Category;Margin (%)", f"{ROWS[0]};;A;5", f"{ROWS[1]};;B;10"
    assert asked(read(*lines)) == ["side-table"]
    assert masses(read(*lines, side_table="ignore")) == [3, 1]
    assert masses(read(*lines, side_table="read")) == [3.15, 1.1]


def test_of_two_lists_side_by_side_one_is_chosen():
    lines = f"{HEADER};;{HEADER}", ";;".join(ROWS)
    assert read(*lines).open_questions[0].how_to_answer == "--table A|G"
    assert list(parts(read(*lines, table="G"))) == ["Radio"]


def test_empty_rows_count_towards_no_limit_and_keep_the_numbers_of_the_others():
    reading = read(*[";;;;"] * 200, HEADER, ROWS[0], *[";;;;"] * 30_000, "Radio;200;120;80;x", ";0;0;0;0")
    assert list(problems(reading)) == [30_203]
