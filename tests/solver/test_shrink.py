import math

import pytest

from satlayout import InputError, check, shrink
from satlayout.model.component import Fixed
from satlayout.model.shapes import Circle, Polygon, Rectangle
from satlayout.model.structure import Frame
from tests.support.small_problems import box, can, example, small_problem
from tests.support.walled_problems import block, stacked_problem, walled_problem

THREE_CANS = (can("A"), can("B"), can("C"))


def test_discs_of_radius_one_to_ten_come_within_a_hundredth_of_the_record():
    shrunk, layout = shrink(small_problem(*(can(f"Disc {k}", k) for k in range(1, 11))), iterations=20_000)
    assert check(shrunk, layout).valid
    assert 22 <= shrunk.bus.outline.radius < 22.0002 * 1.01


@pytest.mark.parametrize("radius", [90, 300, 30_000], ids=["too small", "roomy", "vast"])
def test_the_outline_shrinks_or_grows_to_the_known_optimum(radius):
    shrunk, _ = shrink(small_problem(*THREE_CANS, outline=Circle(radius)), iterations=3000)
    assert shrunk.bus.outline.radius == pytest.approx(50 * (1 + 2 / math.sqrt(3)), rel=1e-4)


@pytest.mark.parametrize(("radius", "is_in_doubt"), [(60, False), (105, True), (300, False)])
def test_growing_without_a_proof_that_it_must_is_said_to_be_in_doubt(radius, is_in_doubt):
    _, layout = shrink(small_problem(*THREE_CANS, outline=Circle(radius)), iterations=1000)
    assert layout.valid
    assert any("does not prove" in text for text in layout.warnings) == is_in_doubt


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


def test_walls_and_their_posts_close_in_on_what_they_carry():
    # They are too wide to pass each other on these walls, so they end face to face.
    parts = [can(face, 90, layers=(face,)) for face in ("+X/front", "-X/front", "+Y/back")]
    post = block("Post", (190, 200), (190, 200), (0, 300))
    shrunk, layout = shrink(walled_problem(*parts, obstacles=[post]), iterations=3000)
    half = shrunk.bus.outline.length / 2
    assert check(shrunk, layout).valid
    assert half == pytest.approx(100, rel=0.01)
    assert shrunk.bus.panels[0].origin[0] == pytest.approx(half)
    assert shrunk.bus.obstacles[0].body.bounds[:, 0] == pytest.approx([half - 10, half])
    assert "The walls (+X, +Y, -X and -Y) moved" in layout.run.stages[-1].note


def test_the_walls_stop_at_a_held_unit():
    held = can("Wheel", pose=Frame((100, 0, 0), (0, 0, 1), (1, 0, 0)))
    shrunk, layout = shrink(walled_problem(can("A"), held), iterations=2000)
    assert check(shrunk, layout).valid
    assert 300 - 0.01 <= shrunk.bus.outline.length < 303
    assert "Wheel" in layout.run.stages[-1].note


def test_about_a_stack_the_outline_closes_on_the_boards():
    shrunk, layout = shrink(stacked_problem(box("A", 96, 90, 20), box("B", 80, 80, 20)), iterations=1000)
    assert check(shrunk, layout).valid
    assert shrunk.bus.outline.length == pytest.approx(96, rel=0.005)


def test_the_outline_stops_at_a_locked_component():
    shrunk, layout = shrink(small_problem(can("A", 20), can("B", fixed=Fixed("L1", 150, 0))), iterations=2000)
    assert check(shrunk, layout).valid
    assert shrunk.bus.outline.radius == pytest.approx(200, rel=0.003)
