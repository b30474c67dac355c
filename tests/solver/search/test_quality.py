from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from satlayout import optimize, read_problem, write_layout, write_problem
from satlayout.model.shapes import Circle
from tests.support.random_problems import problem_with_layout
from tests.support.shared import independent_verdict, shared_file
from tests.support.small_problems import can, example, small_problem


def accepted(problem, layout, folder):
    write_problem(problem, folder / "problem.json")
    write_layout(layout, folder / "layout.json")
    return independent_verdict(folder / "problem.json", folder / "layout.json")[0]


@pytest.mark.parametrize(("name", "paper"), [("case1", 728.07), ("case2", 578.49), ("case3", 395.59)])
def test_the_papers_figures_are_beaten_by_valid_layouts(name, paper, tmp_path):
    layout = optimize(example(name), iterations=10_000)
    assert layout.valid
    assert layout.lower_bound < layout.inertia_sum < paper
    assert accepted(example(name), layout, tmp_path)


@pytest.mark.parametrize("name", ["box_rules", "facing", "dense70", "scale600"])
def test_the_hard_problems_are_solved(name, tmp_path):
    problem = read_problem(shared_file(f"cases/{name}.json"))
    assert accepted(problem, optimize(problem, iterations=30_000), tmp_path)


@pytest.mark.parametrize(("count", "moves", "hexagonal"), [(19, 5000, 48), (61, 60_000, 510)])
def test_equal_discs_reach_the_hexagonal_packing(count, moves, hexagonal):
    problem = small_problem(*(can(f"Disc {k}", radius=5, mass=1) for k in range(count)), outline=Circle(200))
    layout = optimize(replace(problem, bus=replace(problem.bus, mass=0)), iterations=moves)
    squares = sum((at.x - layout.cg[0]) ** 2 + (at.y - layout.cg[1]) ** 2 for at in layout.placements)
    assert squares / 10**2 == pytest.approx(hexagonal, rel=1e-5)


@settings(max_examples=30)
@given(seed=st.integers(0, 10**6))
def test_a_problem_with_a_known_layout_is_solved_at_least_as_well(seed):
    problem, known = problem_with_layout(seed)
    layout = optimize(problem, iterations=6000)
    assert layout.valid
    assert layout.lower_bound <= layout.inertia_sum <= known.inertia_sum * (1 + 1e-9)


@pytest.mark.parametrize("seed", range(8))
def test_the_independent_checker_accepts_solutions_of_random_problems(seed, tmp_path):
    shared_file("check_layout.py")
    problem, _ = problem_with_layout(seed)
    assert accepted(problem, optimize(problem, iterations=3000), tmp_path)
