import json

import pytest

from satlayout import InputError, check, read_layout, read_problem, write_layout, write_problem
from satlayout.examples import example_path
from satlayout.files.problem_json import problem_from_dict
from tests.support.planted_problems import planted
from tests.support.small_problems import can, layout_at, small_problem


@pytest.mark.parametrize("seed", range(6))
def test_problems_and_layouts_come_back_exactly(tmp_path, seed):
    problem, layout = planted(seed)
    write_problem(problem, tmp_path / "problem.json")
    write_layout(layout, tmp_path / "layout.json")
    assert (read_problem(tmp_path / "problem.json"), read_layout(tmp_path / "layout.json")) == (problem, layout)
    written = json.loads((tmp_path / "layout.json").read_text())
    assert written["format"] == json.loads((tmp_path / "problem.json").read_text())["format"] == 2
    assert {"inertia_sum", "harness_length", "temperature_rise", "score"} <= written.keys()


@pytest.mark.parametrize(("rules", "number"), [({}, 1), ({"power": 1}, 2), ({"layers": ("Deck",)}, 2)])
def test_format_2_is_written_only_where_it_is_needed(tmp_path, rules, number):
    problem = small_problem(can("A", **rules))
    write_problem(problem, tmp_path / "problem.json")
    write_layout(check(problem, layout_at(A=(0, 0))), tmp_path / "layout.json")
    written = [json.loads((tmp_path / name).read_text()) for name in ("problem.json", "layout.json")]
    assert [record["format"] for record in written] == [number, number]
    assert ("score" in written[1]) == (number == 2)


VIEW = {"apex": [0, 0, 0], "direction": [0, 0, 1], "half_angle": 10}
FRAME = {"origin": [0, 0, 0], "normal": [0, 0, 1], "x_axis": [1, 0, 0]}
STACK = {**FRAME, "length": 100, "outline": {"shape": "circle", "radius": 50}}


@pytest.mark.parametrize(
    ("path", "value", "message"),
    [
        ("format", 1, 'does not know "panels".* Write "format": 2'),
        ("bus panels 0 normal", [0, 0, 0], r'Panel "\+X": "normal" has no length'),
        ("bus panels 0 x_axis", [2, 0, 0], r'Panel "\+X": "x_axis" lies along "normal"'),
        ("bus panels 0 name", "Mid deck", 'is named "Mid deck"'),
        ("bus panels 0 mount", ["front"], '"external" has "back"'),
        ("bus panels 0 mount", ["top"], '"front" or "back"'),
        ("bus panels 0 cooling", 0, '"cooling" must be greater than 0'),
        ("bus panels 0 cutouts", [{"shape": "cylinder", "x": 0, "y": 0}], 'Cutout 1: The key "radius" is missing'),
        ("bus stacks", [{"name": "L2", **STACK}], 'A stack cannot be named "L2"'),
        ("bus obstacles 0 points", [[0, 0, 0], [1, 0, 0], [0, 1, 0], [1, 1, 0]], '"Corner post 1".* one plane'),
        ("bus obstacles", [{}] * 5001, "at most 5000"),
        ("components 0 layers", ["Mid dek"], 'Camera.* mean "Mid deck"'),
        ("components 0 pierces", ["Earth dek"], 'Camera.* mean "Earth deck"'),
        ("components 0 views", [{**VIEW, "half_angle": 90}], "Camera.* under 90"),
        ("components 0 views", [{}] * 17, "at most 16"),  # counted before any is read
        ("components 0 access", [{}] * 17, "at most 16"),
        ("components 0 pointing", [{}] * 9, "at most 8"),
        ("components 0 pierces", ["Earth deck"] * 1001, "at most 1000"),
        ("components 0 pointing", [{"axis": [0, 0, 1], "alonng": [0, 0, 1]}], 'mean "along"'),
        ("components 0 dry_mass", 15, "more than its full mass of 14 kg"),
        ("cables 0 between", ["Camera", "Batery"], 'mean "Battery"'),
        ("cables 0 count", 0, "greater than 0"),
        ("objective", {"harnes": 1}, 'mean "harness"'),
        ("objective", {"inertia": 0}, "greater than 0"),
        ("keep_outs", [{"name": "Beam", "shape": "hull"}], 'Beam.* "points" is missing'),
    ],
)
def test_bad_input_is_named(path, value, message):
    data = record = json.loads(example_path("microsat").read_text())
    *steps, last = (int(step) if step.isdigit() else step for step in path.split())
    for step in steps:
        record = record[step]
    record[last] = value
    with pytest.raises(InputError, match=message):
        problem_from_dict(data)
