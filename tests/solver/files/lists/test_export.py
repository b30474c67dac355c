import csv
import zipfile
from dataclasses import astuple, is_dataclass, replace

import pytest

from satlayout import InputError, Layout
from satlayout.files.lists.connections.reading import cables_of, read_connections
from satlayout.files.lists.declared import RULE_COLUMNS
from satlayout.files.lists.export import SUFFIXES, write_table
from satlayout.files.lists.questions import Choices
from satlayout.files.lists.reading import read_list
from satlayout.files.lists.source import read_source
from satlayout.model.layout import Placement
from satlayout.model.rules import Cable
from tests.support.lists import parts
from tests.support.planted_problems import planted
from tests.support.small_problems import TWO_SIDED_DECK, box, can, small_problem

FORMULA, MARKUP = "=SUM(A1:A9)", '<b>"Köln" & co'
PROBLEM = small_problem(box(FORMULA, mass=1.234), can(MARKUP), plates=TWO_SIDED_DECK)
LAYOUT = Layout((Placement(FORMULA, "L1", -10.5, 20, 90), Placement(MARKUP, "L2", 260, 0)))


def test_the_table_has_each_place_and_each_broken_rule(tmp_path):
    write_table(PROBLEM, LAYOUT, tmp_path / "t.csv")
    _, first, second = csv.reader((tmp_path / "t.csv").read_text("utf-8-sig").splitlines())
    assert first == [
        f"'{FORMULA}",
        "L1",
        "Deck",
        "top",
        "-10.5",
        "20",
        "60",
        "90",
        "cuboid",
        "160",
        "80",
        "",
        "100",
        "1.2340",
        "",
    ]
    assert second[:7] == [MARKUP, "L2", "Deck", "bottom", "260", "0", "-50"]
    assert second[-1] == f"{MARKUP} overlaps the wall by 10.000 mm."


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_the_table_reads_back_as_the_same_components(tmp_path, suffix):
    write_table(PROBLEM, LAYOUT, tmp_path / f"t{suffix}")
    reading = read_list(read_source(tmp_path / f"t{suffix}"), Choices())
    assert parts(reading) == {FORMULA: (160, 80, 100, 1.234), MARKUP: (50, 100, 5)}
    assert [row.rules for row in reading.rows] == [{}, {}]


def test_a_workbook_has_no_formula(tmp_path):
    write_table(PROBLEM, LAYOUT, tmp_path / "t.xlsx")
    with zipfile.ZipFile(tmp_path / "t.xlsx") as archive:
        assert (
            f'"inlineStr"><is><t xml:space="preserve">{FORMULA}<' in archive.read("xl/worksheets/sheet1.xml").decode()
        )


def test_an_unknown_format_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"End its name with \.csv"):
        write_table(PROBLEM, LAYOUT, tmp_path / "t.doc")


@pytest.mark.parametrize("suffix", SUFFIXES)
@pytest.mark.parametrize("seed", range(6))
def test_a_table_of_panels_stacks_and_held_units_reads_back_with_its_rules(tmp_path, seed, suffix):
    problem, layout = planted(seed)
    write_table(problem, layout, tmp_path / f"t{suffix}")
    reading = read_list(read_source(tmp_path / f"t{suffix}"), Choices())
    assert list(parts(reading)) == [part.name for part in problem.components]
    for row, part in zip(reading.rows, problem.components, strict=True):
        (found,) = row.components()
        for field in ("mass", "subsystem", *RULE_COLUMNS):
            assert flattened(getattr(found, field)) == pytest.approx(flattened(getattr(part, field)), abs=1e-6), field


def flattened(value):
    value = astuple(value) if is_dataclass(value) else value
    return [term for item in value for term in flattened(item)] if isinstance(value, tuple) else [value]


def test_cables_are_listed_with_their_lengths(tmp_path):
    problem = replace(PROBLEM, cables=(Cable((FORMULA, MARKUP), 2, 900),))
    write_table(problem, LAYOUT, tmp_path / "t.csv")
    first, _ = csv.DictReader((tmp_path / "t.csv").read_text("utf-8-sig").splitlines())
    assert first["Cables"] == f"to {MARKUP}: 2 × 400.5 mm"
    for suffix in (".xlsx", ".ods"):
        write_table(problem, LAYOUT, tmp_path / f"t{suffix}")
        source = read_source(tmp_path / f"t{suffix}")
        assert source.sheets[1].rows[1] == [FORMULA, MARKUP, 2, 400.5, 900]
        assert tuple(cables_of(read_connections(source, Choices(), [FORMULA, MARKUP]))) == problem.cables
