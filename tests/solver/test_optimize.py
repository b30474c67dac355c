import itertools
import subprocess
import sys
import threading
from dataclasses import replace

import numpy as np
import pytest

from satlayout import InputError, Layout, check, optimize
from satlayout.model.component import Fixed
from satlayout.model.shapes import Circle
from tests.support.shared import ROOT
from tests.support.small_problems import TWO_SIDED_DECK, box, can, example, layout_at, mixed_problem, small_problem


def stages(layout):
    return {stage.name: stage for stage in layout.run.stages}


def test_iterations_and_a_seed_give_one_layout_on_any_number_of_threads():
    first, *others = (optimize(example("box_rules"), iterations=6000, seed=3, threads=count) for count in (1, 2, 5))
    assert all(other.placements == first.placements for other in others)
    assert optimize(example("box_rules"), iterations=6000, seed=4).placements != first.placements


def test_the_default_method_records_the_figure_after_each_stage():
    layout = optimize(mixed_problem(), iterations=200_000)
    assert list(stages(layout)) == ["allocation", "rfpm", "search", "verification"]
    assert all(stage.inertia_sum for stage in layout.run.stages)
    assert not stages(layout)["rfpm"].valid


def test_rfpm_is_left_out_of_a_short_run_and_the_result_says_so():
    stage = stages(optimize(mixed_problem(), iterations=500))["rfpm"]
    assert stage.inertia_sum is None
    assert "Left out" in stage.note


def test_the_papers_pipeline_reports_the_soft_figure_and_a_valid_one():
    layout = optimize(example("case3"), method="rfpm", iterations=30_000)
    assert layout.valid
    assert 390 < stages(layout)["rfpm"].inertia_sum < 410
    assert stages(layout)["repair"].inertia_sum == layout.inertia_sum < 410


def test_a_small_problem_stops_when_nothing_improves():
    assert optimize(small_problem(can("A"), can("B"), box("C")), iterations=10**9).run.moves < 100_000


def test_a_start_is_never_made_worse():
    best = optimize(example("case3"), iterations=20_000)
    for method in ("best", "rfpm"):
        again = optimize(example("case3"), iterations=200, seed=1, start=best, method=method)
        assert again.valid
        assert again.inertia_sum <= best.inertia_sum == stages(again)["start"].inertia_sum


@pytest.mark.parametrize("spots", [{"A": (0, 0), "B": (1, 1)}, {"A": (0, 0)}], ids=["invalid", "partial"])
def test_a_start_need_not_be_valid_or_whole(spots):
    assert optimize(small_problem(can("A"), can("B")), iterations=500, start=layout_at(**spots)).valid


def test_alternatives_are_valid_ranked_and_no_mirror_images_or_swaps_of_twins():
    problem = small_problem(*(box(f"Twin {k}") for k in range(4)), can("Can"), plates=TWO_SIDED_DECK)
    best = optimize(problem, iterations=5000, alternatives=3)
    layouts = [best, *best.alternatives]
    assert [check(problem, layout).valid for layout in layouts] == [True] * 3
    assert [layout.inertia_sum for layout in layouts] == sorted(layout.inertia_sum for layout in layouts)
    radii = [np.sort([np.hypot(at.x, at.y) for at in layout.placements]) for layout in layouts]
    assert all(np.abs(a - b).max() > 10 for a, b in itertools.combinations(radii, 2))


def test_stopping_keeps_the_best_layout_so_far():
    stop, seen = threading.Event(), []

    def listen(progress):
        seen.append(progress.best)
        if progress.best:
            stop.set()

    layout = optimize(example("case1"), iterations=10**9, on_progress=listen, stop=stop)
    assert layout.valid
    assert layout.inertia_sum <= seen[-1]


def test_a_run_that_is_stopped_before_it_begins_still_answers():
    stop = threading.Event()
    stop.set()
    assert len(optimize(mixed_problem(), stop=stop).placements) == 6


@pytest.mark.parametrize("parts", [(), (can("A", fixed=Fixed("L1", 10, 20, 33)),)], ids=["empty", "locked"])
def test_a_problem_with_nothing_to_move_is_judged_as_it_is(parts):
    layout = optimize(small_problem(*parts))
    assert layout.valid
    assert [(at.x, at.y, at.angle) for at in layout.placements] == [(10, 20, 33)] * len(parts)


def test_the_result_does_not_depend_on_scale():
    def excess(scale):
        parts = (can(f"Can {k}", 50 * scale, 100 * scale, scale**3) for k in range(7))
        problem = small_problem(*parts, outline=Circle(300 * scale))
        layout = optimize(replace(problem, bus=replace(problem.bus, mass=0)), iterations=2000)
        return (layout.inertia_sum - layout.constant_inertia) / scale**5

    assert [excess(0.02), excess(1), excess(50)] == pytest.approx([2 * 6 * 0.1**2] * 3, rel=1e-4)


@pytest.mark.parametrize(
    ("options", "word"),
    [
        ({"seconds": 0}, "seconds"),
        ({"seconds": float("nan")}, "seconds"),
        ({"seconds": 1, "iterations": 1}, "not both"),
        ({"threads": 0}, "threads"),
        ({"seed": -1}, "seed"),
        ({"method": "fast"}, "method"),
        ({"alpha": 2}, "alpha"),
        ({"gamma": -1}, "gamma"),
        ({"alternatives": 0}, "alternatives"),
        ({"nlp_solver": "no-such-solver"}, "no-such-solver"),
        ({"start": Layout(layout_at(Z=(0, 0)).placements)}, '"Z"'),
    ],
)
def test_a_bad_option_is_refused_by_name(options, word):
    with pytest.raises(InputError, match=word):
        optimize(mixed_problem(), **options)


def test_importing_the_library_loads_nothing_heavier_than_numpy():
    code = "import sys, satlayout.cli.main; print(*{'numba', 'scipy', 'pyomo', 'matplotlib'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], cwd=ROOT / "solver", text=True).strip() == ""


def test_a_broken_nlp_solver_does_not_cost_the_default_method_its_run(monkeypatch):
    def broken(*_, **__):
        raise OSError("no such executable")

    monkeypatch.setattr("satlayout.latecomers.solve_states", broken)
    monkeypatch.setattr("satlayout.latecomers.expected_seconds", lambda _: 0)
    layout = optimize(mixed_problem(), iterations=3000)
    assert layout.valid
    assert stages(layout)["rfpm"].note == "Left out, because it failed: no such executable"


def test_a_population_that_has_grown_alike_still_gives_every_alternative():
    assert len(optimize(example("box_rules"), iterations=20000, alternatives=6).alternatives) == 5
