import math
from dataclasses import replace
from statistics import NormalDist

import numpy as np
import pytest

from satlayout import Layout, check
from satlayout.model.layout import Placement
from satlayout.model.rules import Access, Cable, Distance, Tolerances, View
from satlayout.uncertainty.sampling import UncertainLayout, chance_range
from satlayout.uncertainty.worst_positions import at_worst_positions
from tests.support.small_problems import box, can, layout_at, small_problem
from tests.support.walled_problems import walled_problem

APART = layout_at(A=(200, 0), B=(-200, 0))


def sample(problem, layout=APART, count=40_000):
    return UncertainLayout(problem, layout).sample(count, np.random.default_rng(0))


def test_the_spread_and_the_chance_match_the_closed_form():
    # Each of two 5 kg parts, 5 % off at 200 mm, moves the centre of gravity of 30 kg by 0.25 × 200 / 30 mm.
    problem = small_problem(can("A"), can("B"), limits={"cg_tolerance": (3, 3, None)}, tolerances=Tolerances(5))
    sigma, drawn = math.sqrt(2) * 0.25 * 200 / 30, sample(problem)
    assert drawn.values[:, :2].std(axis=0) == pytest.approx([sigma, 0], rel=0.02)
    assert drawn.chance == pytest.approx(2 * NormalDist(0, sigma).cdf(3) - 1, abs=0.01)
    assert UncertainLayout(problem, APART).cg_variances()[:, 0].sum() == pytest.approx(sigma**2)


def test_a_position_is_uniform_on_a_disc_and_a_components_own_tolerances_come_first():
    parts = can("A", mass_sigma=0, position_tolerance=6), can("B", mass_sigma=0)
    plan = sample(small_problem(*parts, tolerances=Tolerances(20))).values[:, :2]
    assert np.hypot(*plan.T).max() == pytest.approx(6 * 5 / 30, rel=0.001)
    assert plan.std(axis=0) == pytest.approx([0.5, 0.5], rel=0.02)


def test_a_sample_has_the_balance_that_verification_gives_for_its_masses():
    parts = box("A", cg_offset=(20, -10, 5), mass_sigma=20), can("B")
    layout = layout_at(A=(150, 90, 30), B=(-100, 40))
    x, *_ = drawn = sample(small_problem(*parts), layout, 1).values[0]
    # The x of the centre of gravity tells which mass was drawn.
    arm = 150 + 20 * math.cos(math.pi / 6) + 10 * math.sin(math.pi / 6)
    mass = (25 * x + 500) / (arm - x)
    exact = UncertainLayout(small_problem(replace(parts[0], mass=mass), parts[1]), layout).readings
    assert mass != pytest.approx(5, rel=1e-3)
    assert abs(drawn) == pytest.approx([reading.value for reading in exact])


def test_a_sample_has_the_balance_that_verification_gives_for_its_positions():
    problem = small_problem(box("A", position_tolerance=40), can("B"))
    drawn = sample(problem, layout_at(A=(150, 90), B=(-100, 40)), 1).values[0]
    # The centre of gravity of the 30 kg tells where the 5 kg of A were drawn.
    x, y = 6 * drawn[:2] - (-100, 40)
    assert 1 < math.hypot(x - 150, y - 90) <= 40
    exact = UncertainLayout(problem, layout_at(A=(x, y), B=(-100, 40))).readings
    assert abs(drawn) == pytest.approx([abs(reading.value) for reading in exact])


def test_a_sample_with_no_failure_does_not_claim_certainty():
    assert chance_range(1.0, 1000) == pytest.approx((1000 / 1009, 1))


@pytest.mark.parametrize(
    ("parts", "rules", "tight", "roomy"),
    [
        ((can("A"), can("B")), {}, 105, 106),
        ((box("A"), box("B", clearance=10)), {}, 175, 176),
        ((can("A"), can("B")), {}, 248, 247),
        ((can("A", thermal_radius=80), can("B", thermal_radius=80)), {}, 165, 166),
        ((can("A"), can("B")), {"distances": [Distance(("A", "B"), min=200)]}, 205, 206),
        ((can("A"), can("B")), {"distances": [Distance(("A", "B"), max=200)]}, 195, 194),
    ],
    ids=["contact", "clearance", "wall", "thermal", "least", "greatest"],
)
def test_worst_positions_need_each_parts_tolerance_and_no_more(parts, rules, tight, roomy):
    problem = small_problem(*parts, tolerances=Tolerances(position_tolerance=3), **rules)
    worst, near, far = at_worst_positions(problem), *(layout_at(A=(0, 0), B=(x, 0)) for x in (tight, roomy))
    assert check(problem, near).valid
    assert not check(worst, near).valid
    assert check(worst, far).valid
    assert check(worst, far).inertia == check(problem, far).inertia


def on_the_east_wall(*names):
    return Layout([Placement(name, "+X/front", 120 * k, 0) for k, name in enumerate(names)])


def test_on_a_wall_a_position_is_uncertain_within_that_wall():
    problem, layout = walled_problem(can("A", position_tolerance=10)), on_the_east_wall("A")
    assert sample(problem, layout).values[:, :3].std(axis=0) == pytest.approx([0, 1, 1], rel=0.02, abs=1e-9)
    assert UncertainLayout(problem, layout).cg_variances()[0] == pytest.approx([0, 1, 1])


def test_a_sample_reads_the_products_the_dry_satellite_and_the_loads_as_verification_does():
    def readings_with(mass, sigma=0):
        parts = can("B"), can("Tank", mass=mass, dry_mass=mass / 4, mass_sigma=sigma)
        problem = walled_problem(*parts, sheets={"max_mass": 14}, limits={"max_products": (1, None, None)})
        return UncertainLayout(problem, on_the_east_wall("B", "Tank"))

    uncertain = readings_with(8, sigma=20)
    drawn = uncertain.sample(1, np.random.default_rng(0)).values[0]
    labels = [reading.label for reading in uncertain.readings]
    tank = drawn[labels.index('Mass carried by "+X"')] - 5
    assert "Product of inertia xy, dry" in labels
    assert tank != pytest.approx(8, rel=1e-3)
    assert abs(drawn) == pytest.approx([abs(reading.value) for reading in readings_with(tank).readings])


def test_a_mass_limit_that_is_just_met_holds_half_of_the_time():
    problem = walled_problem(can("A", mass_sigma=5), sheets={"max_mass": 5})
    assert sample(problem, on_the_east_wall("A")).chance == pytest.approx(0.5, abs=0.01)


@pytest.mark.parametrize(
    ("rules", "cables", "brink"),
    [
        ({"access": [Access((70, 0, 0), 40, 20, 20)]}, (), 140),
        ({"views": [View((50, 0, 0), (1, 0, 0), 0, radius=5, range=40)]}, (), 140),
        ({}, [Cable(("A", "B"), max_length=150)], 150),
    ],
    ids=["access", "view", "cable"],
)
def test_the_worst_positions_cover_the_newer_rules(rules, cables, brink):
    problem = small_problem(can("A", **rules), can("B"), cables=cables, tolerances=Tolerances(position_tolerance=2))
    spare = -4 * math.sqrt(2) if cables else 4
    verdicts = [
        check(at_worst_positions(problem), layout_at(A=(0, 0), B=(brink + share * spare, 0))).valid
        for share in (0.99, 1.01)
    ]
    assert verdicts == [False, True]
