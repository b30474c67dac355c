import math
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from satlayout import InputError, Layout, check, read_layout, write_layout, write_problem
from satlayout.model.component import Fixed
from satlayout.model.layout import Placement
from satlayout.model.rules import Distance, KeepOut
from satlayout.model.shapes import Circle, Polygon, Rectangle
from satlayout.model.structure import Plate
from tests.support.random_problems import problem_with_layout, spoiled
from tests.support.shared import independent_verdict, shared_file
from tests.support.small_problems import TWO_SIDED_DECK, box, can, example, layout_at, small_problem

FACING = (Plate("Upper", 190, 10, ("bottom",)), Plate("Lower", 0, 10, ("top",)))


def violations(problem, **spots):
    return check(problem, layout_at(**spots)).violations


@pytest.mark.parametrize(("name", "figure"), [("case1", 736.92), ("case2", 600.12), ("case3", 400.18)])
def test_the_printed_layouts_have_their_recomputed_figures_and_are_not_valid(name, figure):
    layout = check(example(name), read_layout(shared_file(f"cases/{name}.published.json")))
    assert layout.inertia_sum == pytest.approx(figure, abs=0.005)
    assert any("overlaps" in text for text in layout.violations)


def test_parts_may_touch_and_may_overlap_by_a_micrometre_but_no_more():
    problem = small_problem(can("A"), can("B"))
    assert violations(problem, A=(0, 0), B=(99.9991, 0)) == ()
    assert violations(problem, A=(0, 0), B=(99.998, 0)) == ("A overlaps B by 0.002 mm.",)


def test_crossed_boxes_collide_though_no_corner_is_inside_the_other():
    assert violations(small_problem(box("A"), box("B")), A=(0, 0, 0), B=(0, 0, 90)) == ("A overlaps B by 100.000 mm.",)


def test_clearance_is_measured_from_corner_to_corner_and_the_larger_demand_holds():
    problem = small_problem(box("A", clearance=6), box("B", clearance=2))
    assert violations(problem, A=(-80, -40), B=(83, 44)) == ("A is 5.000 mm from B, and needs 6 mm of clearance.",)


@pytest.mark.parametrize(
    ("outline", "spot", "depth"),
    [
        (Circle(300), (260, 0), 10),
        (Rectangle(400, 200), (0, 55), 5),
        (Polygon([(-300, -50), (300, -50), (0, 400)]), (0, -3), 3),
    ],
)
def test_every_outline_is_a_wall(outline, spot, depth):
    assert violations(small_problem(can("A"), outline=outline), A=spot) == (f"A overlaps the wall by {depth}.000 mm.",)


def test_the_column_is_solid():
    assert violations(small_problem(can("A"), column=30), A=(70, 0)) == ("A overlaps the column by 10.000 mm.",)


@pytest.mark.parametrize(("height", "valid"), [(80, True), (81, False)])
def test_parts_on_facing_layers_collide_only_if_together_they_are_too_tall(height, valid):
    problem = small_problem(can("A"), can("B", height=height), plates=FACING)
    assert check(problem, Layout((Placement("A", "L1", 0, 0), Placement("B", "L2", 0, 0)))).valid is valid


def test_clearance_does_not_reach_through_a_plate():
    problem = small_problem(can("A", clearance=50), can("B"), plates=TWO_SIDED_DECK)
    assert check(problem, Layout((Placement("A", "L1", 0, 0), Placement("B", "L2", 0, 0)))).valid


@pytest.mark.parametrize(
    ("problem", "word"),
    [
        (small_problem(can("A", height=181), can("B"), plates=FACING), "the next plate"),
        (small_problem(can("A", layers=("L2",)), can("B"), plates=FACING), "may only go on L2"),
        (small_problem(can("A", angles=(90,)), can("B")), "allowed angles"),
        (small_problem(can("A", fixed=Fixed("L1", -60.01, 0)), can("B")), "locked"),
        (small_problem(can("A", thermal_radius=61), can("B", thermal_radius=60)), "thermal"),
        (small_problem(can("A", hot=True), can("B", hot=True), limits={"max_hot_per_layer": 1}), "hot"),
        (small_problem(can("A"), can("B"), distances=(Distance(("A", "B"), min=121),)), "at least 121"),
        (small_problem(can("A"), can("B"), distances=(Distance(("A", "B"), max=119),)), "at most 119"),
        (small_problem(can("A"), can("B"), keep_outs=(KeepOut("Zone", Circle(5), 60, 0, (100, 200)),)), "Zone"),
        (small_problem(can("A", mass=6), can("B"), limits={"cg_tolerance": (1, 1, None)}), "Centre of gravity x"),
        (small_problem(can("A", height=20), can("B"), limits={"angle_tolerance": (1, 1e-3, 1)}), "Inertia angle xz"),
    ],
)
def test_each_rule_is_named_when_it_alone_is_broken(problem, word):
    (text,) = violations(problem, A=(-60, 0), B=(60, 0))
    assert word in text


def test_a_hanging_part_is_turned_over_about_its_length_and_then_about_z():
    problem = small_problem(box("A", mass=20, cg_offset=(10, 20, 30)), plates=TWO_SIDED_DECK)
    layout = check(problem, Layout((Placement("A", "L2", 0, 0, 90),)))
    assert layout.cg == pytest.approx((20 / 2, 10 / 2, (5 - 50 - 30) / 2))


def test_the_inertia_sum_of_one_can_by_hand():
    layout = check(small_problem(can("A")), layout_at(A=(100, 0)))
    own = 5 * (0.05**2 + 0.1**2 / 6)
    assert layout.inertia_sum == pytest.approx(4.5 + own + 2 * (5 * 20 / 25) * math.hypot(0.1, 0.055) ** 2)


def test_what_a_layout_claims_is_ignored():
    claimed = replace(layout_at(A=(0, 0), B=(0, 0)), valid=True, inertia_sum=1.0)
    layout = check(small_problem(can("A"), can("B")), claimed)
    assert not layout.valid
    assert layout.inertia_sum > 4.5


@pytest.mark.parametrize(("spots", "word"), [({"A": (0, 0)}, "does not place B"), ({"Aa": (0, 0)}, 'mean "A"')])
def test_a_layout_of_another_problem_is_refused(spots, word):
    with pytest.raises(InputError, match=word):
        violations(small_problem(can("A"), can("B")), **spots)


@settings(max_examples=15)
@given(seed=st.integers(0, 10**6))
def test_verdicts_match_the_independent_checker_on_valid_and_spoiled_layouts(tmp_path_factory, seed):
    folder = tmp_path_factory.mktemp("verdicts")
    problem, known = problem_with_layout(seed)
    write_problem(problem, folder / "problem.json")
    for layout in (known, *(check(problem, spoiled(problem, known, seed + k)) for k in range(2))):
        write_layout(layout, folder / "layout.json")
        accepted, printed = independent_verdict(folder / "problem.json", folder / "layout.json")
        assert accepted == layout.valid, (printed, layout.violations)
