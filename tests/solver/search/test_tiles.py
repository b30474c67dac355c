"""Full decks, coarse grids and stacks, against the best of all arrangements."""

import itertools
import random
from dataclasses import replace

import pytest

from satlayout import Layout, Problem, check, optimize, read_problem
from satlayout.model.layout import Placement
from satlayout.model.objectives import Objective
from satlayout.model.rules import Cable, Distance, Fixed, KeepOut, Limits, View
from satlayout.model.shapes import Rectangle
from satlayout.model.structure import Bus, Panel, Plate, Stack
from satlayout.monitor import Monitor
from satlayout.search.tiles import search_tiles, tiles_share
from tests.support.shared import shared_file
from tests.support.small_problems import box, example, small_problem

BOTH = Objective(inertia=1, harness=2)


def wired(problem, seed, objective=BOTH):
    dice = random.Random(seed)
    pairs = [pair for pair in itertools.combinations(problem.index, 2) if dice.random() < 0.6]
    return replace(problem, cables=[Cable(pair, dice.randint(1, 9)) for pair in pairs], objective=objective)


def tiled(problem, iterations=2000, threads=1):
    assert tiles_share(problem)
    monitor = Monitor.of(iterations=iterations)
    return search_tiles(problem, monitor, monitor.budget, seed=0, threads=threads)[0]


def least_score(problem, arrangements):
    layouts = (check(problem, Layout(tuple(placements))) for placements in arrangements)
    return min(layout.score for layout in layouts if layout.valid)


def squares(count):
    return [box(f"U{k}", 100, 100, 40 + 10 * k, 1 + k, angles=(0,), connector=(10 * k, 0, 0)) for k in range(count)]


def in_slots(problem, layer, slots):
    for order in itertools.permutations(slots, len(problem.components)):
        yield [Placement(name, layer, *slot) for name, slot in zip(problem.index, order, strict=True)]


@pytest.mark.parametrize(
    "rules",
    [
        {},
        {"limits": {"cg_tolerance": (3, 3, None)}},
        {"limits": {"max_products": (0.004, None, None)}},
        {"distances": (Distance(("U3", "U4"), min=200),)},
    ],
)
def test_a_full_deck_with_a_blocked_corner_gets_the_best_of_all_arrangements(rules):
    corner = KeepOut("Corner", Rectangle(100, 100), 100, 50, (0, 500))
    problem = wired(small_problem(*squares(5), outline=Rectangle(300, 200), keep_outs=(corner,), **rules), 1)
    slots = [(x, y) for x in (-100, 0, 100) for y in (-50, 50)][:5]
    assert tiled(problem).score == pytest.approx(least_score(problem, in_slots(problem, "L1", slots)))


def test_a_coarse_grid_on_an_oblique_panel_gets_the_best_of_all_arrangements():
    panel = Panel("Shelf", (20, 0, 0), (1, 2, 3), (1, 0, 0), Rectangle(600, 120), 5, ("front",), grid=120)
    bus = Bus(Rectangle(2000, 2000), (), 5, (0, 0, 0), (1, 1, 1), panels=(panel,))
    problem = wired(Problem("", bus, squares(4), Limits(clearance=4)), 2)
    slots = [(120 * k, 0) for k in range(-2, 3)]
    assert tiled(problem).score == pytest.approx(least_score(problem, in_slots(problem, "Shelf/front", slots)))


def test_a_full_stack_with_a_locked_camera_gets_the_best_of_all_orders():
    heights = (10, 25, 14, 31, 8)
    boards = [box(f"B{k}", 96, 90, height, 0.1 + k / 20, angles=(0,)) for k, height in enumerate(heights)]
    end = sum(heights) + 3 * len(heights)
    camera = box("Camera", 96, 90, 40, fixed=Fixed("Rods", end + 20, 0), views=(View((0, 0, 20), (0, 0, 1), 20),))
    stack = Stack("Rods", (0, 0, 0), (0, 0, 1), (1, 0, 0), end + 40, Rectangle(96, 90))
    bus = Bus(Rectangle(100, 100), (), 0.3, (0, 0, 50), (0, 0, 0), stacks=(stack,))
    problem = wired(Problem("", bus, (*boards, camera), Limits(clearance=3)), 3)

    def stacked(order):
        tops = itertools.accumulate(part.height + 3 for part in order)
        placed = [Placement(at.name, "Rods", top - 3 - at.height / 2, 0) for at, top in zip(order, tops, strict=True)]
        return [*placed, Placement("Camera", "Rods", end + 20, 0)]

    assert tiled(problem).score == pytest.approx(least_score(problem, map(stacked, itertools.permutations(boards))))


def test_units_of_several_sizes_fill_two_faces_to_the_last_millimetre_and_each_keeps_its_load():
    sizes = [(200, 200), (200, 100), (200, 100), (100, 200), (300, 100), *[(100, 100)] * 11]
    parts = [box(f"U{k}", *size, mass=1 + k % 4) for k, size in enumerate(sizes)]
    plates = Plate("Upper", 300, 10, ("top",), max_mass=18), Plate("Lower", 0, 10, ("bottom",), max_mass=24)
    problem = wired(small_problem(*parts, outline=Rectangle(400, 300), plates=plates), 4)
    brief, longer = tiled(problem, 300), optimize(problem, iterations=8000, threads=1)
    assert longer.valid
    assert longer.score < brief.score


def test_a_count_of_iterations_gives_one_layout_on_any_number_of_threads():
    problem = wired(small_problem(*squares(12), outline=Rectangle(400, 300)), 5)
    assert tiled(problem, 300, threads=1) == tiled(problem, 300, threads=3)


@pytest.mark.parametrize("name", ["case1", "box_rules", "microsat"])
def test_problems_with_room_to_slide_are_left_to_the_other_search(name):
    assert not tiles_share(example(name))


@pytest.mark.parametrize(("name", "optimum"), [("nug12", 28.9), ("row_p15", 6.305)])
def test_the_proved_optima_of_two_outside_benchmarks_are_reached(name, optimum):
    layout = optimize(read_problem(shared_file(f"cases/{name}.json")), iterations=15_000, threads=1)
    assert (layout.valid, layout.score) == (True, pytest.approx(optimum))


def cut_up(dice, length, width, count):
    if count == 1:
        return [(length, width)]
    share, first = dice.uniform(0.35, 0.65), count // 2
    length, width = max(length, width), min(length, width)
    return cut_up(dice, length * share, width, first) + cut_up(dice, length * (1 - share), width, count - first)


@pytest.mark.parametrize("seed", range(3))
def test_decks_that_are_cut_into_their_units_are_put_together_again(seed):
    """They are 95 % full with the clearance, and one has a corner kept free."""
    dice = random.Random(seed)
    pieces = cut_up(dice, 600, 500, 9) + cut_up(dice, 600, 380, 7) + cut_up(dice, 450, 120, 2)
    parts = [box(f"U{k}", 0.975 * a - 4, 0.975 * b - 4, mass=dice.uniform(1, 5)) for k, (a, b) in enumerate(pieces)]
    plates = Plate("Upper", 300, 10, ("top",)), Plate("Lower", 0, 10, ("top",))
    corner = KeepOut("Corner", Rectangle(146, 116), 229, 194, (10, 200))
    rules = {"keep_outs": (corner,), "limits": {"clearance": 4, "cg_tolerance": (15, 15, None)}}
    assert optimize(small_problem(*parts, outline=Rectangle(604, 504), plates=plates, **rules), iterations=60_000).valid
