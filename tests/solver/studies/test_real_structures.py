import pytest

from satlayout import InputError, Layout, check, read_layout, read_problem
from satlayout.allocation import ranked_assignments, why_not_expressible
from satlayout.cli.main import main
from satlayout.model.layout import Placement
from satlayout.model.rules import Cable
from satlayout.model.structure import Frame
from satlayout.studies.summary import read_summary
from satlayout.studies.sweeps import sweep_of
from satlayout.studies.trade_point import trade_points
from tests.support.small_problems import box, can, example, small_problem
from tests.support.study_runs import run_study, study_arguments
from tests.support.walled_problems import stacked_problem, walled_problem


def test_a_trade_curve_moves_the_walls_and_shows_the_score(tmp_path):
    parts = can("A", layers=("+X/front",)), can("B", layers=("-X/front",))
    problem = walled_problem(*parts, cables=[Cable(("A", "B"))]).with_weights({"inertia": 1, "harness": 1})
    options = "--setting", "outline", "--from", 300, "--to", 500, "--points", 2, "--iterations", 300
    found, folder = run_study(tmp_path, "trade", problem, *options), tmp_path / "out"
    points = trade_points(summary := read_summary(folder))
    assert [point.harness_length for point in points] == pytest.approx([0.2, 0.4], rel=0.01)
    for point in points:
        layout = check(read_problem(folder / point.problem), read_layout(folder / point.layout))
        assert layout.valid
        assert (
            point.score
            == pytest.approx(layout.score)
            == pytest.approx((point.inertia_sum * point.harness_length) ** 0.5)
        )
    assert summary.tables[0].columns[2:5] == ("Score", "Inertia sum, kg m²", "Harness length, m")
    assert found["findings"][0].startswith("The least score is")


def test_the_tolerance_study_reads_full_and_dry_and_the_loads(tmp_path):
    limits = {"cg_target": (30, 0, None), "cg_tolerance": (10, None, None)}
    problem = walled_problem(can("Tank", dry_mass=1), floor={"max_mass": 5}, limits=limits)
    found = run_study(
        tmp_path, "tolerance", problem, "--mass-sigma", 2, layout=Layout([Placement("Tank", "L1", 150, 0)])
    )
    assert found["chances"] == pytest.approx({"cg_x": 1, "cg_x_dry": 0, "max_mass_Floor": 0.5}, abs=0.01)
    assert "The weakest is the centre of gravity x, dry" in " ".join(found["findings"])


@pytest.mark.parametrize("study", ["states", "gamma", "alpha"])
def test_the_papers_studies_say_what_they_cannot_express(tmp_path, capsys, study):
    assert main(study_arguments(tmp_path, study, example("cubesat3u"))) == 2
    assert "cannot express stacks" in capsys.readouterr().err


def test_the_allocator_takes_what_does_not_change_its_problem_and_refuses_the_rest():
    harmless = small_problem(can("A", power=5, subsystem="Power"), can("B"), cables=[Cable(("A", "B"))])
    assert (harmless.format, why_not_expressible(harmless), ranked_assignments(harmless)) == (2, "", [("L1", "L1")])
    with pytest.raises(InputError, match="cannot express panels"):
        ranked_assignments(walled_problem(can("A")))


def test_a_sweep_that_the_structure_does_not_allow_says_why():
    held = walled_problem(can("A"), can("Wheel", pose=Frame((140, 0, 0), (0, 0, 1), (1, 0, 0))))
    sweep = sweep_of(held, "outline")
    assert [sweep.problem_at(value).bus.outline.length >= 380 for value in sweep.values()] == [True] * 6
    with pytest.raises(InputError, match="cut through Wheel"):
        sweep.problem_at(370)
    with pytest.raises(InputError, match="no plate"):
        sweep_of(stacked_problem(box("A", 90, 90, 9)), "plate", "Deck")
