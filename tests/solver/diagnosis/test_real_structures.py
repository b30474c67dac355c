import math
import subprocess
import sys
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest

from satlayout import check, optimize, write_problem
from satlayout.diagnosis import impossible_layout
from satlayout.model.mass import mass_properties
from satlayout.model.placed import place_all
from satlayout.model.relaxation import relaxed
from satlayout.model.rules import Access, Cable, Distance, Fixed, HullKeepOut, Limits, Pointing, View
from satlayout.model.rules.cables import cable_lengths
from satlayout.model.rules.loads import loads
from satlayout.model.shapes import Rectangle
from satlayout.model.structure import Cutout, Frame
from tests.support.planted_problems import planted
from tests.support.shared import ROOT
from tests.support.small_problems import box, can, example
from tests.support.walled_problems import block, stacked_problem, walled_problem

UP = View((0, 0, 50), (0, 0, 1), 20)
UPRIGHT = Frame((0, 0, 0), (0, 0, 1), (1, 0, 0))
FLOOR, EAST, WEST = ("L1",), ("+X/front",), ("-X/front",)
RIBS = [block(f"Rib {k}", (x - 5, x + 5), (-200, 200), (0, 20)) for k, x in enumerate((-70, 70))]
OFF_AXIS = {"cg_target": (0, 0, None), "cg_tolerance": (5, None, None)}


def boards(count, **rules):
    return [box(f"Board {k}", 96, 90, 45, 0.2, **rules) for k in range(count)]


def with_product(problem, product):
    return replace(problem, bus=replace(problem.bus, inertia=((9, -product, 0), (-product, 9, 0), (0, 0, 9))))


IMPOSSIBLE = {
    "each layer has its reason": (
        walled_problem(can("A", 20, 420)),
        ["A fits no layer", "on +X/front, +Y/front, -X/front and -Y/front it always reaches out", "too tall", "300 mm"],
    ),
    "too wide for a wall": (walled_problem(can("A", 160, layers=("+X",))), ["too wide for +X/front and +X/back"]),
    "between ribs": (walled_problem(can("A", 70, layers=FLOOR), obstacles=RIBS), ['"Rib 0"', '"Rib 1"']),
    "a cutout": (
        walled_problem(can("A", layers=FLOOR), floor={"cutouts": [Cutout(Rectangle(240, 240), 0, 0)]}),
        ["no room on L1", "a cutout of L1"],
    ),
    "a hull": (
        walled_problem(can("A"), keep_outs=[HullKeepOut("Bay", block("Bay", *[(-290, 290)] * 3).points)]),
        ['the keep-out "Bay"'],
    ),
    "a held unit": (walled_problem(can("A", layers=FLOOR), can("Tank", 190, pose=UPRIGHT)), ["no room", "Tank"]),
    "the grid": (
        walled_problem(box("A", access=[Access((270, 0, 0), 20, 20, 20)], layers=FLOOR), floor={"grid": 200}),
        ["no insert of the grid"],
    ),
    "too wide for a stack": (stacked_problem(box("A", 104, 90, 10)), ["too wide for Stack 1", "100 × 100 mm"]),
    "too long for a stack": (stacked_problem(can("A", 40, 201)), ["too tall", "200 mm, on Stack 1"]),
    "a full stack": (stacked_problem(*boards(4, clearance=7)), ["not enough length", "201 mm", "200 mm"]),
    "two full stacks": (stacked_problem(*boards(9), stacks=2), ["405 mm", "400 mm"]),
    "pointing": (walled_problem(can("A", pointing=[Pointing((0, 0, 1), (1, 1, 0), 5)])), ["no seat", "by 40°"]),
    "two pointings": (
        walled_problem(box("A", pointing=[Pointing((0, 0, 1), (0, 0, 1)), Pointing((1, 0, 0), (0, 0, 1))])),
        ["its +z along +z and its +x along +z"],
    ),
    "one heavy unit": (walled_problem(can("A"), sheets={"max_mass": 4}), ["A has a mass of 5 kg", "4 kg at most"]),
    "all the powers": (
        walled_problem(*(can(f"Can {k}", power=9) for k in range(6)), sheets={"max_power": 10}),
        ["54 W", "50 W in all"],
    ),
    "both faces of a wall": (
        walled_problem(can("A", layers=EAST), can("B", layers=("+X/back",)), sheets={"max_mass": 8}),
        ["A and B", "10 kg", '"+X"', "8 kg"],
    ),
    "a view": (walled_problem(can("A", views=[UP])), ["The view of A is blocked", '"Lid"', '"-X"']),
    "a held unit's view": (
        walled_problem(
            can("A", layers=("L1",)),
            can("B", 5, 5, pose=Frame((0, 0, 290), (0, 0, -1), (1, 0, 0)), views=[View(*[(0, 0, 3)] * 2, 60, 0, 280)]),
        ),
        ["A", "the view of B"],
    ),
    "access": (walled_problem(can("A", access=[Access((0, 0, -70), 20, 20, 40)])), ["The access to A is blocked"]),
    "a cable": (
        walled_problem(can("A", layers=EAST), can("B", layers=WEST), cables=[Cable(("A", "B"), max_length=250)]),
        ["cable between A and B", "250 mm", "300.0 mm"],
    ),
    "a cable against a distance": (
        walled_problem(can("A"), can("B"), cables=[Cable(("A", "B"), 1, 150)], distances=[Distance(("A", "B"), 200)]),
        ["at least 200 mm", "at most 150 mm"],
    ),
    "too near in a stack": (
        stacked_problem(*boards(2), distances=[Distance(("Board 0", "Board 1"), max=40)]),
        ["45.0 mm"],
    ),
    "too far in a stack": (
        stacked_problem(*boards(2), distances=[Distance(("Board 0", "Board 1"), min=160)]),
        ["155.0 mm"],
    ),
    "held units": (walled_problem(can("A", pose=UPRIGHT), can("B", fixed=Fixed("L1", 70, 0)), can("C")), ["30.000 mm"]),
    "balance on a wall": (walled_problem(can("A", layers=EAST), limits=OFF_AXIS), ["x = 0 ± 5 mm", "30.0"]),
    "balance on either wall": (walled_problem(can("A", layers=EAST + WEST), limits=OFF_AXIS), ["30.0 mm or more"]),
    "full and dry": (
        walled_problem(can("Tank", layers=EAST, dry_mass=1), can("B", mass=9, layers=FLOOR), limits=OFF_AXIS),
        ["both full and dry in x", "4 kg that leave Tank", "150.0 mm", "9.3"],
    ),
    "a product": (
        with_product(walled_problem(can("A"), limits={"max_products": (0.5, None, None)}), 2),
        ["product of inertia xy", "0.5 kg m²"],
    ),
}
WITH_A_WAY_OUT = ["pointing", "one heavy unit", "all the powers", "a cable", "full and dry", "a product"]


@pytest.mark.parametrize("name", IMPOSSIBLE)
def test_the_reason_is_given_with_no_search(name):
    problem, words = IMPOSSIBLE[name]
    layout = optimize(problem)
    assert (layout.valid, layout.placements, layout.run.moves, layout.format) == (False, (), 0, 2)
    assert [word for word in words if word not in " ".join(layout.violations)] == [], layout.violations
    assert layout.advice


@pytest.mark.parametrize("name", WITH_A_WAY_OUT)
def test_the_change_that_is_offered_removes_the_reason(name):
    problem, _ = IMPOSSIBLE[name]
    layout = impossible_layout(problem)
    assert impossible_layout(relaxed(problem, layout.relaxation.changes)) is None
    assert layout.relaxation.changes[0].text in layout.advice[-1]


def test_a_refusal_does_not_load_numba(tmp_path):
    write_problem(IMPOSSIBLE["a view"][0], path := tmp_path / "view.json")
    code = "import sys, satlayout as s; print(s.optimize(s.read_problem(sys.argv[1])).valid, 'numba' in sys.modules)"
    printed = subprocess.check_output([sys.executable, "-c", code, path], cwd=ROOT / "solver", text=True)
    assert printed.split() == ["False", "False"]


@pytest.mark.parametrize(
    "problem",
    [
        walled_problem(can("A", 20, 420, pierces=("Lid",))),
        walled_problem(can("A", 20, 420, layers=("+X",))),
        walled_problem(can("A", 70, layers=FLOOR, pierces=("Rib 0",)), obstacles=RIBS),
        walled_problem(can("A", 65, layers=FLOOR), obstacles=RIBS),
        walled_problem(can("A", 900, 900, 900, power=900, pose=UPRIGHT), sheets={"max_mass": 1, "max_power": 1}),
        walled_problem(can("A", views=[replace(UP, through_structure=True)])),
        walled_problem(can("A", views=[replace(UP, range=150)])),
        walled_problem(can("A", 150, 400, layers=EAST)),
        stacked_problem(*boards(4, clearance=20 / 3)),
        *map(example, ("microsat", "observatory", "cubesat3u")),
    ],
)
def test_what_only_just_has_a_layout_is_not_refused(problem):
    assert impossible_layout(problem) is None


def with_nothing_to_spare(problem, layout):
    """Each unit may take only its own seat, and each limit is exactly what the layout has."""
    placed = place_all(problem, layout.placements)
    parts = [
        replace(at.part, layers=(at.layer.name,), angles=(at.at.angle,)) if at.part.is_free else at.part
        for at in placed
    ]
    full, dry = (mass_properties(problem.bus, placed, dry) for dry in (False, True))
    products = np.abs([full.products, dry.products]).max(axis=0)
    limits = Limits((full.cg + dry.cg) / 2, abs(full.cg - dry.cg) / 2, max_products=products)
    pairs = list(pairwise(placed))
    distances = [Distance((a.name, b.name), *[math.dist(a.centre, b.centre)] * 2) for a, b in pairs]
    wired = replace(problem, cables=[Cable((a.name, b.name)) for a, b in pairs])
    cables = [replace(cable, max_length=length) for cable, length in cable_lengths(wired, placed)]
    masses = {load.carrier.name: load.total for load in loads(problem, placed, "mass")}
    kinds = {
        kind: [replace(at, max_mass=masses[at.name]) for at in getattr(problem.bus, kind)]
        for kind in ("plates", "panels", "stacks")
    }
    limits = replace(limits, clearance=problem.limits.clearance)
    bus = replace(problem.bus, **kinds)
    return replace(problem, bus=bus, components=parts, limits=limits, distances=distances, cables=cables)


@pytest.mark.parametrize("seed", range(25))
def test_no_planted_layout_is_proved_impossible(seed):
    problem, layout = planted(seed, (2, 3, 8)[seed % 3], power=False)
    tight = with_nothing_to_spare(problem, layout)
    assert check(tight, layout).valid
    assert (impossible_layout(problem), impossible_layout(tight)) == (None, None)
