import json

import pytest

from satlayout import read_layout, read_problem, write_layout, write_problem
from satlayout.cli.main import main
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
        (["shrink", "problem.json", "-o", "same.json", "--problem-out", "same.json"], "overwrite"),
        (["check", "problem.json", "problem.json"], "where a layout file is needed"),
    ],
)
def test_bad_input_exits_with_two_and_writes_nothing(arguments, word, capsys, folder):
    assert main(arguments) == 2
    assert word in capsys.readouterr().err
    assert [file.name for file in folder.iterdir()] == ["problem.json"]
    assert len(read_problem("problem.json").components) == 2
