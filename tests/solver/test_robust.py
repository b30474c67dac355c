from dataclasses import replace

import numpy as np
import pytest

from satlayout import InputError, check, optimize
from satlayout.model.geometry import distance
from satlayout.model.placed import place_all
from satlayout.model.rules import Tolerances
from satlayout.model.shapes import Circle
from satlayout.uncertainty.sampling import UncertainLayout
from tests.support.small_problems import can, small_problem
from tests.support.walled_problems import walled_problem

EFFORT = {"iterations": 1500, "threads": 1}
# The structure is off the target, so the least inertia lies at the very edge of the window.
OFF_CENTRE = {"cg_target": (10, 0, None), "cg_tolerance": (4, 4, None)}


def cans(count=4, **options):
    return small_problem(*(can(f"Can {k}", mass=4 + k) for k in range(count)), **options)


def chance(problem, layout):
    return UncertainLayout(problem, layout).sample(20_000, np.random.default_rng(12345)).chance


def nominal_and_robust(problem, confidence=0.95):
    return optimize(problem, **EFFORT), optimize(problem, confidence=confidence, **EFFORT)


def test_the_centre_of_gravity_holds_at_the_confidence_for_a_little_inertia():
    problem = cans(limits=OFF_CENTRE, tolerances=Tolerances(5))
    nominal, robust = nominal_and_robust(problem)
    assert chance(problem, nominal) < 0.6
    assert 0.95 <= chance(problem, robust) < 0.995
    assert robust.valid
    assert check(problem, robust).valid
    assert nominal.inertia_sum < robust.inertia_sum < 1.01 * nominal.inertia_sum
    assert robust.run.confidence == 0.95
    assert "confirms the confidence of 95 %" in robust.run.stages[-1].note


def test_an_angle_between_nearly_equal_moments_is_held_by_parting_them():
    problem = cans(7, limits={"angle_tolerance": (0.1, None, None)}, tolerances=Tolerances(10))
    problem = replace(problem, bus=replace(problem.bus, inertia=(1, 1, 2)))
    nominal, robust = nominal_and_robust(problem)
    assert chance(problem, nominal) < 0.8
    assert robust.valid
    assert chance(problem, robust) >= 0.95


def test_parts_stay_apart_at_their_worst_positions():
    problem = small_problem(can("A"), can("B", position_tolerance=5), tolerances=Tolerances(position_tolerance=2))
    a, b = place_all(problem, optimize(problem, confidence=0.9, **EFFORT).placements)
    assert distance(a.body, b.body) == pytest.approx(7, abs=0.01)


def test_a_confidence_out_of_reach_is_not_valid_and_its_advice_would_reach_it():
    problem = cans(limits={"cg_tolerance": (1, None, None)}, tolerances=Tolerances(20))
    missed = optimize(problem, confidence=0.99, **EFFORT)
    assert not missed.valid
    assert "does not reach the confidence of 99 %" in missed.violations[0]
    wider = float(missed.advice[0].split(" to ")[-1].removesuffix(" mm."))
    assert chance(replace(problem, limits=replace(problem.limits, cg_tolerance=(wider, None, None))), missed) >= 0.99


def test_no_room_for_the_position_tolerances_is_said():
    problem = small_problem(can("A"), can("B"), outline=Circle(102), tolerances=Tolerances(position_tolerance=3))
    nominal, robust = nominal_and_robust(problem)
    assert nominal.valid
    assert not robust.valid
    assert "position tolerance" in robust.violations[0]


@pytest.mark.parametrize(
    ("confidence", "tolerances", "message"),
    [(95, Tolerances(5), "from 0.5 to 0.999"), (1, Tolerances(5), "from 0.5"), (0.95, Tolerances(), "no tolerances")],
)
def test_a_confidence_that_means_nothing_is_refused(confidence, tolerances, message):
    with pytest.raises(InputError, match=message):
        optimize(cans(tolerances=tolerances), confidence=confidence, **EFFORT)


def test_the_dry_satellite_keeps_its_balance_at_the_confidence_too():
    parts = can("Tank", mass=12, dry_mass=2), can("A", mass=6), can("B", layers=("+Y/front",))
    problem = walled_problem(*parts, limits=OFF_CENTRE | {"cg_tolerance": (4, None, None)}, tolerances=Tolerances(5))
    nominal, robust = nominal_and_robust(problem)
    assert chance(problem, nominal) < 0.8
    assert (robust.valid, robust.format) == (True, 2)
    assert chance(problem, robust) >= 0.95


def test_a_mass_limit_that_is_only_just_met_is_avoided():
    problem = walled_problem(can("A"), floor={"max_mass": 5.05}, tolerances=Tolerances(10))
    nominal, robust = nominal_and_robust(problem)
    assert (nominal.placements[0].layer, robust.valid) == ("L1", True)
    assert robust.placements[0].layer != "L1"
    assert "balance and mass limits" in robust.run.stages[-1].note
