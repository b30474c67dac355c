import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.lists import HEADER, asked, parts, problems, read


@pytest.mark.parametrize(
    ("cell", "sizes"),
    [
        ("96 x 90 x 15", (96, 90, 15)),
        ("96X90X15", (96, 90, 15)),
        ("96*90*15,5", (96, 90, 15.5)),
        ("9.6 × 9 × 1.5 cm", (96, 90, 15)),
        ("96mmx90mmx15mm", (96, 90, 15)),
        ("96 by 90 by 15", (96, 90, 15)),
        ('2" x 1" x 1/2"', (50.8, 25.4, 12.7)),
        ("H15 x W90 x L96", (96, 90, 15)),
        ("L=96, W=90, H=15", (96, 90, 15)),
        ("15 (H) x 90 (W) x 96 (L)", (96, 90, 15)),
        ("15H x 90W x 96D", (96, 90, 15)),
        ("Ø80 × 40", (40, 40)),
        ("⌀ 80x30 mm", (40, 30)),
        ("30 x ø80", (40, 30)),
        ("80 dia x 30", (40, 30)),
        ("80mm dia. x 30mm", (40, 30)),
        ("D80 x H30", (40, 30)),
        ("Ø80 x L30", (40, 30)),
        ("R40 x 30", (40, 30)),
    ],
)
def test_sizes_in_one_cell(cell, sizes):
    assert parts(read("Name\tSize (mm)\tMass (kg)", f"A\t{cell}\t1")) == {"A": (*sizes, 1)}


@pytest.mark.parametrize("cell", ["80 x 40", "1 x 2 x 3 x 4", "96 x 90 x ?", "96 x 90 x 10-15", "Ø80 x 40 x 30", "3U"])
def test_unclear_sizes_are_refused(cell):
    assert list(problems(read("Name;Size (mm);Mass (kg)", "A;9x9x9;1", f"B;{cell};1"))) == [3]


@pytest.mark.parametrize(
    "text",
    [
        "Diameter (mm);Height (mm)\nA;1;80;30",
        "Ø (mm);Length (mm)\nA;1;80;30",
        "D (mm);H (mm)\nA;1;80;30",
        "Radius (cm);Height (mm)\nA;1;4;30",
        "L (mm);W (mm);H (mm);D (mm)\nA;1;0;-;30;80",
        "Shape;Size (mm)\nA;1;Zylinder;80 x 30",
        "Ø x H (mm)\nA;1;80 x 30",
        "Type;L (mm);W (mm);H (mm)\nA;1;Cylinder;80;80;30",
        "Shape;Length/Diameter (mm);Width (mm);Height (mm)\nA;1;cyl.;80;;30",
        "Forme;Length or radius (mm);Width (mm);Height (mm)\nA;1;cylindre;40;;30",
    ],
)
def test_cylinders(text):
    assert parts(read("Name;Mass (kg);" + text)) == {"A": (40, 30, 1)}


@pytest.mark.parametrize(
    "cell",
    ["NaN", "inf", "1e999", "-3", "0", "TBD", "#REF!", "1-2", "1/2", "1.2.3", "10³", "<1", "1 (each)", "3 mm", "1 2"],
)
def test_a_bad_mass_is_refused_by_its_cell(cell):
    assert problems(read(HEADER, f"A;9;9;9;{cell}"))[2].startswith(f'The mass "{cell}" in E2 is ')


@pytest.mark.parametrize(
    ("cell", "value"),
    [
        ("1,200.5", 1200.5),
        ("1.200,5", 1200.5),
        ("1\u202f200,5", 1200.5),
        ("1'200", 1200),
        ("１２", 12),
        ("~12", 12),
        ("12*", 12),
        ("1.2 ± 0.1 cm", 12),
        ("1.2 cm ± 1 mm", 12),
        ("12 +/- 5%", 12),
        ("1,2E+2", 120),
        ("0,125", 0.125),
    ],
)
def test_numbers_that_explain_themselves(cell, value):
    assert parts(read(HEADER, f"A;{cell};9;9;1"))["A"][0] == value


def test_a_mark_before_three_digits_is_settled_by_the_other_numbers_or_asked_about():
    assert parts(read(HEADER, "A;9,5;9;9;1,250"))["A"][-1] == 1.25
    assert parts(read(HEADER, "A;1,250;9;9;1", "B;1,200.5;9;9;1"))["A"][0] == 1250
    assert parts(read(HEADER.replace(";", ","), "A,9,9,9,1.250"))["A"][-1] == 1.25
    for row in ("A;9;9;9;1,250", "A;9;9;9;1.250", "A;9.5;9;9;1,250"):
        assert asked(read(HEADER, row)) == ["decimal"]
    assert parts(read(HEADER, "A;1.250;9;9;1,250", decimal="comma")) == {"A": (1250, 9, 9, 1.25)}


@given(st.lists(st.integers(1, 9_999_999), min_size=1, max_size=4), st.sampled_from([",.", ".,", " ,", "_.", "_,"]))
def test_a_number_is_read_rightly_or_asked_about(thousandths, marks):
    def written(value):
        text = f"{value / 1000:,.3f}".rstrip("0").rstrip(".")
        return text.translate(str.maketrans(",.", marks)).replace("_", "")

    reading = read(HEADER, *(f"P{k};9;9;9;{written(value)}" for k, value in enumerate(thousandths)))
    assert asked(reading) == ["decimal"] or [row.mass for row in reading.rows] == [v / 1000 for v in thousandths]


def masses(titles, cells, **answers):
    return [part[-1] for part in parts(read(f"Name;Size (mm);{titles}", f"A;99x99x99;{cells}", **answers)).values()]


@pytest.mark.parametrize(
    ("titles", "cells", "each"),
    [
        ("Qty;Unit mass (kg)", "2;3", 3),
        ("Qty;Mass (kg/unit)", "2 pcs;3", 3),
        ("Qty;Mass each (kg)", "2x;3", 3),
        ("Anzahl;Einzelgewicht [kg]", "2;3", 3),
        ("Stk.;Masse/Stück [kg]", "2,0;3", 3),
        ("Stückzahl;Gesamtmasse [kg]", "2;3", 1.5),
        ("Qté;Masse totale (kg)", "2;3", 1.5),
        ("Qty;Mass (kg);Total mass (kg)", "2;3;6", 3),
        ("Qty;Mass (kg);Total (g)", "2;3;6000", 3),
        ("Qty;Unit mass (kg);Margin (%)", "2;3;10", 3.3),
        ("Qty;Unit mass (kg);Contingency", "2;3;10 %", 3.3),
        ("Qty;Unit mass (kg);Mass margin (%);Margin (kg);Total incl. margin (kg)", "2;3;10;0.6;6.6", 3.3),
        ("Qty;Mass (kg);Margin (%);Mass w/ margin (kg);Total mass (kg)", "2;3;10;3.3;6.6", 3.3),
        ("Qty;Total mass (kg);Margin (%);Total mass with margin (kg)", "2;3;10;3.3", 1.65),
        ("Qty;Unit mass incl. margin (kg);Margin (%)", "2;3;10", 3),
        ("Qty;Unit mass incl. 10% margin (kg);Margin (%)", "2;3;10", 3),
    ],
)
def test_quantity_and_margin(titles, cells, each):
    assert masses(titles, cells) == [each, each]


def test_a_plain_mass_beside_a_quantity_is_asked_about():
    assert masses("Qty;Mass (kg)", "1;3") == [3]
    assert asked(read("Name;Size (mm);Qty;Mass (kg)", "A;9x9x9;2;3")) == ["mass-per"]
    assert masses("Qty;Mass (kg)", "2;3", mass_per="unit") == [3, 3]
    assert masses("Qty;Mass (kg)", "2;3", mass_per="line") == [1.5, 1.5]


def test_a_small_margin_may_be_a_fraction():
    assert asked(read("Name;Size (mm);Mass (kg);Margin (%)", "A;9x9x9;2;0.2")) == ["margin-as"]
    assert masses("Mass (kg);Margin", "2;0.2", margin_as="fraction") == [2.4]
    assert masses("Mass (kg);Margin", "2;1.2", margin_as="factor") == [2.4]
    assert masses("Mass (kg);Margin", "2;0.5", margin_as="percent") == [2.01]


def test_a_total_gives_away_a_quantity_that_was_not_found():
    reading = read("Name;Size (mm);Fitted;Mass (kg);Total mass (kg)", "A;99x99x99;4;3;12")
    assert "1 × 3 kg is not the 12 kg" in problems(reading)[2]


def test_rules():
    header = f"{HEADER};Layers;Allowed angles (deg);Clearance (cm);Thermal radius (mm);Hot?"
    first, second = read(header, "A;9;9;9;1;L1, L3-L4;0, 22.5;0.5;70;Ja", "B;9;9;9;1;any;;;;no").rows
    assert first.rules == {
        "layers": ("L1", "L3", "L4"),
        "angles": (0, 22.5),
        "clearance": 5,
        "thermal_radius": 70,
        "hot": True,
    }
    assert second.rules == {"hot": False}


@pytest.mark.parametrize(
    ("title", "cell"), [("Layer", "top"), ("Angles", "22,5"), ("Hot", "maybe"), ("Qty", "1.5"), ("Qty", "-")]
)
def test_an_unclear_rule_is_refused(title, cell):
    assert "in F2" in problems(read(f"{HEADER};{title}", f"A;9;9;9;1;{cell}"))[2]


def test_a_round_part_that_lies_on_its_side_gets_its_box():
    assert parts(read(f"{HEADER};Shape", "Torquer;70;9;9;0.03;rod")) == {"Torquer": (70, 9, 9, 0.03)}
