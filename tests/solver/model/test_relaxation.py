import pytest

from satlayout import InputError
from satlayout.diagnosis.easing import all_gives, eased
from satlayout.model.placed import place_all
from satlayout.model.relaxation import OUTLINE, Change, relaxed, rounded_down, rounded_up
from satlayout.model.rules import Access, Distance, Fixed, KeepOut, View
from satlayout.model.shapes import Circle, Rectangle
from satlayout.model.verify import find_violations
from tests.support.planted_problems import planted
from tests.support.small_problems import can
from tests.support.walled_problems import walled_problem

BOXES = [Access((0, 0, 60 + k), 9, 9, 9) for k in range(3)]
PROBLEM = walled_problem(
    can("A", fixed=Fixed("L1", 0, 0), views=[View((0, 0, 50), (0, 0, 1), 30)], access=BOXES),
    can("B"),
    limits={"cg_tolerance": (1, 2, 3)},
    keep_outs=[KeepOut("Zone", Circle(5), 0, 0, (0, 1))],
    distances=[Distance(("A", "B"), 100, 200)],
)


def changed(*pairs):
    return relaxed(PROBLEM, [Change("", path, value) for path, value in pairs])


def test_a_path_leads_by_keys_names_and_positions():
    problem = changed(
        (("components", "A", "views", 0, "half_angle"), 12),
        (("limits", "cg_tolerance", 1), 7),
        (("bus", "panels", "+X", "max_power"), 9),
        (("components", "B", "layers"), ["L1"]),
        (OUTLINE, 2),
    )
    assert (problem.components[0].views[0].half_angle, problem.components[1].layers) == (12, ("L1",))
    assert (problem.limits.cg_tolerance, problem.bus.panels[0].max_power) == ((1, 7, 3), 9)
    assert problem.bus.outline == Rectangle(800, 800)


def test_none_removes_an_item_and_lifts_a_limit():
    paths = [("components", "A", "access", 0), ("components", "A", "access", 1), ("components", "A", "fixed")]
    paths += [("keep_outs", "Zone"), ("limits", "cg_tolerance", 0), ("distances", 0, "min")]
    problem = changed(*((path, None) for path in paths))
    assert (problem.components[0].access, problem.components[0].fixed, problem.keep_outs) == ((BOXES[2],), None, ())
    assert (problem.limits.cg_tolerance, problem.distances[0].min) == ((None, 2, 3), None)


@pytest.mark.parametrize(
    ("path", "value", "message"),
    [
        (("components", "C", "clearance"), 1, 'no entry "C"'),
        (("distances", 4, "min"), 1, 'no entry "4"'),
        (("limits", "__class__"), 1, 'no key "__class__"'),
        (("limits", "clearance"), "wide", "must be a number"),
        (("bus",), None, "must be a Bus"),
        (OUTLINE, -1, "greater than 0"),
    ],
)
def test_a_change_that_does_not_fit_is_refused(path, value, message):
    with pytest.raises(InputError, match=f"does not fit this problem.*{message}"):
        changed((path, value))


def test_rounding_goes_the_safe_way_and_leaves_round_figures():
    assert [rounded_up(value) for value in (0.1, 4.0001, 1234, 0)] == [0.1, 4.01, 1240, 0]
    assert [rounded_down(value) for value in (0.3, 299.99, 0)] == [0.3, 299, 0]


@pytest.mark.parametrize("seed", range(6))
def test_every_rule_only_gets_looser(seed):
    problem, layout = planted(seed, 6, power=False)
    gives = [give for give in all_gives(problem) if give.change.path != OUTLINE and give.rule.name != "fixed"]
    looser = eased(problem, gives)
    assert looser != problem
    assert find_violations(looser, place_all(looser, layout.placements)) == []
