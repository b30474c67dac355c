import pytest

from satlayout import InputError, check, read_layout, read_problem, write_problem
from satlayout.cli.main import main
from satlayout.model.shapes import Rectangle
from satlayout.studies.summary import read_summary
from satlayout.studies.sweeps import sweep_of
from satlayout.studies.trade_point import trade_points
from tests.support.small_problems import can, example, mixed_problem, small_problem
from tests.support.study_runs import run_study, study_arguments

PAIR = small_problem(can("A"), can("B"))


def test_each_point_is_a_whole_design_and_an_impossible_one_is_marked(tmp_path):
    options = "--setting", "clearance", "--from", 0, "--to", 200, "--points", 3, "--iterations", 200
    found, folder = run_study(tmp_path, "trade", PAIR, *options), tmp_path / "out"
    touching, spaced, impossible = trade_points(read_summary(folder))
    # Two 5 kg parts move from ±50 to ±100 mm.
    assert spaced.inertia_sum - touching.inertia_sum == pytest.approx(4 * 5 * (0.1**2 - 0.05**2), rel=0.01)
    design = read_problem(folder / spaced.problem)
    assert design.limits.clearance == 100
    assert check(design, read_layout(folder / spaced.layout)).valid
    assert impossible.inertia_sum is None
    assert "No valid layout was found at 200 mm." in found["findings"]


def test_a_point_is_not_overwritten_by_a_curve_that_starts_from_it(tmp_path, capsys):
    write_problem(PAIR, point := tmp_path / "trade-1.problem.json")
    assert main(["study", "trade", str(point), "-o", str(tmp_path), "--setting", "outline"]) == 2
    assert "would overwrite" in capsys.readouterr().err


def test_each_setting_changes_only_what_it_names():
    problem = example("case1")
    assert sweep_of(problem, "outline").problem_at(450).bus.outline.radius == pytest.approx(450)
    assert sweep_of(problem, "cg-tolerance").problem_at(1).limits.cg_tolerance == (1, 1, None)
    assert sweep_of(problem, "angle-tolerance").problem_at(0.1).limits.angle_tolerance == (0.1, 0.1, 0.1)
    plates = sweep_of(problem, "plate", "Upper").problem_at(800).bus.plates
    assert [plate.z for plate in plates] == [1150, 800, 300, -20]
    oblong = small_problem(outline=Rectangle(400, 200))
    assert sweep_of(oblong, "outline").problem_at(200).bus.outline == Rectangle(200, 100)


@pytest.mark.parametrize("case", ["case1", "box_rules"])
def test_the_default_ranges_give_well_formed_problems(case):
    problem = example(case)
    sweeps = [sweep_of(problem, name) for name in ("outline", "clearance", "cg-tolerance", "angle-tolerance")]
    for sweep in sweeps + [sweep_of(problem, "plate", plate.name) for plate in problem.bus.plates]:
        assert len({sweep.problem_at(value) for value in sweep.values()}) == 6


def test_the_values_are_round_and_the_given_ends_are_kept():
    assert sweep_of(PAIR, "outline").values(380.25, 550, 4) == [380.25, 437, 493, 550]


def test_a_plate_cannot_pass_another():
    with pytest.raises(InputError, match="from 320 to 1130 mm"):
        sweep_of(example("case1"), "plate", "Upper").problem_at(100)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (("--setting", "plate"), "This bus has Deck"),
        (("--setting", "plate", "--plate", "Dock"), 'Did you mean "Deck"'),
        (("--setting", "outline", "--from", -5), "Outline radius -5 mm"),
        (("--setting", "outline", "--to", "inf"), "finite"),
        (("--setting", "outline", "--points", 1), "--points"),
    ],
)
def test_a_bad_sweep_is_explained(tmp_path, capsys, options, message):
    assert main(study_arguments(tmp_path, "trade", PAIR, *options)) == 2
    assert message in capsys.readouterr().err


def test_a_looser_setting_never_gives_more_inertia(tmp_path):
    options = "--setting", "outline", "--from", 250, "--to", 400, "--points", 5, "--iterations", 20
    figures = [point["inertia_sum"] for point in run_study(tmp_path, "trade", mixed_problem(), *options)["points"]]
    assert figures == sorted(figures, reverse=True)
