"""Each rule of format 2 binds: the best layout without it breaks it, and the best layout with it keeps it."""

from dataclasses import replace

import pytest

from satlayout import optimize
from satlayout.model.placed import place_all
from satlayout.model.rules import Access, Cable, Distance, HullKeepOut, Limits, Pointing, View
from satlayout.model.shapes import Rectangle
from satlayout.model.structure import Cutout, Frame
from satlayout.model.verify import find_violations
from tests.support.small_problems import box, can
from tests.support.walled_problems import block, stacked_problem, walled_problem

ON_FLOOR, ON_WALL = {"layers": ("L1",)}, {"layers": ("+X/front",)}
PARTS = (
    box("A", 120, 80, mass=9, power=8, **ON_FLOOR),
    box("B", 120, 80, mass=7, power=8, layers=("L1", "+X/front")),
    can("C", mass=6, **ON_FLOOR),
    box("D", 90, 60, 40, mass=2, **ON_WALL),
    can("E", 30, 40, mass=1, **ON_WALL),
)
LOW = {"cg": (0, 0, 50)}  # so that everything that can wants to be on the floor
BOARDS = box("A", 90, 90, 20, 3), box("B", 90, 90, 20, 2), box("C", 90, 90, 20, 0.5, power=3), box("D", 90, 90, 9, 0.1)


def walled(*more, **keys):
    problem = walled_problem(*PARTS, *more, **keys)
    return replace(problem, bus=replace(problem.bus, **LOW))


def with_part(problem, name, **changes):
    parts = (replace(part, **changes) if part.name == name else part for part in problem.components)
    return replace(problem, components=tuple(parts))


FREE, STACKED = walled(), stacked_problem(*BOARDS)
BALANCED = walled(limits={"cg_target": (20, 0, None), "cg_tolerance": (2, 2, None)})
ALL_ROUND = [Access((0, 0, 0), 200, 160, 60)]
SIDEWAYS = View((0, 0, 0), (1, 0, 0), 50, through_structure=True)
TWO_STACKS = stacked_problem(*BOARDS, stacks=2)
ONE_LIGHT_STACK = replace(TWO_STACKS.bus, stacks=[replace(stack, max_mass=3) for stack in TWO_STACKS.bus.stacks])

# The rule that is broken, the problem without it, and the problem with it.
RULES = {
    "pointing chooses a wall": ("pointing", FREE, with_part(FREE, "B", pointing=[Pointing((0, 0, 1), (-1, 0, 0))])),
    "pointing chooses an angle": (
        "pointing",
        with_part(FREE, "D", angles=(0,)),
        with_part(FREE, "D", pointing=[Pointing((1, 0, 0), (0, 0, 1), 5, either_way=True)]),
    ),
    "a view past the others": (
        "view",
        FREE,
        with_part(FREE, "A", views=[SIDEWAYS, replace(SIDEWAYS, direction=(-1, 0, 0), half_angle=10)]),
    ),
    "a view from the outside": (
        "view",
        with_part(FREE, "E", layers=("+X/front", "+X/back")),
        with_part(FREE, "E", layers=("+X/front", "+X/back"), views=[View((0, 0, 20), (0, 0, 1), 30)]),
    ),
    "access": ("access", FREE, with_part(FREE, "A", access=ALL_ROUND)),
    "access in a stack": ("access", STACKED, with_part(STACKED, "A", access=[Access((0, 0, 0), 50, 50, 50)])),
    "dry mass": ("cg", BALANCED, with_part(BALANCED, "C", dry_mass=0.5)),
    "products": ("product", FREE, replace(FREE, limits=Limits(max_products=(0.001, 0.001, 0.001)))),
    "grid": ("grid", FREE, walled(sheets={"grid": 35})),
    "mass on a plate": ("max_mass", FREE, walled(floor={"max_mass": 16})),
    "mass in a stack": (
        "max_mass",
        replace(TWO_STACKS, bus=replace(TWO_STACKS.bus, cg=(55, 0, 100), mass=100)),
        replace(TWO_STACKS, bus=replace(ONE_LIGHT_STACK, cg=(55, 0, 100), mass=100)),
    ),
    "power": ("max_power", FREE, walled(floor={"max_power": 10})),
    "cable length": ("cable", FREE, walled(cables=[Cable(("C", "E"), max_length=110)])),
    "connector": (
        "cable",
        walled(cables=[Cable(("A", "D"), max_length=120)]),
        with_part(walled(cables=[Cable(("A", "D"), max_length=120)]), "A", connector=(0, 0, -50)),
    ),
    "distance from a group": ("distance", FREE, walled(distances=[Distance(("E", name), min=300) for name in "ABC"])),
    "cutout": ("cutout", FREE, walled(floor={"cutouts": [Cutout(Rectangle(100, 100), 0, 0)]})),
    "obstacle": ("structure", FREE, walled(obstacles=[block("Rib", (-10, 10), (-200, 200), (0, 30))])),
    "hull keep-out": (
        "keep_out",
        FREE,
        walled(keep_outs=[HullKeepOut("Beam", [(0, 0, 0), (80, 0, 90), (-40, 70, 90), (-40, -70, 90)])]),
    ),
    "a held unit": (
        "collision",
        FREE,
        walled(can("Wheel", mass=0.01, pose=Frame((0, 0, 30), (1, 0, 1), (0, 1, 0)))),
    ),
}


@pytest.mark.parametrize("name", RULES)
def test_a_rule_binds(name):
    rule, without, problem = RULES[name]
    loose = optimize(without, iterations=1500, threads=1)
    assert loose.valid
    assert rule in {found.rule for found in find_violations(problem, place_all(problem, loose.placements))}
    assert optimize(problem, iterations=3000, threads=1).violations == ()
