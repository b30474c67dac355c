"""Text that puts a row in doubt is asked about, and text that only looks like it is not."""

import pytest

from tests.support.lists import HEADER, asked, parts, problems, read

BATTERY, RADIO = "Battery;200;120;80;3", "Radio;96;90;15;0.2"


@pytest.mark.parametrize(
    "note",
    [
        "mass excludes bracket (0.4 kg)",
        "bracket adds 200 g",
        "0.4 kg bracket not included",
        "mass without propellant (2 kg)",
        "Mass is for two units",
        "weighed at 3.4 kg",
        "now 3400 g",
        "height 120 with connectors",
    ],
)
def test_a_note_that_changes_a_figure(note):
    lines = f"{HEADER};Notes", f"{BATTERY};{note}", RADIO
    assert asked(read(*lines)) == ["remark 2"]
    assert list(problems(read(*lines, **{"remark 2": "rows"}))) == [2]
    assert parts(read(*lines, **{"remark 2": "ignore"}))["Battery"][-1] == 3


@pytest.mark.parametrize(
    "note",
    [
        "weighed at 3000 g",
        "includes a 0.4 kg bracket",
        "survives 20 g",
        "tested without damage to 14 g rms",
        "was 3.4 kg",
        "drawn at scale 1:1",
        "has a spare connector",
        "optional heater available",
        "Heater (optional)",
        "M4 (4 total)",
        "2 channels (1 nominal + 1 redundant)",
    ],
)
def test_a_note_that_changes_nothing(note):
    assert parts(read(f"{HEADER};Notes", f"{BATTERY};{note}")) == {"Battery": (200, 120, 80, 3)}


def test_each_doubt_has_its_own_question():
    reading = read(f"{HEADER};Notes", f"{BATTERY};adds 5 g of glue", f"{RADIO};excludes a 2 kg antenna")
    assert asked(reading) == ["remark 2", "remark 3"]


@pytest.mark.parametrize("text", ["Two of each", "Masses are per pair", "Add 10 mm to all dimensions", "Scale 1:10"])
def test_a_caption_that_changes_every_row(text):
    assert asked(read(text, HEADER, BATTERY, RADIO)) == ["remark 1"]


def test_a_heading_with_a_count_is_asked_about_unless_it_counts_its_rows():
    assert asked(read(HEADER, "Pod (x4)", BATTERY, RADIO)) == ["remark 2"]
    assert list(parts(read(HEADER, "Boxes (x2)", BATTERY, RADIO))) == ["Battery", "Radio"]


@pytest.mark.parametrize("note", ["1 nominal + 1 redundant", "Qty=2", "qty. 2", "one per side (2 total)"])
def test_a_count_in_a_note(note):
    lines = f"{HEADER};Notes".replace("Mass", "Unit mass"), f"{BATTERY};{note}"
    assert asked(read(*lines)) == ["counts-in-text"]
    assert list(parts(read(*lines, counts_in_text="read"))) == ["Battery 1", "Battery 2"]


@pytest.mark.parametrize(
    "lines",
    [
        (f"{HEADER};Notes", BATTERY, f"{RADIO};spare - not flown"),
        (f"{HEADER};Status", f"{BATTERY};Baseline", f"{RADIO};Alternative"),
        (f"{HEADER};On board?", f"{BATTERY};yes", f"{RADIO};no"),
        (f"{HEADER};Exclude from BOM", BATTERY, f"{RADIO};yes"),
        (HEADER, BATTERY, "Radio (option B);96;90;15;0.2"),
        (HEADER, BATTERY, "Ground support equipment", RADIO),
        (f"Item no.;{HEADER}", f"1;{BATTERY}", "1.1;Cell;65;18;18;0.3", "1.2;Case;200;120;80;0.6"),
        (f"BOM level;{HEADER}", f"1;{BATTERY}", "2;Cell;65;18;18;0.3", "3;Tab;9;9;1;0.001"),
    ],
)
def test_rows_that_may_not_be_units_of_their_own(lines):
    assert asked(read(*lines)) == ["remark 3"]
    assert list(parts(read(*lines, **{"remark 3": "rows"}))) == ["Battery"]


def test_numbered_rows_under_a_heading_and_an_optional_heater_are_units():
    reading = read(f"Item no.;{HEADER};Heater", ";Power", f"1.1;{BATTERY};optional", f"1.2;{RADIO}")
    assert list(parts(reading)) == ["Battery", "Radio"]


@pytest.mark.parametrize(
    "titles, cells, words",
    [
        ("Margin code", "C", "no margin is added"),
        ("Qty;Redundant units", "1;1", "redundant units count only if"),
        ("(oz)", "9", "ounces are not added"),
    ],
)
def test_a_column_that_may_belong_to_the_figures_and_cannot_be_read_is_named(titles, cells, words):
    (note,) = read(f"{HEADER};{titles}", f"{BATTERY};{cells}").notes
    assert words in note
