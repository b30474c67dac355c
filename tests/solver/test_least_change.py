from dataclasses import replace
from pathlib import Path

import pytest

from satlayout import InputError, Layout, check, optimize, read_layout
from satlayout.model.layout import Placement
from satlayout.model.rules import Distance
from satlayout.model.shapes import Circle, Rectangle
from tests.support.planted_problems import planted
from tests.support.small_problems import box, can, example, layout_at, small_problem

BEST = Path(__file__).resolve().parents[2] / "benchmarks" / "best"
ROW = layout_at(A=(-110.1234567891, 0), B=(0.1, 0), C=(110.3, 0))


def moved(problem, start, iterations=30_000, **options):
    layout = optimize(problem, start=start, least_change=True, iterations=iterations, **{"threads": 1, **options})
    assert layout.valid, layout.violations
    assert check(problem, layout).valid
    return {at.name for at in layout.placements if at not in start.placements}


def test_a_valid_layout_stays_as_it_is():
    assert moved(small_problem(can("A"), can("B"), can("C")), ROW) == set()


def test_a_new_unit_takes_the_best_free_place_and_nothing_else_moves():
    problem = small_problem(can("A"), can("B"), can("C"), can("New"))
    layout = optimize(problem, start=ROW, least_change=True, iterations=10_000, threads=1)
    assert layout.placements[:3] == ROW.placements
    assert (abs(layout.placements[3].x), abs(layout.placements[3].y)) == pytest.approx((55.1, 83.4), abs=0.2)
    assert layout.run.least_change


def test_a_unit_that_has_grown_moves_rather_than_its_two_neighbours():
    assert moved(small_problem(can("A"), can("B", 70), can("C")), ROW) == {"B"}


def test_a_new_rule_moves_one_of_its_two_units():
    problem = small_problem(can("A"), can("B"), can("C"), distances=(Distance(("A", "B"), min=200),))
    assert moved(problem, ROW) in ({"A"}, {"B"})


def test_one_unit_makes_way_where_there_is_no_free_place():
    parts = [box(name, 100, 100) for name in ("A", "B", "C", "New")]
    start = layout_at(A=(-160, 0), B=(10, 0), C=(160, 0))
    assert moved(small_problem(*parts, outline=Rectangle(430, 101)), start) == {"B", "New"}


def test_one_unit_restores_the_balance():
    problem = small_problem(can("A", mass=6), can("B"), can("C"), limits={"cg_tolerance": (0.5, 0.5, None)})
    assert len(moved(problem, ROW)) == 1


def test_a_removed_unit_and_a_layer_that_is_gone_are_said():
    start = Layout((*ROW.placements[:2], Placement("C", "L7", 0, 0), Placement("Gone", "L1", 0, 200)))
    layout = optimize(small_problem(can("A"), can("B"), can("C")), start=start, least_change=True, iterations=5000)
    assert (layout.valid, layout.placements[:2]) == (True, ROW.placements[:2])
    assert '"C" on L7, which is gone' in layout.warnings[0]
    assert '"Gone", which the problem does not have' in layout.warnings[1]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({}, "needs a layout to start from"),
        ({"start": layout_at(Z=(0, 0))}, "places none of this problem's components"),
        ({"start": layout_at(A=(0, 0)), "method": "rfpm"}, "rfpm"),
    ],
)
def test_what_cannot_be_mended_is_refused(options, message):
    with pytest.raises(InputError, match=message):
        optimize(small_problem(can("A")), least_change=True, **options)


def test_a_unit_added_to_a_case_of_the_paper_moves_at_most_two_others_whatever_the_threads():
    problem, start = example("case2"), read_layout(BEST / "case2.json")
    problem = replace(problem, components=(*problem.components, replace(can("New"), footprint=Circle(75), mass=12)))
    assert len(found := moved(problem, start)) <= 3
    assert moved(problem, start, threads=2) == found


@pytest.mark.parametrize("seed", range(4))
def test_a_unit_taken_out_of_any_structure_is_put_back_alone(seed):
    problem, known = planted(seed, 8, power=False)
    name = next(part.name for part in problem.components if part.is_free)
    assert len(moved(problem, Layout(tuple(at for at in known.placements if at.name != name)))) <= 2
