import pytest

from satlayout import check, read_layout
from satlayout.allocation import feasible_states
from satlayout.cli.main import main
from satlayout.model.shapes import Circle, Rectangle
from satlayout.studies.summary import read_summary
from tests.support.small_problems import box, can, example, mixed_problem, small_problem
from tests.support.study_runs import run_study, study_arguments

QUICK = "--starts", 1, "--iterations", 300


def test_each_state_has_its_soft_figure_its_overlaps_and_its_valid_figure(tmp_path):
    found = run_study(tmp_path, "states", example("case3"), "--most-states", 2, "--starts", 1, "--iterations", 1000)
    assert found["feasible_states"] == len(feasible_states(example("case3")))
    assert [run["state"] for run in found["runs"]] == [1, 8]
    for run in found["runs"]:
        assert run["soft"] == pytest.approx(395.59, rel=0.02)
        assert run["overlaps"] > 5
        assert run["deepest"] > 10
    best = check(example("case3"), read_layout(tmp_path / "out" / "states-best.layout.json"))
    assert best.valid
    assert best.inertia_sum == min(run["valid"] or 1000 for run in found["runs"]) < 410


def test_a_problem_with_no_state_is_studied_on_general_assignments(tmp_path):
    found = run_study(tmp_path, "states", mixed_problem(), *QUICK)
    assert "no feasible state" in found["findings"][0]
    assert found["runs"][0]["valid"] > 0


def test_rfpm_has_a_lower_objective_than_fixed_alphas_and_alpha_rises_with_gamma(tmp_path):
    pair = small_problem(box("A", 80, 60), box("B", 80, 60))
    runs = run_study(tmp_path, "gamma", pair, *QUICK, "--gammas", 0.0007, 0.0009, "--alphas", 0, 1)["runs"]
    rfpm, inscribed, circumscribed = runs[:2], runs[2:4], runs[4:]
    for best, *others in zip(rfpm, inscribed, circumscribed, strict=True):
        assert best["objective"] < min(other["objective"] for other in others)
    assert [run["alphas"]["A"] for run in rfpm] == pytest.approx([0.25, 0.75], abs=0.05)
    assert inscribed[1]["objective"] - inscribed[1]["soft"] == pytest.approx(0.0009 * 40)
    assert circumscribed[0]["overlaps"] == 0
    assert [row[0] for row in read_summary(tmp_path / "out").tables[1].rows] == ["A", "B"]


def test_the_limit_of_alpha_is_where_the_circles_stop_fitting(tmp_path):
    # Two circles of radius 30 + 20 α fit in one of radius 79 up to α = 0.475.
    problem = small_problem(box("A", 80, 60), box("B", 80, 60), outline=Circle(79))
    assert run_study(tmp_path, "alpha", problem, *QUICK, "--alphas", 0, 0.45, 0.5, 1)["largest_alpha"] == 0.45


@pytest.mark.parametrize("study", ["states", "gamma", "alpha"])
def test_a_study_with_no_solution_says_so(tmp_path, study):
    options = {"states": (), "gamma": ("--gammas", 0.1, "--alphas", 0), "alpha": ("--alphas", 0)}[study]
    found = run_study(tmp_path, study, small_problem(can("A"), outline=Rectangle(60, 60)), *QUICK, *options)
    assert all(run["soft"] is None for run in found["runs"])
    assert any("solved 0" in text or "no solution" in text.lower() for text in found["findings"])


def test_a_problem_with_no_components_is_refused(tmp_path, capsys):
    assert main(study_arguments(tmp_path, "states", small_problem())) == 2
    assert "no components" in capsys.readouterr().err
