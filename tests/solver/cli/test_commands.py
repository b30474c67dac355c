import json
import re
from dataclasses import replace

import pytest

from satlayout import Layout, read_layout, read_problem, write_layout, write_problem
from satlayout.cli.main import main
from satlayout.model.objectives import Objective
from satlayout.model.rules import Cable
from satlayout.model.structure import Frame
from tests.support.shared import shared_file
from tests.support.small_problems import can, layout_at, small_problem

QUICK = ("--iterations", "500")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_problem(small_problem(can("A"), can("B")), "problem.json")
    return tmp_path


def test_optimize_writes_a_layout_that_check_accepts_and_is_quiet_in_a_pipe(capsys):
    assert main(["optimize", "problem.json", "-o", "layout.json", *QUICK]) == 0
    printed = capsys.readouterr()
    assert printed.out.startswith("Valid.")
    assert "No layout can be below" in printed.out
    assert "\r" not in printed.out
    assert printed.err == ""
    assert main(["check", "problem.json", "layout.json"]) == 0


def test_json_progress_has_standard_output_to_itself(capsys):
    main(["optimize", "problem.json", "-o", "layout.json", "--progress", "json", *QUICK])
    assert "search" in [json.loads(line)["stage"] for line in capsys.readouterr().out.splitlines()]


def test_check_gives_the_printed_layout_its_figure_and_lists_its_overlaps(capsys):
    assert main(["check", "case2", str(shared_file("cases/case2.published.json"))]) == 1
    printed = capsys.readouterr().out
    assert "600.12" in printed
    assert "overlaps" in printed


def test_check_gives_every_figure_that_the_problem_has_and_the_files_warnings(capsys):
    parts = can("A", power=3, dry_mass=1), can("B")
    write_problem(small_problem(*parts, cables=(Cable(("A", "B")),), objective=Objective(1, 3)), "problem.json")
    write_layout(replace(layout_at(A=(-125, 0), B=(125, 0)), warnings=("A is hollow.",)), "layout.json")
    assert main(["check", "problem.json", "layout.json"]) == 0
    printed = capsys.readouterr().out
    inertia = float(
        re.match(r"Valid\. Inertia sum (\S+) kg m²\. Harness length 0\.25 m\. Temperature rise", printed)[1]
    )
    score = float(re.search(r"Score (\S+), with the weights inertia 1, harness 3\.", printed)[1])
    assert score == pytest.approx((inertia * 0.25**3) ** 0.25, rel=1e-3)
    assert "Mass 30.00 kg. Ixx, Iyy, Izz" in printed and "Dry mass 26.00 kg" in printed
    assert "Dry centre of gravity 19.23, 0.00," in printed  # 4 kg at 125 mm, in 26 kg
    assert printed.endswith("Warning: A is hollow.\n")


def test_a_problem_whose_components_are_all_held_is_judged_and_reported_on(capsys):
    parts = (can(name, pose=Frame((x, 0, 10), (0, 0, 1), (1, 0, 0))) for name, x in (("A", 0), ("B", 90)))
    write_problem(small_problem(*parts), "problem.json")
    write_layout(Layout(()), "layout.json")
    assert main(["check", "problem.json", "layout.json"]) == 1
    assert re.match("(?s)Not valid.*A overlaps B by 10.000 mm", capsys.readouterr().out)
    assert main(["report", "problem.json", "layout.json", "-o", "report.html"]) == 1


def test_an_impossible_problem_exits_with_one_and_the_reason(capsys):
    write_problem(small_problem(can("Tank", 400)), "problem.json")
    assert main(["optimize", "problem.json", "-o", "layout.json"]) == 1
    assert "Tank (Ø800 mm) is too wide" in capsys.readouterr().out
    assert main(["check", "problem.json", "layout.json"]) == 1


def test_shrink_writes_both_files_and_gives_the_size(capsys):
    assert main(["shrink", "problem.json", "-o", "layout.json", "--problem-out", "small.json", *QUICK]) == 0
    assert "Ø200" in capsys.readouterr().out
    assert read_problem("small.json").bus.outline.radius == pytest.approx(100, rel=1e-4)
    assert main(["check", "small.json", "layout.json"]) == 0


def test_a_layout_may_be_carried_on_in_place():
    write_layout(layout_at(A=(-200, 0), B=(200, 0)), "layout.json")
    main(["optimize", "problem.json", "-o", "layout.json", "--start", "layout.json", *QUICK])
    assert abs(read_layout("layout.json").placements[0].x) < 51


@pytest.mark.parametrize(
    ("arguments", "word"),
    [
        (["optimize", "missing.json", "-o", "layout.json"], "Cannot read missing.json"),
        (["optimize", "problem.json", "-o", "nowhere/layout.json"], "no folder nowhere"),
        (["optimize", "problem.json", "-o", "./problem.json"], "overwrite"),
        (["optimize", "problem.json", "-o", "layout.json", "--seconds", "-1"], "seconds"),
        (["optimize", "problem.json", "-o", "layout.json", "--weight", "inertia"], "such as harness=1.5"),
        (["optimize", "problem.json", "-o", "layout.json", "--weight", "harnes=1"], '"harness"'),
        (["optimize", "problem.json", "-o", "layout.json", "--weight", "inertia=nan"], "--weight"),
        (["optimize", "problem.json", "-o", "layout.json", "--weight", "inertia=0"], "at least one"),
        (["optimize", "problem.json", "-o", "layout.json", "--weight=inertia=1", "--weight=inertia=2"], "twice"),
        (["optimize", "problem.json", "-o", "layout.json", "--weight", "harness=1"], "there are no cables"),
        (["shrink", "problem.json", "-o", "same.json", "--problem-out", "same.json"], "overwrite"),
        (["check", "problem.json", "problem.json"], "where a layout file is needed"),
    ],
)
def test_bad_input_exits_with_two_and_writes_nothing(arguments, word, capsys, folder):
    assert main(arguments) == 2
    assert word in capsys.readouterr().err
    assert [file.name for file in folder.iterdir()] == ["problem.json"]
    assert len(read_problem("problem.json").components) == 2
