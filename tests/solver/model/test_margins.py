import pytest
from hypothesis import given
from hypothesis import strategies as st

from satlayout.model.layout import Placement
from satlayout.model.placed import place_all
from satlayout.model.rules import Distance, KeepOut
from satlayout.model.shapes import Circle
from satlayout.model.structure import Plate
from satlayout.model.verify import find_violations, margins
from tests.support.small_problems import box, can, small_problem

PROBLEM = small_problem(
    box("A", hot=True, thermal_radius=90),
    can("B", clearance=10, thermal_radius=60),
    can("C", radius=20, height=30, hot=True),
    plates=(Plate("Deck", 0, 10, ("top",)), Plate("Lid", 150, 10)),
    column=15,
    limits={"cg_tolerance": (30, 30, None), "max_hot_per_layer": 2},
    keep_outs=(KeepOut("Bore", Circle(20), 0, -200, (0, 50)),),
    distances=(Distance(("A", "B"), 100, 260),),
)


def judged(*places):
    placed = place_all(PROBLEM, [Placement(name, "L1", *place) for name, place in zip("ABC", places, strict=True)])
    return margins(PROBLEM, placed), find_violations(PROBLEM, placed)


def test_margins_worked_out_by_hand():
    rows, _ = judged((-100, 0), (100, 0), (0, -140))
    assert [(row.where, row.margin) for row in rows if row.margin is not None] == [
        ("", 30),
        ("", pytest.approx(10)),  # 5 kg at -140 mm, in 35 kg
        ("A – B", 60),
        ("A", pytest.approx(300 - (180**2 + 40**2) ** 0.5)),
        ("A", 5),
        ("B", 30),
        ("C", 20),
        ("A – B", 50),
        ("L1", 0),
        ("A – B", 100),
        ("A – B", 60),
    ]


PLACES = st.tuples(st.integers(-220, 220), st.integers(-220, 220))


@given(PLACES, PLACES, PLACES)
def test_a_margin_is_broken_exactly_where_verification_finds_a_fault(a, b, c):
    rows, violations = judged(a, b, c)
    words = {"collision": "between", "keep_out": "keep-out", "cg": "gravity", "distance": "Distance"}
    for rule in ("collision", "wall", "column", "keep_out", "thermal", "distance", "cg"):
        is_broken = any(not row.holds for row in rows if words.get(rule, rule) in row.rule)
        assert is_broken == any(found.rule == rule for found in violations)
