import itertools
import math

import numpy as np
import pytest

from satlayout import check
from satlayout.bounds import lower_bound
from satlayout.bounds.rents import RINGS, Ground
from satlayout.model.layout import Layout, Placement
from satlayout.model.mass import constant_inertia
from satlayout.model.shapes import Circle, Rectangle
from tests.support.small_problems import TWO_SIDED_DECK, box, can, small_problem

GROUND = Ground(column=60, last_radius=260, wall=300)
RENTS = np.random.default_rng(1).uniform(0, 100, (RINGS, 3))
SHAPES = [Circle(45), GROUND.claim(Rectangle(130, 70)), GROUND.claim(Rectangle(41, 200))]
BALANCED = {"cg_tolerance": (10, 10, None)}


def rent_by_summing(shape, x, y, cells=300):
    length, width = (2 * shape.radius,) * 2 if isinstance(shape, Circle) else (shape.length, shape.width)
    ticks = (np.arange(cells) + 0.5) / cells - 0.5
    u, v = np.meshgrid(ticks * length, ticks * width)
    inside = np.hypot(u, v) <= (shape.rounding or math.inf)
    squares = ((u + x) ** 2 + (v + y) ** 2)[inside]
    return shape.area * np.array([np.interp(squares, GROUND.radii**2, [*rents, 0]).mean() for rents in RENTS.T])


def test_the_ground_is_worth_its_rent_summed():
    squares = np.linspace(60**2, 300**2, 100_001)
    summed = math.pi * np.trapezoid(np.interp(squares, GROUND.radii**2, [*RENTS[:, 0], 0]), squares)
    assert GROUND.areas @ RENTS[:, 0] == pytest.approx(summed)


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("mass", [5, 50])
def test_no_place_is_cheaper_than_the_proved_least_and_some_place_is_nearly_as_cheap(shape, mass):
    least = GROUND.least_costs(shape, np.array([mass]), RENTS, GROUND.table(RENTS))[0]
    half = np.abs(shape.corners[0])
    turns = np.linspace(0, math.pi / 2, 1 if isinstance(shape, Circle) else 5)
    gaps = np.linspace(60, 240, 25)[:, None, None] * np.column_stack([np.cos(turns), np.sin(turns)])
    corners = gaps.reshape(-1, 2) + half + shape.rounding * np.array([1, 0])
    places = [
        *corners,
        *((x * 0, y) for x, y in corners if y >= half[1] + 60),
        *((x, 0) for x, _ in corners[:: len(turns)]),
    ]
    inside = [at for at in places if math.hypot(*(at + half)) + shape.rounding <= 300]
    costs = np.min([mass * (x * x + y * y) + rent_by_summing(shape, x, y, 120) for x, y in inside], axis=0)
    assert (least <= costs * 1.001).all()
    assert (least > 0.8 * costs).all()


def least_by_trying_everything(problem, pitch):
    """Three units, at every point of a lattice and every angle and face. Verification confirms the best."""
    ticks = np.arange(-150, 151, pitch)
    options = []
    for part in problem.components:
        angles = (0,) if isinstance(part.footprint, Circle) else (0, 90)
        rows = []
        for x, y, angle, side in itertools.product(ticks, ticks, angles, range(len(problem.bus.layers))):
            half = abs(part.footprint.corners[0])[:: -1 if angle else 1]
            if math.hypot(*np.maximum(np.abs([x, y]) - half, 0)) - part.footprint.rounding >= problem.bus.column_radius:
                z = problem.bus.layers[side].centre(0, 0, part.height)[2]
                rows.append((x, y, z, angle, side, *half, part.footprint.rounding))
        options.append(np.array([row for row in rows if math.hypot(*row[:2]) <= 130]))

    def apart(a, b):
        gaps = abs(a[..., :2] - b[..., :2]) - a[..., 5:7] - b[..., 5:7]
        clear = (gaps.max(axis=-1) >= 0) & (np.linalg.norm(gaps.clip(0), axis=-1) >= a[..., 7] + b[..., 7])
        return clear | (a[..., 4] != b[..., 4])

    (ma, mb, mc), total, bus = (part.mass for part in problem.components), problem.total_mass, problem.bus
    b, c = options[1][:, None], options[2][None]
    moment, pair_fits = mb * b[..., :3] + mc * c[..., :3] + bus.mass * np.array(bus.cg), apart(b, c)
    squares = mb * (b[..., :3] ** 2).sum(axis=-1) + mc * (c[..., :3] ** 2).sum(axis=-1)
    best = math.inf, ()
    for a in options[0][(options[0][:, 0] >= 0) & (options[0][:, 1] >= 0)]:
        cg = (moment + ma * a[:3]) / total
        valid = pair_fits & apart(a, b) & apart(a, c) & (abs(cg[..., :2]) <= 10).all(axis=-1)
        spread = np.where(valid, squares + ma * a[:3] @ a[:3] - total * (cg**2).sum(axis=-1), np.inf)
        j, k = np.unravel_index(spread.argmin(), spread.shape)
        if spread[j, k] < best[0]:
            best = spread[j, k], (a, options[1][j], options[2][k])
    rows = zip(problem.components, best[1], strict=True)
    return check(problem, Layout([Placement(p.name, f"L{int(at[4]) + 1}", at[0], at[1], at[3]) for p, at in rows]))


@pytest.mark.parametrize(
    "problem",
    [
        small_problem(can("A", 60), can("B", 60), can("C", 60), column=20, limits=BALANCED),
        small_problem(box("A", 120, 80), box("B", 80, 80), can("C", 40, mass=9), column=40, limits=BALANCED),
        small_problem(box("A", 120, 80), can("B", 60), can("C", 60), column=20, limits=BALANCED, plates=TWO_SIDED_DECK),
    ],
    ids=["cans", "mixed", "two faces"],
)
def test_it_lies_between_the_fluid_bound_and_an_exhaustive_search(problem):
    best = least_by_trying_everything(problem, 20)
    assert best.valid
    assert lower_bound(problem, quick=True) < lower_bound(problem) <= best.inertia_sum


@pytest.mark.parametrize("count", [2, 4, 6])
def test_it_is_just_under_the_optimum_of_cans_that_all_touch_the_column(count):
    cans = [can(f"Can {k}") for k in range(count)]
    problem = small_problem(*cans, column=50, limits={"cg_tolerance": (0, 0, None)})
    spots = [(100 * math.cos(k * math.tau / count), 100 * math.sin(k * math.tau / count)) for k in range(count)]
    best = check(problem, Layout([Placement(part.name, "L1", *at) for part, at in zip(cans, spots, strict=True)]))
    assert best.valid
    assert 0 <= best.inertia_sum - lower_bound(problem) < 0.02 * (best.inertia_sum - constant_inertia(problem))
