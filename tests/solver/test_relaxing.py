import math
import threading

import pytest

from satlayout import Layout, check, optimize, read_layout, write_layout
from satlayout.diagnosis import advice_for
from satlayout.diagnosis.easing import all_gives
from satlayout.model.relaxation import relaxed
from satlayout.model.rules import Distance, Tolerances
from satlayout.model.shapes import Circle
from satlayout.relaxing import suspects
from tests.support.small_problems import can, layout_at, small_problem
from tests.support.walled_problems import walled_problem

EFFORT = {"iterations": 2400, "threads": 1}
CANS = can("A"), can("B"), can("C")
TRIANGLE = [Distance(pair, min=450) for pair in (("A", "B"), ("B", "C"), ("A", "C"))]
# Each has no layout, which no proof can see. Then the key that must give, and the least value that it could have.
STUCK = {
    "room": (small_problem(*CANS, outline=Circle(105)), "outline", 50 * (1 + 2 / math.sqrt(3)) / 105),
    "clearance": (
        small_problem(*CANS, outline=Circle(120), limits={"clearance": 10}),
        "clearance",
        (120 - 50 * (1 + 2 / math.sqrt(3))) / (1 + 1 / math.sqrt(3)),
    ),
    "distances": (small_problem(*CANS, distances=TRIANGLE), "min", 900 * math.sqrt(1 - 0.9**2)),
    "balance": (
        small_problem(can("A"), column=50, limits={"cg_tolerance": (5, 5, None)}),
        "cg_tolerance",
        math.sqrt(20**2 - 5**2),
    ),
    "power": (
        walled_problem(*(can(name, power=6, layers=("+X/front", "L1")) for name in "ABC"), sheets={"max_power": 10}),
        "max_power",
        12,
    ),
}


@pytest.mark.parametrize("name", STUCK)
def test_the_relaxing_is_proved_by_a_layout_and_is_near_the_least(name):
    problem, key, least = STUCK[name]
    layout = optimize(problem, **EFFORT)
    assert not layout.valid
    assert layout.placements
    (change,) = layout.relaxation.changes
    assert check(relaxed(problem, [change]), Layout(layout.relaxation.placements)).valid
    assert key in change.path
    assert change.value == pytest.approx(least, rel=0.1)
    assert any(change.text in line for line in layout.advice)


def test_it_names_the_rule_in_the_way_is_repeatable_and_is_stored(tmp_path):
    first, again = (optimize(STUCK["distances"][0], iterations=2400, threads=threads) for threads in (1, 2))
    assert "Rules in the way: distances" in first.advice[0]
    assert first.relaxation == again.relaxation
    write_layout(first, tmp_path / "miss.json")
    assert read_layout(tmp_path / "miss.json").relaxation == first.relaxation


def test_two_rules_that_are_both_in_the_way_are_both_relaxed():
    problem = small_problem(
        *CANS, can("D", mass=40), distances=TRIANGLE, column=50, limits={"cg_tolerance": (1, 1, None)}
    )
    layout = optimize(problem, **EFFORT)
    assert {change.path[0] for change in layout.relaxation.changes} >= {"limits"}
    assert check(relaxed(problem, layout.relaxation.changes), Layout(layout.relaxation.placements)).valid


def test_a_rule_that_is_missed_by_far_is_tried_before_one_that_is_grazed_often():
    problem = small_problem(*CANS, can("D"), distances=[Distance(("A", "B"), min=400)], limits={"clearance": 5})
    miss = layout_at(A=(0, 0), B=(103, 0), C=(0, 103), D=(103, 103))
    first, second, *_ = suspects(problem, miss, all_gives(problem))
    assert (first[0].rule.name, second[0].rule.name) == ("distance", "collision")
    assert advice_for(problem, miss, first)[1].startswith("Relax the distance rules")


def test_a_stopped_run_and_a_robust_one_give_advice_but_no_relaxing():
    stop = threading.Event()
    stop.set()
    uncertain = small_problem(*CANS, outline=Circle(109), tolerances=Tolerances(position_tolerance=3))
    for layout in optimize(STUCK["room"][0], stop=stop, **EFFORT), optimize(uncertain, confidence=0.9, **EFFORT):
        assert (layout.valid, layout.relaxation) == (False, None)
        assert "nearest miss" in layout.advice[0]
