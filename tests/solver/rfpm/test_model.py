import math
from dataclasses import replace
from itertools import combinations

import pytest

from satlayout import Layout, check
from satlayout.allocation import ranked_assignments
from satlayout.model.component import Fixed
from satlayout.model.rules import Distance, KeepOut
from satlayout.model.shapes import Circle, Polygon, Rectangle
from satlayout.model.structure import Plate
from satlayout.rfpm import RfpmSettings, solve_states
from satlayout.rfpm.circles import yager_value
from tests.support.small_problems import box, can, example, mixed_problem, small_problem

CANS = can("A"), can("B", mass=8), can("C", radius=70)


def solve(problem, **settings):
    return solve_states(problem, ranked_assignments(problem)[:1], RfpmSettings(**settings))[0]


def violations(problem, soft):
    return check(problem, Layout(soft.placements)).violations


def test_yagers_value_of_the_fuzzy_number():
    assert yager_value(box("Symmetric", 80, 60)) == pytest.approx(20)
    assert yager_value(box("Skewed", 80, 60, fuzzy=(17, 32))) == pytest.approx(20 + (12 - 3) / 3)
    assert yager_value(can("Round")) == 0


def test_two_equal_boxes_settle_where_inertia_and_penalty_balance():
    # At ±fr they add 4 m fr² / 1e6 kg m², and the penalty is 2 γ (r − fr): least at fr = γ 1e6 / (4 m) = 40 mm.
    soft = solve(small_problem(box("A", 80, 60), box("B", 80, 60)), gamma=0.0008)
    a, b = soft.placements
    assert math.hypot(a.x - b.x, a.y - b.y) == pytest.approx(80, abs=1)
    assert soft.alphas == pytest.approx({"A": 0.5, "B": 0.5}, abs=0.05)
    assert soft.objective - soft.inertia_sum == pytest.approx(0.0008 * 20, rel=0.05)


@pytest.mark.parametrize(("alpha", "apart"), [(0, 60), (0.25, 70), (1, 100)])
def test_a_fixed_alpha_sets_every_radius(alpha, apart):
    soft = solve(small_problem(box("A", 80, 60), box("B", 80, 60)), alpha=alpha)
    a, b = soft.placements
    assert math.hypot(a.x - b.x, a.y - b.y) == pytest.approx(apart, abs=0.5)
    assert set(soft.alphas.values()) == {alpha}


def test_a_components_own_gamma_comes_first():
    soft = solve(small_problem(box("Stiff", gamma=1), box("Soft")), gamma=0)
    assert soft.alphas == pytest.approx({"Stiff": 1, "Soft": 0}, abs=0.15)


@pytest.mark.parametrize(
    "rules",
    [
        {"outline": Rectangle(400, 150)},
        {"outline": Polygon(((60, -200), (400, 0), (60, 200)))},
        {"column": 60},
        {"limits": {"clearance": 15}},
        {"limits": {"cg_target": (30, -20, None), "cg_tolerance": (1, 1, None)}},
        {"limits": {"angle_tolerance": (1e-4, 1e-4, 1e-4)}},
        {"keep_outs": [KeepOut("Bore", Circle(40), 10, 0, (0, 500))]},
        {"distances": [Distance(("A", "B"), min=300)]},
    ],
    ids=str,
)
def test_a_rule_that_circles_express_binds_and_holds(rules):
    problem = small_problem(*CANS, **rules)
    soft = solve(problem)
    assert violations(problem, solve(small_problem(*CANS)))
    assert soft.solved
    assert not violations(problem, soft)


@pytest.mark.parametrize(
    "problem",
    [
        small_problem(can("A", thermal_radius=120), can("B", thermal_radius=90)),
        small_problem(can("A", fixed=Fixed("L1", 200, 5, 17)), can("B"), distances=[Distance(("A", "B"), max=110)]),
        small_problem(can("A", cg_offset=(30, 0, 0), angles=(90,)), limits={"cg_tolerance": (0.1, 0.1, None)}),
        small_problem(
            can("Stands", layers=("L2",)),
            can("Hangs", layers=("L1",)),
            plates=(Plate("Lid", 150, 10, ("bottom",)), Plate("Floor", 0, 10, ("top",))),
        ),
        small_problem(can("A", fixed=Fixed("L1", 0, 0)), can("B", fixed=Fixed("L1", 150, 0))),
    ],
    ids=["thermal", "lock and tether", "offset", "facing", "all locked"],
)
def test_the_components_own_rules_hold(problem):
    soft = solve(problem)
    assert soft.solved
    assert not violations(problem, soft)


def test_a_cuboid_keep_out_keeps_parts_off_its_whole_length():
    soft = solve(small_problem(*CANS, keep_outs=[KeepOut("Duct", Rectangle(600, 60), 0, 0, (0, 500), angle=90)]))
    assert min(abs(at.x) for at in soft.placements) > 75


def test_circles_that_do_not_fit_are_not_called_solved():
    assert not solve(mixed_problem(outline=Circle(200)), alpha=1).solved


def test_it_reaches_the_papers_level_with_every_pair_of_circles_apart():
    problem = example("case3")
    soft = solve(problem)
    radius = {
        part.name: math.hypot(*part.footprint.corners[0]) - yager_value(part) * (1 - soft.alphas[part.name])
        if part.name in soft.alphas
        else part.footprint.radius
        for part in problem.components
    }
    assert soft.solved
    assert soft.inertia_sum == pytest.approx(395.59, rel=0.015)
    for a, b in combinations(soft.placements, 2):
        assert a.layer != b.layer or math.hypot(a.x - b.x, a.y - b.y) > radius[a.name] + radius[b.name] - 1e-3
    assert any("overlaps" in text for text in violations(problem, soft))


def test_a_cubesat_solves_like_a_large_bus():
    parts = [replace(part, footprint=part.footprint.scaled(0.1), height=10, mass=0.05) for part in CANS]
    problem = small_problem(*parts, outline=Rectangle(40, 15))
    assert not violations(problem, solve(problem))
