import math
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest

from satlayout.model.geometry import distance
from satlayout.model.held import cut_by_resizing, least_factor
from satlayout.model.shapes import Circle, Polygon, Rectangle
from satlayout.model.structure import Cutout, Frame, Panel
from tests.support.small_problems import can
from tests.support.walled_problems import block, wall, walled_problem


def with_panels(problem, *panels, **keys):
    return replace(problem, bus=replace(problem.bus, panels=panels, **keys))


def test_a_wall_moves_and_stretches_and_its_cutouts_keep_their_size():
    problem = walled_problem(sheets={"cutouts": [Cutout(Circle(10), 100, 40)]})
    east = problem.with_outline(0.5).bus.panels[0]
    assert east.origin == pytest.approx((100, 0, 150))
    assert (east.outline, east.thickness) == (Rectangle(200, 300), 10)
    assert east.cutouts == (Cutout(Circle(10), 50, 40),)


@pytest.mark.parametrize(
    ("changes", "bounds"),
    [
        ({"x_axis": (0, 0, 1), "outline": Rectangle(300, 400)}, [[100, -100, 0], [110, 100, 300]]),
        ({"outline": Rectangle(420, 300)}, [[100, -110, 0], [110, 110, 300]]),
        ({"origin": (190, 0, 150), "outline": Rectangle(380, 300)}, [[90, -90, 0], [100, 90, 300]]),
        ({"origin": (200, 100, 150), "outline": Rectangle(100, 300)}, [[100, 25, 0], [110, 75, 300]]),
        (
            {"origin": (200, 200, 0), "outline": Polygon([(0, 0), (400, 0), (0, 300)])},
            [[100, -100, 0], [110, 100, 300]],
        ),
        ({"origin": (100, 0, 150)}, [[100, -200, 0], [110, 200, 300]]),
    ],
    ids=["turned", "over the corners", "inside the outline", "part of a side", "a triangle", "no wall"],
)
def test_every_kind_of_wall_follows(changes, bounds):
    problem = with_panels(walled_problem(), replace(wall("+X"), **changes))
    assert problem.with_outline(0.5).bus.panels[0].body.bounds == pytest.approx(np.array(bounds))


@pytest.mark.parametrize(
    ("xs", "ys", "moved"),
    [
        ((170, 200), (170, 200), [[70, 70], [100, 100]]),
        ((180, 200), (70, 90), [[80, 30], [100, 50]]),
        ((180, 200), (-200, 200), [[80, -100], [100, 100]]),
        ((-200, 200), (35, 45), [[-100, 15], [100, 25]]),
        ((20, 60), (20, 60), [[20, 20], [60, 60]]),
    ],
    ids=["a post", "a bracket", "a rib along", "a beam across", "on no wall"],
)
def test_the_obstacles_that_touch_a_wall_go_with_it(xs, ys, moved):
    problem = walled_problem(obstacles=[block("It", xs, ys, (0, 50))])
    assert problem.with_outline(0.5).bus.obstacles[0].body.bounds[:, :2] == pytest.approx(np.array(moved))


def test_oblique_walls_still_meet():
    corners = np.array([(300 * math.cos(k * math.tau / 6), 300 * math.sin(k * math.tau / 6), 0) for k in range(7)])
    walls = [
        Panel(f"Wall {k}", (a + b) / 2, -(a + b), b - a, Rectangle(300, 200), 5, ("front",))
        for k, (a, b) in enumerate(pairwise(corners))
    ]
    bus = with_panels(walled_problem(), *walls, outline=Polygon(corners[:6, :2])).with_outline(1.4).bus
    assert [panel.outline.length for panel in bus.panels] == pytest.approx([420] * 6)
    assert distance(bus.panels[0].body, bus.panels[1].body) == pytest.approx(0, abs=1e-6)


def test_the_outline_is_kept_from_cutting_what_is_held():
    inside = can("Wheel", pose=Frame((100, 0, 0), (0, 0, 1), (1, 0, 0)))
    outside = can("Boom", pose=Frame((210, 0, 150), (1, 0, 0), (0, 1, 0)))
    problem = walled_problem(inside, outside)
    assert least_factor(problem) == pytest.approx(0.75, abs=1e-3)
    assert [cut_by_resizing(problem, factor) for factor in (0.7, 0.8, 1.1)] == [["Wheel"], [], ["Boom"]]
