import json
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from satlayout import InputError, read_problem, write_problem
from satlayout.examples import EXAMPLES, example_path
from satlayout.files.text import LARGEST_FILE_BYTES
from tests.support.random_problems import problem_with_layout
from tests.support.small_problems import example


@pytest.fixture
def path(tmp_path):
    return tmp_path / "problem.json"


def box_rules():
    return json.loads(example_path("box_rules").read_text("utf-8"))


@pytest.mark.parametrize("name", EXAMPLES)
def test_each_example_has_the_size_that_its_title_states(name):
    assert f" {len(example(name).components)} components" in EXAMPLES[name]


@settings(max_examples=20)
@given(seed=st.integers(0, 10**6))
def test_a_problem_is_read_back_as_it_was_written(tmp_path_factory, seed):
    problem, path = problem_with_layout(seed)[0], tmp_path_factory.mktemp("files") / "problem.json"
    write_problem(problem, path)
    assert read_problem(path) == problem


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"])
def test_encoding_and_windows_line_ends_change_nothing(path, encoding):
    path.write_bytes(example_path("box_rules").read_text("utf-8").replace("\n", "\r\n").encode(encoding))
    assert read_problem(path) == example("box_rules")


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"mass": float("nan")}, '"mass" must be a finite number'),
        ({"mass": "3"}, '"mass" must be a number'),
        ({"mass": None}, 'The key "mass" is missing'),
        ({"height": -1}, '"height" must be greater than 0'),
        ({"hieght": 1}, 'Unknown key "hieght". Did you mean "height"?'),
        ({"HEIGHT": 1}, 'Unknown key "HEIGHT". Did you mean "height"?'),
        ({"remarks": ""}, 'Unknown key "remarks". Choose from "'),
        ({"layers": ["L9"]}, 'The bus has no layer "L9"'),
        ({"inertia": [[1, 0.5, 0], [0, 1, 0], [0, 0, 1]]}, '"inertia" must be symmetric'),
    ],
)
def test_a_bad_value_is_refused_with_the_name_of_its_component(path, change, message):
    data = box_rules()
    data["components"][3] |= change
    path.write_text(json.dumps(data))
    with pytest.raises(InputError, match=re.escape(f'"{data["components"][3]["name"]}": {message}')):
        read_problem(path)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda data: data["components"].append(data["components"][0]), "More than one component is named"),
        (lambda data: data.update(format=3), "Update SatLayout"),
        (lambda data: data.update(components=data["components"] * 100), "at most 2000"),
        (lambda data: data.update(distances=[{"between": ["a", "b"], "min": 1}]), 'no component "a"'),
        (
            lambda data: data["bus"].update(outline={"shape": "polygon", "points": [[0, 0], [9, 0], [1, 1], [0, 9]]}),
            "convex",
        ),
    ],
)
def test_a_bad_problem_is_refused(path, change, message):
    data = box_rules()
    change(data)
    path.write_text(json.dumps(data))
    with pytest.raises(InputError, match=message):
        read_problem(path)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "Not valid JSON at line 1"),
        (b'{"name": "\xe9"}', "Save the file as UTF-8"),
        (b'{"format": 1, "format": 1}', "given twice"),
        (b'{"format": 1, "placements": []}', "This is a layout file"),
        pytest.param(b"[" * 100_000, "nests deeper", id="deep"),
        pytest.param(b" " * (LARGEST_FILE_BYTES + 1), "larger than the limit", id="large"),
    ],
)
def test_a_file_that_is_no_problem_is_refused(path, content, message):
    path.write_bytes(content)
    with pytest.raises(InputError, match=message):
        read_problem(path)
