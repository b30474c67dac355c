import csv
import json
import math
from dataclasses import replace

import pytest

from satlayout import InputError
from satlayout.cli.main import main
from satlayout.studies.summary import read_summary
from tests.support.small_problems import can, layout_at, small_problem
from tests.support.study_runs import run_study, study_arguments

PROBLEM = small_problem(can("A"), can("B", mass=10), limits={"cg_tolerance": (5, 5, None)})
LAYOUT = layout_at(A=(200, 0), B=(-100, 0))


def test_the_summary_has_the_closed_forms_spread_with_tables_and_plots(tmp_path):
    found = run_study(tmp_path, "tolerance", PROBLEM, "--mass-sigma", 5, layout=LAYOUT)
    sigma_x, above = math.sqrt(2) * 50 / 35, 60 - (20 * 5 + 15 * 60) / 35
    assert found["cg_sigma"] == pytest.approx([sigma_x, 0, math.hypot(0.25, 0.5) * above / 35], rel=0.02)
    assert found["chances"] == pytest.approx({"cg_x": math.erf(5 / sigma_x / math.sqrt(2)), "cg_y": 1}, abs=0.004)
    summary = read_summary(tmp_path / "out")
    assert [(tmp_path / "out" / plot.file).read_bytes()[1:4] for plot in summary.plots] == [b"PNG", b"PNG"]
    assert summary.tables[0].rows[0][:2] == ("Centre of gravity x", 100 * found["chances"]["cg_x"])


def test_drivers_are_ranked_and_their_names_stay_text(tmp_path):
    name = r"=1+1 $\bad{$ <b>電池"
    problem = small_problem(can("A", mass_sigma=1), can(name, mass_sigma=10))
    found = run_study(
        tmp_path, "tolerance", problem, "--samples", 100, layout=layout_at(A=(100, 0), **{name: (-100, 0)})
    )
    with (tmp_path / "out" / "tolerance-drivers.csv").open(encoding="utf-8-sig") as stream:
        first = list(csv.reader(stream))[1]
    assert found["drivers"] == [name, "A"]
    assert first[0] == f"'{name}"
    assert float(first[1]) == pytest.approx(100 * 100 / 101)


def test_it_says_what_it_assumed_and_that_the_layout_is_not_valid(tmp_path):
    found = run_study(tmp_path, "tolerance", PROBLEM, "--samples", 100, layout=layout_at(A=(0, 0), B=(0, 0)))
    assert "10 %" in found["findings"][0]
    assert "not valid" in found["findings"][1]


def test_it_names_the_parts_that_may_touch(tmp_path):
    found = run_study(
        tmp_path, "tolerance", PROBLEM, "--position-tolerance", 2, layout=layout_at(A=(68, 0), B=(-34, 0))
    )
    assert found["worst_position_violations"] == ["A overlaps B by 2.000 mm."]


@pytest.mark.parametrize("option", ["--mass-sigma=-1", "--mass-sigma=nan", "--samples=3", "--threads=0", "--seed=-1"])
def test_a_bad_option_is_named(tmp_path, capsys, option):
    assert main(study_arguments(tmp_path, "tolerance", PROBLEM, option, layout=LAYOUT)) == 2
    assert option.split("=")[0].lstrip("-") in capsys.readouterr().err


def test_another_summary_in_the_folder_is_left_alone(tmp_path, capsys):
    (tmp_path / "out").mkdir()
    (tmp_path / "out" / "summary.json").write_text("mine")
    assert main(study_arguments(tmp_path, "tolerance", PROBLEM, layout=LAYOUT)) == 2
    assert "Choose another folder" in capsys.readouterr().err
    assert [path.read_text("utf-8") for path in (tmp_path / "out").iterdir()] == ["mine"]


def test_a_summary_cannot_point_outside_its_folder(tmp_path):
    summary = {"format": 1, "study": "x", "title": "", "problem": "", "findings": [], "tables": []}
    (tmp_path / "summary.json").write_text(json.dumps({**summary, "plots": [{"title": "", "file": "../a.png"}]}))
    with pytest.raises(InputError, match="name of a file in the study's folder"):
        read_summary(tmp_path)


def test_a_summary_knows_the_design_that_it_speaks_of(tmp_path):
    run_study(tmp_path, "tolerance", PROBLEM, "--samples", 100, "--mass-sigma", 3, layout=LAYOUT)
    summary = read_summary(tmp_path / "out")
    reordered = replace(PROBLEM, name="Renamed", components=PROBLEM.components[::-1])
    assert summary.speaks_of(reordered, layout_at(B=(-100, -1e-9), A=(200, 0, 360 - 1e-9)))
    assert not summary.speaks_of(PROBLEM, layout_at(A=(200, 1), B=(-100, 0)))
    assert not summary.speaks_of(replace(PROBLEM, components=(can("A"), can("B"))), LAYOUT)
