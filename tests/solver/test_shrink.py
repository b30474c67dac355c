import math

import pytest

from satlayout import InputError, check, shrink
from satlayout.model.component import Fixed
from satlayout.model.shapes import Circle, Polygon, Rectangle
from tests.support.small_problems import box, can, example, small_problem

THREE_CANS = (can("A"), can("B"), can("C"))


def test_discs_of_radius_one_to_ten_come_within_a_hundredth_of_the_record():
    shrunk, layout = shrink(small_problem(*(can(f"Disc {k}", k) for k in range(1, 11))), iterations=20_000)
    assert check(shrunk, layout).valid
    assert 22 <= shrunk.bus.outline.radius < 22.0002 * 1.01


@pytest.mark.parametrize("radius", [90, 300, 30_000], ids=["too small", "roomy", "vast"])
def test_the_outline_shrinks_or_grows_to_the_known_optimum(radius):
    shrunk, _ = shrink(small_problem(*THREE_CANS, outline=Circle(radius)), iterations=3000)
    assert shrunk.bus.outline.radius == pytest.approx(50 * (1 + 2 / math.sqrt(3)), rel=1e-4)


def test_a_rectangle_keeps_its_shape():
    shrunk, _ = shrink(small_problem(*(box(name) for name in "ABCD"), outline=Rectangle(1000, 500)), iterations=5000)
    assert (shrunk.bus.outline.length, shrunk.bus.outline.width) == pytest.approx((320, 160), rel=1e-3)


def test_a_polygon_keeps_its_shape():
    corners = [(500 * math.cos(k * math.tau / 3), 500 * math.sin(k * math.tau / 3)) for k in range(3)]
    shrunk, _ = shrink(small_problem(can("A"), outline=Polygon(corners)), iterations=1000)
    assert [math.hypot(*corner) for corner in shrunk.bus.outline.points] == pytest.approx([100] * 3, rel=1e-4)


def test_every_rule_still_holds_and_the_structure_is_said_to_be_unchanged():
    problem = example("box_rules")
    shrunk, layout = shrink(problem, iterations=20_000)
    assert check(shrunk, layout).valid
    assert shrunk.bus.outline.area < problem.bus.outline.area
    assert (shrunk.bus.mass, shrunk.bus.inertia) == (problem.bus.mass, problem.bus.inertia)
    assert "kept as they were" in layout.run.stages[-1].note


def test_a_problem_that_no_size_can_mend_comes_back_unchanged_with_the_reason():
    problem = small_problem(can("A", hot=True), limits={"max_hot_per_layer": 0})
    same, layout = shrink(problem)
    assert same == problem
    assert "hot" in layout.violations[0]


def test_nothing_to_move_is_refused():
    with pytest.raises(InputError, match="unlock"):
        shrink(small_problem(can("A", fixed=Fixed("L1", 0, 0))))
