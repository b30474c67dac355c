"""Format 2's structure and rules, each on a case that can be worked out by hand."""

from dataclasses import replace

import numpy as np
import pytest

from satlayout import InputError, Layout, Problem, check
from satlayout.model.layout import Placement
from satlayout.model.placed import place_all
from satlayout.model.rules import Access, Cable, HullKeepOut, Limits, Pointing, View
from satlayout.model.shapes import Circle, Rectangle
from satlayout.model.structure import Bus, Cutout, Frame, Obstacle, Panel, Plate, Stack
from satlayout.model.verify import find_violations, margins
from tests.support.planted_problems import planted
from tests.support.small_problems import box, can

DECK, LID = Plate("Deck", -10, 10, ("top",)), Plate("Lid", 400, 10)
# Its x is the satellite's y, and its y the satellite's z less 200.
WALL = Panel(
    "Wall", (-300, 0, 200), (1, 0, 0), (0, 1, 0), Rectangle(600, 400), 10, ("front", "back"), external=("back",)
)
STACK = Stack("Rods", (200, 200, 0), (0, 0, 1), (1, 0, 0), 300, Rectangle(100, 100))
BUS = Bus(Rectangle(600, 600), (DECK, LID), 10, (0, 0, 200), (1, 2, 3), panels=(WALL,), stacks=(STACK,))
WEDGE = [(0, 0, 50), (40, 0, 50), (0, 40, 50), (0, 0, 90)]
UP = View((0, 0, 50), (0, 0, 1), 10)
ON_DECK = ("L1", 0, 0)


def judged(parts, spots, bus=BUS, **rules):
    problem = Problem("", bus, parts, **rules)
    placed = place_all(problem, [Placement(name, *spot) for name, spot in zip("AB", spots, strict=False)])
    violations = find_violations(problem, placed)
    if not {found.rule for found in violations} & {"layers"}:
        assert all(row.holds for row in margins(problem, placed)) == (not violations)
    return [found.text for found in violations]


def with_deck(**changes):
    return replace(BUS, plates=(replace(DECK, **changes), LID))


@pytest.mark.parametrize(
    ("parts", "spots", "more", "text"),
    [
        ((can("A"), can("B")), (("L1", -152, 0), ("Wall/front", 0, -140)), {}, "A overlaps B by 2.000 mm."),
        (
            (can("A", clearance=5),),
            (("L1", -246, 0),),
            {"bus": replace(BUS, outline=Circle(500))},
            'from the panel "Wall"',
        ),
        (
            (can("A"),),
            (("Wall/front", 251, 0),),
            {"bus": replace(BUS, outline=Circle(500))},
            "the edge of Wall/front by 1",
        ),
        ((can("A", height=601),), (("Wall/front", 0, 0),), {}, "A reaches 1.000 mm out of the bus."),
        ((can("A"),), (("Wall/back", 0, 0),), {}, "A is outside the satellite"),
        ((can("A"),), (("Rods", 251, 0),), {}, "A overlaps the end of Rods by 1.000 mm."),
        ((can("A"),), (("Rods", 100, 1),), {}, "off the axis of Rods"),
        ((can("A", height=450),), (ON_DECK,), {}, "the next plate by 50"),
        ((can("A"),), (ON_DECK,), {"bus": with_deck(cutouts=(Cutout(Circle(10), 59, 0),))}, "a cutout of L1 by 1"),
        ((can("A"),), (ON_DECK,), {"bus": replace(BUS, obstacles=(Obstacle("Rib", WEDGE),))}, 'the obstacle "Rib"'),
        ((can("A"),), (ON_DECK,), {"keep_outs": (HullKeepOut("Beam", WEDGE),)}, 'the keep-out "Beam"'),
        (
            (can("A"), can("B", pose=Frame((-100, 0, 140), (1, 0, 0), (0, 1, 0)))),
            (ON_DECK,),
            {},
            "A overlaps B by 10.0",
        ),
        ((can("A"),), (("L1", 20, 21),), {"bus": with_deck(grid=20)}, "1.000 mm off the 20 mm grid"),
        ((can("A"),), (ON_DECK,), {"bus": with_deck(max_mass=4)}, '"Deck" carries 5 kg (A), and may carry 4 kg'),
        ((can("A", power=3),), (ON_DECK,), {"bus": with_deck(max_power=2)}, "carries 3 W"),
        ((can("A", pointing=(Pointing((0, 0, 1), (1, 0, 1), 44),)),), (ON_DECK,), {}, "points 45.000° off"),
        ((can("A", views=(UP,)),), (ON_DECK,), {}, 'The plate "Lid" blocks the view of A'),
        (
            (can("A", views=(replace(UP, through_structure=True),)), can("B", height=400)),
            (ON_DECK, ("Wall/front", 0, 100)),
            {},
            "B blocks the view of A",
        ),
        ((box("A", access=(Access((0, -60, 0), 160, 40, 100),)), can("B")), (ON_DECK, ("L1", 0, -129)), {}, "by 1.000"),
        ((box("A", access=(Access((0, -60, 0), 160, 40, 100),)),), (("L1", 0, -221),), {}, "1.000 mm out of the bus"),
        (
            (can("A"), can("B")),
            (ON_DECK, ("L1", 100, 100)),
            {"cables": (Cable(("A", "B"), 1, 199),)},
            "200.000 mm long",
        ),
        (
            (can("A"),),
            (("L1", 100, -100),),
            {"limits": Limits(max_products=(0.03, None, None))},
            "inertia xy is -0.03333",
        ),
        (
            (can("A", dry_mass=1), can("B")),
            (("L1", -100, 0), ("L1", 100, 0)),
            {"limits": Limits(cg_tolerance=(20, None, None))},
            "Centre of gravity x, dry, is 25.0000 mm",
        ),
    ],
)
def test_each_rule_is_named_when_it_alone_is_broken(parts, spots, more, text):
    (found,) = judged(parts, spots, **more)
    assert text in found


@pytest.mark.parametrize(
    ("parts", "spots"),
    [
        ((can("A", height=450, pierces=("Lid",)),), (ON_DECK,)),
        ((can("A", clearance=20), can("B", layers=("Wall",))), (("Wall/front", 0, 0), ("Wall/back", 0, 0))),
        ((can("A", clearance=20),), (("Rods", 50, 0),)),
        ((can("A", pose=Frame((0, 0, 350), (1, 1, 1), (1, 0, 0))),), ()),
        ((can("A", pointing=(Pointing((0, 0, 1), (-1, 0, 0), either_way=True),)),), (("Wall/front", 0, 0),)),
        ((can("A", views=(replace(UP, range=299),)),), (ON_DECK,)),
    ],
)
def test_the_exceptions_hold(parts, spots):
    assert judged(parts, spots) == []


def test_a_held_component_weighs_but_has_no_placement():
    problem = Problem("", BUS, (can("A", mass=10, pose=Frame((100, 0, 200), (1, 0, 0), (0, 1, 0))),))
    layout = check(problem, Layout(()))
    assert (layout.valid, layout.placements, layout.cg) == (True, (), pytest.approx((75, 0, 200)))
    with pytest.raises(InputError, match='held at a "pose"'):
        check(problem, Layout((Placement("A", *ON_DECK),)))


@pytest.mark.parametrize("seed", range(8))
def test_a_layer_finds_the_placement_of_each_pose_that_it_gives(seed):
    problem, layout = planted(seed, 6, rules=False)
    for item in place_all(problem, layout.placements):
        x, y, angle, gap, tilt = item.layer.seating(item.centre, item.rotation, item.part.height)
        assert (x, y, gap, tilt) == pytest.approx((item.at.x, item.at.y, 0, 0), abs=1e-9)
        assert np.allclose(item.layer.rotation(angle), item.rotation)
