from dataclasses import replace

import numpy as np
import pytest

from satlayout.model.layout import Placement
from satlayout.model.placed import place
from satlayout.model.plans import Plan
from satlayout.model.structure import Frame
from tests.support.small_problems import box, can, example, small_problem


def extent(polygon):
    return [*polygon.min(axis=0), *polygon.max(axis=0)]


def test_a_wall_is_seen_in_its_own_frame_with_what_is_in_the_way_on_that_face():
    problem = example("microsat")
    inside, outside = (Plan(problem, problem.bus.layer(f"+X/{face}")) for face in ("front", "back"))
    structure = dict(inside.structure)
    assert extent(inside.outline) == pytest.approx([-290, -360, 290, 360], abs=0.1)
    assert set(structure) == {"Mid deck", "Corner post 1", "Corner post 2"}
    assert extent(structure["Mid deck"]) == pytest.approx([-290, -20, 290, -5], abs=0.1)
    assert extent(structure["Corner post 1"]) == pytest.approx([-290, -360, -255, 360], abs=0.1)
    assert not outside.structure


def test_a_stack_is_seen_from_the_side():
    problem = example("cubesat3u")
    plan, part = Plan(problem, problem.bus.layer("Stack")), problem.component("Computer")
    ((name, board),) = plan.components([place(problem, Placement("Computer", "Stack", 100, 0, 90))])
    half, thick = part.footprint.width / 2, part.height / 2
    assert extent(plan.outline) == pytest.approx([-48.5, 0, 48.5, 330], abs=0.1)
    assert name == "Computer"
    assert extent(board) == pytest.approx([-half, 100 - thick, half, 100 + thick])


def test_the_column_and_a_slanted_held_unit_are_cut_to_the_room_in_front_of_the_face():
    rod = replace(box("Rod", 20, 20, 400), pose=Frame((100, 0, 10), (1, 0, 1), (0, 1, 0)))
    problem = small_problem(can("Low", height=50), rod, column=40)
    plan = Plan(problem, problem.bus.layer("L1"))
    assert extent(dict(plan.structure)["Column"]) == pytest.approx([-40, -40, 40, 40], abs=0.1)
    assert extent(dict(plan.held)["Rod"]) == pytest.approx(
        [100 - 10 / np.sqrt(2), -10, 150 + 10 * np.sqrt(2), 10], abs=0.1
    )
