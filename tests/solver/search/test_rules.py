"""Each rule binds: the best layout without it breaks it, and the best layout with it keeps it."""

from dataclasses import replace

import pytest

from satlayout import check, optimize
from satlayout.model.component import Fixed
from satlayout.model.placed import place_all
from satlayout.model.rules import Distance, KeepOut, Limits
from satlayout.model.shapes import Circle, Polygon, Rectangle
from satlayout.model.structure import Plate
from satlayout.model.verify import find_violations
from tests.support.small_problems import box, can, small_problem

# Everything wants to be on the lower deck, by the structure's centre of gravity.
UPPER, LOWER = Plate("Upper", 400, 10, ("top",)), Plate("Lower", 0, 10, ("top",))
PARTS = (box("A", mass=9), box("B", mass=7), can("C", mass=6), can("D", mass=1), box("E", 90, 60, 40, mass=2))
FREE = small_problem(*PARTS, plates=(UPPER, LOWER))


def with_bus(**changes):
    return replace(FREE, bus=replace(FREE.bus, **changes))


def with_parts(names, problem=FREE, **changes):
    parts = (replace(part, **changes) if part.name in names else part for part in problem.components)
    return replace(problem, components=tuple(parts))


def with_limits(**limits):
    return replace(FREE, limits=Limits(**limits))


RULES = {
    "round wall": ("wall", with_bus(outline=Circle(125))),
    "rectangular wall": ("wall", with_bus(outline=Rectangle(700, 110))),
    "polygonal wall": ("wall", with_bus(outline=Polygon([(-40, -250), (400, 0), (-40, 250)]))),
    "column": ("column", with_bus(column_radius=60)),
    "headroom": ("headroom", with_bus(plates=(replace(UPPER, z=80), LOWER))),
    "facing layers": ("collision", with_bus(plates=(Plate("Upper", 150, 10, ("bottom",)), LOWER), cg=(0, 0, 80))),
    "lock": ("fixed", with_parts("A", fixed=Fixed("L2", 30, 20, 17))),
    "layers": ("layers", with_parts("A", layers=("L1",))),
    "angles": ("angles", with_parts("AB", angles=(30, 75))),
    "own clearance": ("collision", with_parts("A", clearance=25)),
    "common clearance": ("collision", with_limits(clearance=10)),
    "thermal": ("thermal", with_parts("AB", thermal_radius=110)),
    "hot": ("hot", with_parts("AB", with_limits(max_hot_per_layer=1), hot=True)),
    "keep-out": ("keep_out", replace(FREE, keep_outs=(KeepOut("View", Rectangle(120, 60), 10, 0, (60, 300), 20),))),
    "least distance": ("distance", replace(FREE, distances=(Distance(("A", "B"), min=330),))),
    "greatest distance": (
        "distance",
        replace(FREE, distances=(Distance(("D", "E"), max=90), Distance(("D", "A"), max=92))),
    ),
    "centre in plan": ("cg", with_limits(cg_target=(40, -25, None), cg_tolerance=(1, 1, None))),
    "centre in height": ("cg", with_limits(cg_target=(0, 0, 115), cg_tolerance=(None, None, 5))),
    "inertia angles": ("angle", with_limits(angle_tolerance=(1e-4, 1e-4, 1e-4))),
}


@pytest.fixture(scope="module")
def without_rules():
    return optimize(FREE, iterations=3000)


@pytest.mark.parametrize("name", RULES)
def test_a_rule_binds(name, without_rules):
    rule, problem = RULES[name]
    if name == "facing layers":  # without the rule, the two layers would each fill their middle
        apart = optimize(
            with_bus(plates=(Plate("Upper", 215, 10, ("bottom",)), LOWER), cg=(0, 0, 112)), iterations=3000
        )
        without_rules = apart
    assert rule in {found.rule for found in find_violations(problem, place_all(problem, without_rules.placements))}
    assert optimize(problem, iterations=12000).violations == ()


@pytest.mark.parametrize(
    "change",
    [{"cg_offset": (30, 15, 20)}, {"inertia": ((0.05, 0.01, 0.004), (0.01, 0.06, 0.002), (0.004, 0.002, 0.07))}],
    ids=["offset", "tensor"],
)
def test_a_hanging_parts_own_mass_properties_count_in_the_balance(change):
    limits = Limits(cg_tolerance=(0.1, 0.1, None), angle_tolerance=(1e-3, 1e-3, 1e-3))
    uniform = replace(with_bus(plates=(Plate("Deck", 0, 10, ("bottom",)),)), limits=limits)
    lopsided = with_parts("A", uniform, **change)
    assert not check(lopsided, optimize(uniform, iterations=3000)).valid
    assert optimize(lopsided, iterations=3000).valid
