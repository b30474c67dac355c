import pytest

from satlayout import read_problem
from satlayout.cli.main import main
from satlayout.model.shapes import Rectangle
from tests.support.lists import HEADER
from tests.support.shared import shared_file
from tests.support.small_problems import example

METRES = ("--length-unit", "m", "--mass-unit", "kg")


@pytest.fixture
def convert(tmp_path, capsys):
    """The problem, or None if it was refused, and all that was said."""

    def convert(source, *options):
        if isinstance(source, str):
            (tmp_path / "units.csv").write_text(source, "utf-8")
            source = tmp_path / "units.csv"
        output = tmp_path / "problem.json"
        output.unlink(missing_ok=True)
        status = main(["convert", str(source), "-o", str(output), *options])
        assert status == (0 if output.exists() else 2)
        return read_problem(output) if output.exists() else None, "".join(capsys.readouterr())

    return convert


def test_the_default_bus_is_the_papers(convert):
    problem, said = convert(f"{HEADER}\nPower\nRadio;96;90;15;0.3")
    assert (problem.name, problem.bus) == ("units", example("case1").bus)
    assert 'Row 2 "Power" is left out' in said


def test_another_bus_brings_its_rules(convert):
    problem, said = convert(f"{HEADER}\nDiplexer;96;90;15;0.3\nAntenna switch;9;9;9;0.01", "--bus", "box_rules")
    host = example("box_rules")
    assert (problem.bus, problem.limits, problem.keep_outs) == (host.bus, host.limits, host.keep_outs)
    assert [rule.between for rule in problem.distances] == [("Diplexer", "Antenna switch")]
    assert '"Star tracker" and "Cryocooler compressor" is left out' in said


def test_columns_are_assigned_by_letter_or_title(convert):
    text = "Nimi,Koko (mm),Paino (g)\nRadio,96x90x15,300"
    assert "No header was found" in convert(text)[1]
    problem, _ = convert(text, "--header-row=1", "--column=name=A", "--column=size=koko (mm)", "--column=mass=C")
    assert (problem.components[0].footprint, problem.components[0].mass) == (Rectangle(96, 90), 0.3)


@pytest.mark.parametrize(
    ("option", "message"),
    [
        ("--column=weight=E", 'no role "weight"'),
        ("--column=mass=Q", 'No columns are called "Q"'),
        ("--header-row=9", "there are 2 rows"),
        ("--encoding=klingon", 'no encoding "klingon"'),
        ("--skip-bad-rows", 'Row 2 "Radio": The bus has no layer L7'),
    ],
)
def test_bad_options_and_rows_are_named(convert, option, message):
    problem, said = convert(f"{HEADER};Layer\nRadio;96;90;15;0.3;7", option)
    assert problem is None
    assert message in said


def test_the_list_is_never_overwritten(convert, tmp_path):
    assert "overwrite" in convert(f"{HEADER}\nRadio;96;90;15;0.3", "-o", str(tmp_path / "units.csv"))[1]


def test_real_list_with_semicolons_and_no_units(convert):
    path = shared_file("real/cots_structures_semicolon.csv")
    _, said = convert(path)
    assert "--length-unit" in said
    assert "--mass-unit" in said
    problem, _ = convert(path, *METRES)
    assert [part.mass for part in problem.components] == [0.2, 0.3, 0.39, 0.58, 0.725, 1.2, 1.5]
    part = problem.component("1.5U structure, CSS")
    assert (part.footprint, part.height) == (Rectangle(98.4, 98.4), 147.6)


def test_real_workbook_with_headings_and_a_gap(convert):
    path = shared_file("real/cots_components.ods")
    problem, said = convert(path, *METRES)
    assert problem is None
    assert [line for line in said.splitlines() if line.startswith("Row")] == [
        'Row 14 "INMS QB50": It lacks its height and mass.'
    ]
    problem, said = convert(path, *METRES, "--skip-bad-rows")
    assert len(problem.components) == 67
    part = problem.component("NanoHub")
    assert (part.footprint, part.height, part.mass) == (Rectangle(89.2, 95.88), 11, 0.045)
    assert '"INMS QB50" is left out' in said


def test_real_bill_of_materials_with_no_sizes(convert):
    problem, said = convert(shared_file("real/unisat_6u_bom.csv"))
    assert problem is None
    assert "has no sizes" in said
    assert "suggests the whole line. Give --mass-per unit|line" in said
