import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from satlayout import check, read_layout
from satlayout.bounds import lower_bound
from tests.support.random_problems import problem_with_layout
from tests.support.shared import ROOT
from tests.support.small_problems import can, example, layout_at, small_problem


@pytest.mark.parametrize(("name", "fluid_limit"), [("case1", 705.0), ("case2", 554.3), ("case3", 378.0)])
def test_the_quick_bound_is_just_under_the_fluid_limit(name, fluid_limit):
    assert fluid_limit - 0.5 < lower_bound(example(name), quick=True) <= fluid_limit


@pytest.mark.parametrize(("name", "good_run"), [("case1", 716.8), ("case2", 569.3), ("case3", 386.8)])
def test_on_the_papers_cases_it_is_within_one_and_a_half_percent(name, good_run):
    problem = example(name)
    best = check(problem, read_layout(ROOT / "benchmarks" / "best" / f"{name}.json"))
    assert best.valid
    assert 0.985 * good_run < lower_bound(problem) <= best.inertia_sum


@pytest.mark.parametrize(("column", "x"), [(0, 0), (40, 90)])
def test_it_is_not_above_the_optimum_of_one_can(column, x):
    problem = small_problem(can("A"), column=column)
    optimum = check(problem, layout_at(A=(x, 0))).inertia_sum
    assert 0.98 * optimum < lower_bound(problem) <= optimum


@settings(max_examples=30)
@given(seed=st.integers(0, 10**6), most_parts=st.sampled_from([2, 3, 20]))
def test_no_valid_layout_is_below_it(seed, most_parts):
    problem, known = problem_with_layout(seed, most_parts)
    assert lower_bound(problem) <= known.inertia_sum
