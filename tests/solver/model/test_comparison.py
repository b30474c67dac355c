import pytest

from satlayout import Layout
from satlayout.model.comparison import explained_moves, moves
from satlayout.model.layout import Placement
from tests.support.small_problems import TWO_SIDED_DECK, box, can, layout_at, small_problem


def test_moves_give_distance_turn_and_layer_and_leave_out_what_stayed():
    problem = small_problem(box("Slid"), box("Turned"), box("Hung"), box("Same"), box("New"), plates=TWO_SIDED_DECK)
    first = layout_at(Slid=(0, 0), Turned=(0, 100), Hung=(0, -100), Same=(0, 200, 0))
    second = layout_at(Slid=(30, 40), Turned=(0, 100, 270), Same=(0, 200, 360), New=(5, 5))
    found = moves(problem, first, Layout((*second.placements, Placement("Hung", "L2", 0, -100))))
    assert [move.text for move in found] == [
        "Slid: 50.0 mm",
        "Turned: turned 90°",
        "Hung: from L1 to L2, 110.0 mm, turned 180°",
        "New: placed on L1",
    ]
    assert (found[0].distance, found[1].turn) == pytest.approx((50, 90))
    assert moves(problem, second, first)[-1].text == "New: no longer placed"


def test_each_move_has_its_reason():
    problem = small_problem(can("New"), can("Bystander"), can("Outside"), can("Still"))
    start = layout_at(Bystander=(0, 0), Outside=(280, 0), Still=(-200, 0))
    mended = layout_at(New=(0, 0), Bystander=(0, 120), Outside=(200, 0), Still=(-200, 0))
    reasons = {move.name: reason for move, reason in explained_moves(problem, start, mended)}
    assert list(reasons) == ["New", "Bystander", "Outside"]
    assert reasons["New"] == "It had no place."
    assert reasons["Bystander"].startswith("Had it stayed: New overlaps Bystander")
    assert reasons["Outside"].startswith("It broke a rule: Outside")


def test_a_move_for_balance_says_so():
    problem = small_problem(can("New"), can("Weight"), limits={"cg_tolerance": (1, 1, None)})
    explained = explained_moves(problem, layout_at(Weight=(0, 0)), layout_at(New=(100, 0), Weight=(-100, 0)))
    assert "Had it stayed: Centre of gravity x" in explained[1][1]
