import math

import pytest

from satlayout.allocation import feasible_states
from tests.support.small_problems import example, mixed_problem


@pytest.mark.parametrize(("case", "count"), [("case1", 23), ("case2", 21), ("case3", 14)])
def test_the_papers_cases_have_these_many_distinct_states(case, count):
    states = feasible_states(example(case))
    assert len(states) == len(set(states)) == count


def test_the_outer_layers_take_the_counts_of_the_papers_own_example():
    assert {state.count("L1") + state.count("L4") for state in feasible_states(example("case2"))} == {19, 20, 21, 22}


def test_every_state_keeps_the_papers_inequalities_and_orders():
    problem = example("case1")
    for state in feasible_states(problem):
        on = [[p for p, at in zip(problem.components, state, strict=True) if at == f"L{j}"] for j in (1, 2, 3, 4)]
        s1, s2, s3, s4 = (sum(p.footprint.area for p in parts) / (math.pi * (500**2 - 100**2)) for parts in on)
        assert 2 * (s1 + s4) <= s2 + s3
        assert 0.4 <= s1 / (s1 + s4) <= 0.6
        assert max(s2, s3) <= 0.7
        assert 0.9 * s3 <= s2 <= 1.1 * s3
        assert max(p.height for p in on[0] + on[3]) <= min(p.height for p in on[1] + on[2])
        assert max(p.mass for p in on[0]) <= min(p.mass for p in on[3])
        assert max(p.mass for p in on[1]) <= min(p.mass for p in on[2])


def test_states_index_like_a_list():
    states = feasible_states(example("case3"))
    assert states[-1] == list(states)[-1]
    assert states[1::5] == list(states)[1::5]


def test_a_bus_without_four_layers_has_no_states():
    assert not feasible_states(mixed_problem())
