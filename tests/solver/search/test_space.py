"""The search in three dimensions: panels at any angle, stacks, obstacles and every rule."""

import math
import pickle
from dataclasses import replace

import pytest

from benchmarks.walled import walled
from satlayout import Problem, check, optimize, read_problem, write_layout, write_problem
from satlayout.model.shapes import Rectangle
from satlayout.model.structure import Bus, Panel
from satlayout.monitor import Monitor
from satlayout.search import find_valid
from tests.support.planted_problems import planted
from tests.support.shared import independent_verdicts, shared_file
from tests.support.small_problems import can


def all_accepted(pairs, folder):
    paths = [(folder / f"{k}.problem.json", folder / f"{k}.layout.json") for k in range(len(pairs))]
    for (problem, layout), (problem_path, layout_path) in zip(pairs, paths, strict=True):
        assert layout.valid, layout.violations
        write_problem(problem, problem_path)
        write_layout(layout, layout_path)
    return all(valid for valid, _ in independent_verdicts(paths))


def test_problems_with_a_planted_layout_and_a_mix_of_all_rules_are_solved(tmp_path):
    problems = [planted(seed, 10)[0] for seed in range(12)]
    pairs = [(problem, find_valid(problem, (), Monitor.of(iterations=50_000).budget)) for problem in problems]
    assert all_accepted(pairs, tmp_path)


@pytest.mark.parametrize(
    ("name", "to_beat"),
    [("microsat", 24.5), ("hexsat", 58.0), ("observatory", 67.09), ("cubesat3u", 0.3566), ("heat6", 43.5)],
)
def test_real_satellites_are_laid_out_well(name, to_beat, tmp_path):
    problem = read_problem(shared_file(f"cases/{name}.json"))
    layout = optimize(problem, iterations=12_000)
    assert layout.score < to_beat
    assert all_accepted([(problem, layout)], tmp_path)


def test_a_case_of_the_paper_on_its_side_beats_the_paper():
    layout = optimize(read_problem(shared_file("cases/case2_on_its_side.json")), iterations=10_000)
    assert layout.valid
    assert layout.lower_bound < layout.score < 578.49


def test_a_count_of_iterations_gives_one_layout_on_any_number_of_threads():
    first, second = (optimize(walled(16), iterations=1500, threads=count) for count in (1, 3))
    assert (first.valid, first.placements) == (True, second.placements)


@pytest.mark.parametrize("turn", range(1, 9))
def test_cylinders_pack_on_a_panel_at_any_angle_as_on_a_plate(turn):
    normal = math.cos(turn), math.sin(turn), math.sin(3 * turn) / 2
    panel = Panel("Wall", (0, 0, 0), normal, (0, 0, 1), Rectangle(400, 400), 10, ("front",))
    bus = Bus(Rectangle(2000, 2000), (), 0, (0, 0, 0), (0, 0, 0), panels=(panel,))
    layout = optimize(Problem("", bus, [can(f"Can {k}", 50, mass=1) for k in range(3)]), iterations=300)
    assert layout.valid
    assert layout.inertia_sum - layout.constant_inertia == pytest.approx(2 * 0.1**2, rel=1e-4)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("seed", [6, 43])
def test_a_problem_that_was_sent_to_a_cluster_is_judged_alike(seed):
    problem, layout = planted(seed, 8, power=False)
    heaped = replace(layout, placements=[replace(at, x=at.x / 2, y=at.y / 2) for at in layout.placements])
    assert check(pickle.loads(pickle.dumps(problem)), heaped) == check(problem, heaped)
