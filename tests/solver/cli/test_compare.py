from dataclasses import replace

import pytest

from satlayout import Layout, write_layout, write_problem
from satlayout.cli.main import main
from satlayout.model.layout import Placement
from satlayout.model.objectives import Objective
from satlayout.model.rules import Cable
from tests.support.small_problems import box, can, layout_at, small_problem

PROBLEM = small_problem(box("A"), can("B"), can("C"), cables=(Cable(("A", "B")),), objective=Objective(harness=1))
FIRST = layout_at(A=(-200, 0), B=(200, 0), C=(0, 200))


@pytest.fixture
def compare(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def compare(first, second):
        write_problem(PROBLEM, "problem.json")
        write_layout(first, "old.json")
        write_layout(second, "new.json")
        status = main(["compare", "problem.json", "old.json", "new.json"])
        return status, " ".join("".join(capsys.readouterr()).split())

    return compare


def test_the_figures_stand_side_by_side_and_what_moved_is_listed_farthest_first(compare):
    status, text = compare(FIRST, layout_at(A=(-200, 0, 90), B=(100, 0), C=(0, 200)))
    assert status == 0
    assert "First, old.json: valid. Second, new.json: valid." in text
    assert "Score 0.4 0.3 -25.00%" in text and "Harness length, m 0.4 0.3 -25.00%" in text
    assert "Centre of gravity x, mm 0.00 -14.29 -14.29 mm" in text  # 5 kg by 100 mm, in 35 kg
    assert text.endswith("Moved: 2 of 3 components. B: 100.0 mm A: turned 90°")


def test_a_full_turn_is_no_move_and_a_files_claims_are_ignored(compare):
    turned = layout_at(A=(-200, 0, 360), B=(200, 0), C=(0, 200))
    status, text = compare(FIRST, replace(turned, harness_length=9.0, format=2, warnings=("B is hollow.",)))
    assert status == 0
    assert "Harness length, m 0.4 0.4 +0.00%" in text and "Warning: B is hollow." in text
    assert text.endswith("Nothing moved.")


def test_a_layout_from_before_one_component_came_and_another_went(compare):
    status, text = compare(layout_at(A=(-200, 0), B=(200, 0), Gone=(0, 0)), FIRST)
    assert status == 1
    assert "NOT valid. - It does not place C. It also places Gone" in text
    assert "Mass, kg 30 35" in text and "C: placed on L1" in text


@pytest.mark.parametrize(
    ("second", "words"),
    [(layout_at(X=(0, 0)), "second layout places none"), (Layout((Placement("A", "L9", 0, 0),)), 'no layer "L9"')],
)
def test_a_layout_of_another_problem_is_refused(compare, second, words):
    status, text = compare(FIRST, second)
    assert status == 2 and words in text
