from dataclasses import replace

import pytest

from satlayout import InputError, check, optimize
from satlayout.model.rules import Fixed
from satlayout.model.shapes import Rectangle
from tests.support.small_problems import box, can, example, small_problem


def note_of(layout):
    return next(stage.note for stage in layout.run.stages if stage.name == "reserve")


def off_target(**limits):
    """The inertia pulls the centre of gravity to the axis, away from its target."""
    limits = {"cg_target": (30, 30, None), "cg_tolerance": (10, 10, None), **limits}
    return small_problem(can("A", mass=8), can("B", mass=8), box("C", mass=8), limits=limits)


@pytest.mark.parametrize(("share", "nearest"), [(0, 20), (0.5, 25), (0.9, 29)])
def test_the_share_of_each_tolerance_is_left_unused_and_no_more(share, nearest):
    layout = optimize(off_target(), iterations=4000, balance_reserve=share)
    assert (layout.valid, layout.warnings) == (True, ())
    assert layout.cg[:2] == pytest.approx((nearest, nearest), abs=0.01)
    assert layout.lower_bound == pytest.approx(optimize(off_target(), iterations=100).lower_bound)


def test_a_case_of_the_paper_keeps_half_of_every_limit():
    problem = example("case3")
    layout = optimize(problem, iterations=6000, balance_reserve=0.5)
    halved = replace(problem.limits, cg_tolerance=(1.5, 1.5, None), angle_tolerance=(0.015,) * 3)
    assert check(replace(problem, limits=halved), layout).valid
    assert note_of(layout) == "At least 50% of each balance tolerance is left in reserve."


def test_a_limit_that_cannot_spare_it_is_named_and_the_others_still_do():
    height = optimize(off_target(), iterations=100).cg[2]
    problem = off_target(cg_target=(30, 30, height + 8), cg_tolerance=(10, 10, 10))
    layout = optimize(problem, iterations=8000, balance_reserve=0.5)
    assert layout.valid
    assert layout.cg[:2] == pytest.approx((25, 25), abs=0.01)
    assert layout.warnings == (note_of(layout),)
    assert "Less is left for centre of gravity z (20%)." in note_of(layout)


def test_a_limit_that_can_spare_some_of_it_does():
    problem = small_problem(box("A", 100, 100, mass=10), outline=Rectangle(140, 140))
    bus = replace(problem.bus, mass=0)
    limits = replace(problem.limits, cg_target=(26, 0, None), cg_tolerance=(10, 10, None))
    layout = optimize(replace(problem, bus=bus, limits=limits), iterations=8000, balance_reserve=0.8)
    assert layout.valid
    assert 17.9 < layout.cg[0] <= 20.001
    assert "centre of gravity x" in layout.warnings[0]


def test_a_satellite_with_nothing_to_move_is_judged_as_it_is():
    problem = small_problem(can("A", fixed=Fixed("L1", 0, 0)), limits={"cg_tolerance": (3, 3, None)})
    assert "At least 50%" in note_of(optimize(problem, iterations=100, balance_reserve=0.5))


@pytest.mark.parametrize("share", [-0.1, 1.5, float("nan")])
def test_a_share_beyond_0_to_1_is_refused(share):
    with pytest.raises(InputError, match="balance_reserve"):
        optimize(off_target(), balance_reserve=share)
