import pytest

from satlayout import read_problem
from satlayout.cli.main import main
from satlayout.files.lists.connections.reading import cables_of, lacks_ends, read_connections
from satlayout.files.lists.delimited import read_delimited
from satlayout.files.lists.questions import Choices
from satlayout.files.lists.sheet import Source
from tests.support.lists import asked, problems
from tests.support.small_problems import example

NAMES = "OBC", "Radio", "Battery", "Wheel 1", "Wheel 2"


def read(*lines, roles=None, names=NAMES, **answers):
    sheet, separator = read_delimited("\n".join(lines))
    answers = {key.replace("_", "-"): value for key, value in answers.items()}
    return read_connections(Source([sheet], separator), Choices(answers, roles or {}), names)


def cables(reading):
    assert (asked(reading), problems(reading)) == ([], {})
    return [(*cable.between, cable.count, cable.max_length) for cable in cables_of(reading)]


@pytest.mark.parametrize(
    "text",
    [
        "From,To,Count,Max length (mm)\nOBC,Radio,2,500",
        "from,to,count,max_length_mm\nobc,RADIO,2,500",
        "Harness list\n\nNo.;Source unit;Destination unit;No. of wires;Greatest length [m];Gauge\n1;OBC;Radio;2;0,5;24",
        "Von;Nach;Anzahl;Max. Kabellänge [cm]\nOBC;Radio;2;50",
        "De;À;Nombre;Longueur max\nOBC;Radio;2;0,5 m",
        "Cable lengths in m\nUnit A,Unit B,Qty,Max. length\nOBC,Radio,2,0.5",
        "End 1,End 2,Cables,Length limit\n,,,cm\nOBC,Radio,2,50",
        "Cable,From,From pin,To,To pin,Wires,Estimated length (mm),Max (mm)\nW1,OBC,3,Radio,7,2,120,500",
        "From,,To,,Count,Max length (mm)\nUnit,Pin,Unit,Pin,,\nOBC,3,Radio,7,2,500",
        "Lähde,Kohde,Count,Max length (mm)\nOBC,Radio,2,500",
        "From,To,Count,Max length (mm)\nData\nOBC,Radio,2,500\nOBC,Battery,0,\nTotal,,2,",
    ],
)
def test_usual_lists(text):
    assert cables(read(text)) == [("OBC", "Radio", 2, 500)]


def test_a_list_with_no_header():
    assert cables(read("OBC,Radio", "OBC,Battery")) == [("OBC", "Radio", 1, None), ("OBC", "Battery", 1, None)]
    assert asked(read("OBC,Radio,4")) == ["column C"]


@pytest.mark.parametrize(
    ("lines", "key"),
    [
        (("From,To,Length (mm)", "OBC,Radio,500"), "column C"),
        (("From,To,Max length", "OBC,Radio,500"), "length-unit"),
        (("From;To;Max length (m)", "OBC;Radio;1,250"), "decimal"),
        (("From,To,Cables,Wires", "OBC,Radio,1,9"), "column count"),
        (("From,To", "OBC,Radio", "Radio,OBC"), "repeats"),
        (("From,To", "OBC,Wheel"), "groups"),
        (("From,To,Max length (mm)", "Cable lengths in m", "OBC,Radio,2"), "remark 2"),
    ],
)
def test_what_is_open_is_asked_about(lines, key):
    assert asked(read(*lines)) == [key]


def test_repeats_are_added_or_counted_once_and_the_least_length_holds():
    lines = "From,To,Count,Max length (mm)", "OBC,Radio,2,500", "Radio,OBC,3,400"
    assert cables(read(*lines, repeats="add")) == [("OBC", "Radio", 5, 400)]
    assert cables(read(*lines, repeats="same")) == [("OBC", "Radio", 3, 400)]


def test_several_units_at_one_end():
    both = [("OBC", "Wheel 1", 1, None), ("OBC", "Wheel 2", 1, None)]
    assert (
        cables(read("From;To", "OBC;Wheel", groups="each")) == cables(read("From;To", "OBC;Wheel 1, Wheel 2")) == both
    )


@pytest.mark.parametrize(
    ("row", "problem"),
    [
        ("OBC;Radoi;1", 'No unit is called "Radoi". Did you mean "Radio"?'),
        ("Obc2;Radoi;2;1", 'No unit is called "Obc2".'),
        ("OBC;OBC;1", "from a unit to itself"),
        ("OBC;;1", "It lacks its other end."),
        ("OBC;Radio;-1", "is no count"),
        ("OBC;Radio;many", "is not a number"),
    ],
)
def test_a_bad_row_is_named(row, problem):
    assert problem in problems(read("From;To;Count;Max length (m)", "OBC;Battery;1", row))[3]


@pytest.mark.parametrize(
    "text",
    [
        ",OBC,Radio,Battery\nOBC,0,2,1\nRadio,2,0,0\nBattery,1,0,0",
        "Wires\nFrom \\ To;OBC;Radio;Battery;Total\nOBC;-;2;x;3\nRadio;;-;;0\nBattery;;;-;0\nTotal;0;2;1;3",
        "No.,Unit,Radio,Battery,OBC\n1,OBC,2,1,X\n2,Battery,,X,1\n3,Radio,X,,2",
    ],
)
def test_usual_matrices(text):
    assert cables(read(text)) == [("OBC", "Radio", 2, None), ("OBC", "Battery", 1, None)]


def test_a_matrix_of_numbered_units():
    assert cables(read(",1,2,3", "1,0,2,3", "2,2,0,0", "3,3,0,0", names="123")) == [
        ("1", "2", 2, None),
        ("1", "3", 3, None),
    ]


def test_a_matrix_that_is_not_symmetric_is_asked_about():
    lines = ",OBC,Radio", "OBC,,2", "Radio,3,"
    assert asked(read(*lines)) == ["repeats"]
    assert cables(read(*lines, repeats="add")) == [("OBC", "Radio", 5, None)]


def test_a_matrix_may_hold_lengths():
    lines = "Lengths (m),OBC,Radio", "OBC,,2", "Radio,2,"
    assert asked(read(*lines)) == ["matrix"]
    assert cables(read(*lines, matrix="lengths")) == [("OBC", "Radio", 1, 2000)]


def test_a_matrix_with_a_wrong_name_or_cell():
    found = problems(read(",OBC,Radio,Batery", "OBC,,,1", "Radio,CAN,,", "Batery,,,"))
    assert 'Did you mean "Battery"?' in found[2]
    assert '"CAN" in B3 is no count' in found[3]


def test_an_equipment_list_is_no_list_of_connections():
    assert lacks_ends(read("Name,Mass (kg)", "OBC,1", "Radio,2"))


def test_the_command_adds_cables_to_a_problem(tmp_path, capsys):
    first, second = (part.name for part in example("case1").components[:2])
    arguments = ["connect", "case1", str(tmp_path / "list.csv"), "-o", str(tmp_path / "out.json")]
    (tmp_path / "list.csv").write_text(f"From;To;Max length\n{first};{second};2")
    assert main(arguments) == 2
    assert "--length-unit" in capsys.readouterr().err
    assert main([*arguments, "--length-unit", "m"]) == 0
    (cable,) = read_problem(tmp_path / "out.json").cables
    assert (cable.between, cable.max_length) == ((first, second), 2000)
