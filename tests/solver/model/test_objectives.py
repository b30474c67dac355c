import math
from dataclasses import replace

import numpy as np
import pytest
from scipy import special

from satlayout import InputError, check
from satlayout.model.objectives import Objective
from satlayout.model.objectives.heat import heat_maps
from satlayout.model.placed import place_all
from satlayout.model.rules import Cable
from satlayout.model.shapes import Circle, Polygon, Rectangle
from satlayout.model.structure import Plate, Stack
from tests.support.small_problems import box, can, layout_at, small_problem

CONDUCTANCE, COOLING = 0.3, 8.0
DECAY = math.sqrt(COOLING / CONDUCTANCE)  # per metre
DECK = (Plate("Deck", 0, 10, ("top",), conductance=CONDUCTANCE, cooling=COOLING),)


def rise(part, outline, spot=(0, 0)):
    return check(small_problem(part, outline=outline, plates=DECK), layout_at(A=spot)).temperature_rise


def test_a_strip_across_the_end_of_a_sheet_has_the_rise_of_a_fin():
    strip, whole = DECAY * 0.1, DECAY * 0.8
    share = 1 - math.sinh(strip) * math.sinh(whole - strip) / (strip * math.sinh(whole))
    exact = 20 / (0.1 * 0.3) / COOLING * share
    assert rise(box("A", 100, 300, power=20), Rectangle(800, 300), (-350, 0)) == pytest.approx(exact, rel=1e-3)


def test_a_disc_in_the_middle_of_a_round_sheet_has_the_rise_that_bessel_functions_give():
    a, b = DECAY * 0.06, DECAY * 0.3
    share = 1 - 2 * special.i1(a) * (special.k1(a) - special.i1(a) * special.k1(b) / special.i1(b))
    exact = 20 / (math.pi * 0.06**2) / COOLING * share
    assert rise(can("A", 60, power=20), Circle(300)) == pytest.approx(exact, rel=2e-3)


def test_an_oblique_sheet_gives_off_all_that_it_takes_in():
    outline = Polygon([(-300, -200), (350, -100), (0, 400)])
    problem = small_problem(box("A", power=12), can("B", power=3), outline=outline, plates=DECK)
    found = heat_maps(problem, place_all(problem, layout_at(A=(0, -60, 20), B=(0, 150)).placements))["Deck"]
    assert np.nanmean(found.rise) * COOLING * outline.area * 1e-6 == pytest.approx(15, rel=0.01)
    assert found.under["A"] > found.under["B"]


def test_a_unit_smaller_than_a_cell_still_heats_its_sheet():
    assert rise(box("A", 0.1, 0.1, power=5), Circle(300), (0.2, 0.2)) > rise(box("A", 20, 20, power=5), Circle(300))


def test_the_harness_runs_between_connectors_and_the_score_is_a_weighted_geometric_mean():
    parts = box("A", connector=(80, 0, 10)), can("B", height=40)
    problem = small_problem(*parts, cables=(Cable(("A", "B"), 3),), objective=Objective(inertia=1, harness=3))
    layout = check(problem, layout_at(A=(-100, 0, 90), B=(100, 0)))
    assert layout.harness_length == pytest.approx(3 * (0.2 + 0.08 + 0.04))
    assert layout.score == pytest.approx(layout.inertia_sum**0.25 * 0.96**0.75)


@pytest.mark.parametrize(
    ("weights", "message"),
    [
        ({"harness": 1}, "no cables"),
        ({"heat": 1}, "has a power"),
        ({"inertia": -1}, "0 or more"),
        ({"inertia": 0}, "at least one"),
        ({"inertai": 1}, 'mean "inertia"'),
    ],
)
def test_a_weight_that_means_nothing_is_refused(weights, message):
    with pytest.raises(InputError, match=message):
        small_problem(can("A")).with_weights(weights)


def test_heat_is_refused_while_a_powered_unit_may_go_in_a_stack():
    problem = small_problem(can("A", power=1))
    stack = Stack("Rods", (0, 0, 10), (0, 0, 1), (1, 0, 0), 300, Circle(60))
    problem = replace(problem, bus=replace(problem.bus, stacks=(stack,)))
    with pytest.raises(InputError, match="A may go in one"):
        problem.with_weights({"heat": 1})
    assert replace(problem, components=(can("A", power=1, layers=("Deck",)),)).with_weights({"heat": 1})
