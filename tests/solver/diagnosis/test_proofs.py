import pytest
from hypothesis import given
from hypothesis import strategies as st

from satlayout import optimize
from satlayout.diagnosis import impossible_layout
from satlayout.model.component import Fixed
from satlayout.model.rules import Distance, KeepOut
from satlayout.model.shapes import Circle, Rectangle
from satlayout.model.structure import Plate
from tests.support.random_problems import problem_with_layout
from tests.support.small_problems import box, can, small_problem

COVERED = (Plate("Lid", 100, 10), Plate("Deck", 0, 10, ("top",)))
A, B, C = can("A"), can("B"), can("C")
CHAIN = (Distance(("A", "B"), max=110), Distance(("B", "C"), max=110), Distance(("A", "C"), min=230))

IMPOSSIBLE = {
    "too tall": (small_problem(A, plates=COVERED), ["A is too tall", "100 mm", "90 mm"]),
    "too wide": (small_problem(box("A", 610, 20)), ["A (610 × 20 mm) is too wide", "Ø600"]),
    "too wide by the column": (small_problem(can("A", 120), column=70), ["too wide", "column (Ø140 mm)"]),
    "too wide at its angle": (small_problem(box("A", angles=(90,)), outline=Rectangle(400, 100)), ["400 × 100 mm"]),
    "no room": (small_problem(A, keep_outs=(KeepOut("Tank", Circle(240), 0, 0, (0, 50)),)), ["A", '"Tank"']),
    "area": (small_problem(*(box(f"Box {k}") for k in range(23))), ["not enough area", "282,743 mm²", "Box 0"]),
    "locks": (
        small_problem(can("A", fixed=Fixed("L1", 0, 0)), can("B", fixed=Fixed("L1", 70, 0)), C),
        ["A overlaps B by 30.000 mm"],
    ),
    "centre in height": (
        small_problem(A, limits={"cg_target": (0, 0, 50), "cg_tolerance": (None, None, 1)}),
        ["z = 50 ± 1 mm", "16.0"],
    ),
    "centre in plan": (
        small_problem(A, limits={"cg_target": (60, 0, None), "cg_tolerance": (1, 1, None)}),
        ["x = 60 ± 1 mm", "between -50.0 and 50.0"],
    ),
    "hot": (
        small_problem(can("A", hot=True), can("B", hot=True), limits={"max_hot_per_layer": 1}),
        ["2 hot", "A and B"],
    ),
    "too near": (small_problem(A, B, distances=(Distance(("A", "B"), max=90),)), ["at most 90 mm", "100.0 mm"]),
    "too far": (small_problem(A, B, distances=(Distance(("A", "B"), min=510),)), ["510 mm", "500.0 mm"]),
    "least over greatest": (small_problem(A, B, distances=(Distance(("A", "B"), 200, 150),)), ["200 mm", "150 mm"]),
    "chain": (small_problem(A, B, C, distances=CHAIN), ["at least 230 mm", "220 mm through B"]),
    "thermal": (small_problem(can("A", thermal_radius=300), can("B", thermal_radius=300)), ["A and B", "600 mm"]),
}


@pytest.mark.parametrize("name", IMPOSSIBLE)
def test_a_proof_names_the_components_and_the_numbers_and_needs_no_search(name):
    problem, words = IMPOSSIBLE[name]
    layout = optimize(problem)
    assert (layout.valid, layout.placements, layout.run.moves) == (False, (), 0)
    assert [word for word in words if word not in " ".join(layout.violations)] == []
    assert layout.advice


@given(seed=st.integers(0, 10**6), most_parts=st.sampled_from([2, 3, 20]))
def test_no_problem_that_has_a_layout_is_proved_impossible(seed, most_parts):
    assert impossible_layout(problem_with_layout(seed, most_parts)[0]) is None


def test_what_cannot_be_proved_gives_the_nearest_miss_and_advice():
    layout = optimize(small_problem(A, B, C, outline=Circle(105)), iterations=2000)
    assert not layout.valid
    assert len(layout.placements) == 3
    assert all("overlaps" in text for text in layout.violations)
    assert "nearest miss" in layout.advice[0]
    assert "enlarge the bus" in layout.advice[1]
