import itertools
import json
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from satlayout import check, optimize, read_layout, write_problem
from satlayout.cli.main import main
from satlayout.files.layout_json import layout_from_dict
from satlayout.model.rules import Cable
from satlayout.studies.front import front_points, hypervolume, spread_out, unbeaten
from satlayout.studies.pareto import Effort, search_weights
from satlayout.studies.summary import read_summary
from tests.support.shared import independent_verdict
from tests.support.small_problems import box, can, small_problem

FIGURES = {"inertia": "inertia_sum", "harness": "harness_length", "heat": "temperature_rise"}
PROBLEM = small_problem(
    *(box(f"Box {k}", 90, 70, mass=9 - 2 * k, power=4 + 3 * k) for k in range(4)),
    can("Can", 30, mass=1),
    cables=(Cable(("Box 0", "Can"), 2), Cable(("Box 2", "Box 3"), 5), Cable(("Box 3", "Can"))),
)
ROWS = st.lists(st.tuples(*[st.integers(1, 5)] * 3), min_size=1, max_size=12).map(lambda rows: np.array(rows, float))


def study(folder, problem, *options):
    write_problem(problem, folder / "problem.json")
    return main(["study", "pareto", str(folder / "problem.json"), "-o", str(folder / "front"), *options])


@given(ROWS)
def test_the_front_and_its_volume_are_those_found_by_counting(rows):
    beaten = {tuple(a) for a, b in itertools.product(rows, rows) if (b <= a).all() and (b < a).any()}
    assert [tuple(rows[k]) for k in unbeaten(rows)] == sorted(set(map(tuple, rows)) - beaten)
    cells = sum((rows <= cell).all(axis=1).any() for cell in itertools.product(range(1, 6), repeat=3))
    assert hypervolume(rows, (6, 6, 6)) == cells


def test_thinning_keeps_the_ends():
    line = np.array([(k, 100 - k) for k in range(101)], float)
    assert spread_out(line, 5) == [0, 25, 50, 75, 100]


@pytest.mark.parametrize("objectives", [["inertia", "heat"], ["inertia", "harness", "heat"]])
def test_every_point_is_valid_and_unbeaten_and_the_ends_differ(tmp_path, objectives):
    options = ["--objectives", ",".join(objectives)] * (len(objectives) == 2)
    assert study(tmp_path, PROBLEM, "--iterations", "12000", *options) == 0
    summary = json.loads((tmp_path / "front" / "summary.json").read_text())
    assert summary["objectives"] == objectives
    for point in summary["front"][::4]:
        layout = check(PROBLEM, read_layout(tmp_path / "front" / point["layout"]))
        assert layout.valid
        assert layout == read_layout(tmp_path / "front" / point["layout"])
        assert {key: getattr(layout, key) for key in FIGURES.values()} | {"layout": point["layout"]} == point
    figures = np.array([[point[FIGURES[name]] for name in objectives] for point in summary["front"]])
    assert len(unbeaten(figures)) == len(figures) >= 8
    assert (figures.max(axis=0) > 1.1 * figures.min(axis=0)).all()
    first = front_points(read_summary(tmp_path / "front"))[0]
    assert independent_verdict(tmp_path / "problem.json", tmp_path / "front" / first.layout)[0]


def test_layouts_met_on_the_way_are_verified_and_scored_by_the_problem():
    start = optimize(PROBLEM, iterations=500).placements
    met = search_weights(PROBLEM, {"heat": 1}, start, Effort(0.5, None), 0, None)["layouts"]
    assert met
    assert all(layout == check(PROBLEM, layout) and layout.valid for layout in map(layout_from_dict, met))


@pytest.mark.parametrize(
    ("problem", "options", "message"),
    [
        (small_problem(can("A")), [], "nothing to trade"),
        (PROBLEM, ["--objectives", "heat"], "two or three"),
        (PROBLEM, ["--objectives", "heat,wires"], 'no objective "wires"'),
        (replace(PROBLEM, cables=()), ["--objectives", "heat,harness"], "no cables"),
        (replace(PROBLEM, components=(*PROBLEM.components, can("Huge", 400))), [], "Huge"),
    ],
)
def test_a_front_that_cannot_be_drawn_says_why(tmp_path, capsys, problem, options, message):
    assert study(tmp_path, problem, "--iterations", "1000", *options) != 0
    assert message in capsys.readouterr().err
