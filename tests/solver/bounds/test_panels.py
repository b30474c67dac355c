from dataclasses import replace

import pytest

from satlayout import Layout, check
from satlayout.bounds import lower_bound
from satlayout.model.layout import Placement
from satlayout.model.rules import Cable
from satlayout.model.structure import Frame
from tests.support.planted_problems import planted
from tests.support.small_problems import box, can
from tests.support.walled_problems import stacked_problem, walled_problem

BOARDS = [box(f"Board {k}", 96, 90, 40, mass) for k, mass in enumerate((0.2, 0.9, 0.2))]
HELD = can("Held", pose=Frame((-150, 0, 150), (1, 0, 0), (0, 1, 0)))
KNOWN_OPTIMA = {
    "on a wall": (walled_problem(can("A", layers=("+X/front",))), [("A", "+X/front", 0, 0)]),
    "outside": (walled_problem(can("A", layers=("+X/back",))), [("A", "+X/back", 0, 0)]),
    "the nearest layer": (walled_problem(can("A")), [("A", "L1", 0, 0)]),
    "with a held unit": (walled_problem(can("A", layers=("+X/front",)), HELD), [("A", "+X/front", 0, 0)]),
    "all held": (walled_problem(HELD), []),
    "in a stack": (stacked_problem(*BOARDS), [(f"Board {k}", "Stack 1", 60 + 40 * k, 0) for k in range(3)]),
}


@pytest.mark.parametrize("name", KNOWN_OPTIMA)
def test_it_is_just_under_a_known_optimum(name):
    problem, spots = KNOWN_OPTIMA[name]
    best = check(problem, Layout([Placement(*spot) for spot in spots]))
    assert best.valid
    assert lower_bound(problem) <= best.inertia_sum
    assert replace(best, lower_bound=lower_bound(problem)).changeable_gap < 0.02


@pytest.mark.parametrize("seed", range(12))
def test_no_planted_layout_is_below_it_even_where_each_unit_has_one_layer(seed):
    problem, layout = planted(seed, (2, 3, 8)[seed % 3], power=False)
    on = {at.name: (at.layer,) for at in layout.placements}
    confined = replace(problem, components=[replace(part, layers=on.get(part.name)) for part in problem.components])
    assert max(lower_bound(problem), lower_bound(confined)) <= layout.inertia_sum


def test_there_is_none_for_another_score():
    wired = walled_problem(can("A"), can("B"), cables=[Cable(("A", "B"))])
    assert lower_bound(wired) > 0
    assert lower_bound(wired.with_weights({"inertia": 1, "harness": 1})) is None
