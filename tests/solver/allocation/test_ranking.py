from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from satlayout import Layout, check
from satlayout.allocation import estimate_inertia, feasible_states, ranked_assignments
from satlayout.model.component import Fixed
from satlayout.model.layout import Placement
from satlayout.model.rules import Distance
from satlayout.model.structure import Plate
from tests.support.small_problems import TWO_SIDED_DECK, can, example, small_problem

NEAR_AND_FAR = (Plate("Far", 900, 10, ("top",)), Plate("Near", 0, 10, ("top",)))


def test_the_papers_states_come_in_the_order_of_their_estimates():
    problem = example("case2")
    ranked = ranked_assignments(problem)
    estimates = [estimate_inertia(problem, state) for state in ranked]
    assert set(ranked) == set(feasible_states(problem))
    assert estimates == sorted(estimates)


def test_states_that_break_a_rule_are_left_out():
    problem = example("case2")
    states = feasible_states(problem)
    index = next(k for k in range(60) if len({state[k] for state in states}) > 1)
    parts = list(problem.components)
    parts[index] = replace(parts[index], layers=(states[0][index],))
    kept = ranked_assignments(replace(problem, components=parts))
    assert set(kept) == {state for state in states if state[index] == states[0][index]}


def test_the_estimate_is_exact_for_locked_parts_that_balance():
    locks = {"A": Fixed("L1", 100, 0), "B": Fixed("L2", -100, 0)}
    problem = small_problem(*(can(name, fixed=lock) for name, lock in locks.items()), plates=TWO_SIDED_DECK)
    layout = Layout(tuple(Placement(name, lock.layer, lock.x, lock.y) for name, lock in locks.items()))
    assert estimate_inertia(problem, ("L1", "L2")) == pytest.approx(check(problem, layout).inertia_sum)


def test_parts_go_near_the_centre_of_gravity_until_that_layer_is_full():
    best = ranked_assignments(small_problem(*(can(f"C{k}", mass=1 + k / 100) for k in range(30)), plates=NEAR_AND_FAR))[
        0
    ]
    assert best == ("L1",) * 5 + ("L2",) * 25


def test_hot_parts_are_spread_even_if_one_must_make_way():
    parts = (
        can("Free", hot=True, mass=50),
        can("Bound", hot=True, layers=("L1", "L2")),
        can("Top", hot=True, layers=("L1",)),
    )
    problem = small_problem(*parts, plates=(NEAR_AND_FAR[0], *TWO_SIDED_DECK), limits={"max_hot_per_layer": 1})
    assert ranked_assignments(problem)[0] == ("L3", "L2", "L1")


def test_a_greatest_distance_draws_a_part_to_its_partner():
    problem = small_problem(can("A", layers=("L1",)), can("B"), plates=NEAR_AND_FAR)
    assert ranked_assignments(problem)[0] == ("L1", "L2")
    assert ranked_assignments(replace(problem, distances=[Distance(("A", "B"), max=200)]))[0] == ("L1", "L1")


def test_a_limit_on_the_height_of_the_centre_of_gravity_is_met():
    limits = {"cg_target": (0, 0, 200), "cg_tolerance": (None, None, 30)}
    best = ranked_assignments(small_problem(can("A"), can("B"), plates=NEAR_AND_FAR, limits=limits))[0]
    assert sorted(best) == ["L1", "L2"]


def test_tall_parts_on_facing_layers_share_one_plan():
    plates = (Plate("Lid", 150, 10, ("top", "bottom")), Plate("Floor", 0, 10, ("top",)))
    best = ranked_assignments(small_problem(*(can(f"C{k}") for k in range(45)), plates=plates))[0]
    assert best.count("L2") + best.count("L3") <= 25


def test_a_part_with_no_usable_layer_leaves_no_assignment():
    assert ranked_assignments(small_problem(can("Tall", height=2000, layers=("L2",)), plates=NEAR_AND_FAR)) == []


@given(st.lists(st.tuples(st.integers(5, 400), st.integers(5, 2000), st.sampled_from([None, ("L1",)])), max_size=12))
def test_every_part_always_gets_a_usable_layer(sizes):
    parts = [can(f"C{k}", radius, height, layers=layers) for k, (radius, height, layers) in enumerate(sizes)]
    problem = small_problem(*parts, plates=NEAR_AND_FAR)
    ranked = ranked_assignments(problem)
    assert ranked
    for assignment in ranked:
        for part, name in zip(parts, assignment, strict=True):
            assert problem.bus.layer(name) in problem.usable_layers(part)
