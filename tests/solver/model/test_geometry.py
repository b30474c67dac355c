import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.spatial.transform import Rotation

from satlayout.model.geometry import Cone, Hull, Prism, distance, distance_to_wall
from satlayout.model.shapes import Circle, Rectangle
from satlayout.model.structure import Frame

SEEDS = st.integers(0, 10**6)
Z = np.array([0.0, 0, 1])


def random_prism(random):
    shape = Circle(random.uniform(5, 50)) if random.random() < 0.5 else Rectangle(*random.uniform(10, 100, 2))
    bottom = random.choice([0, random.uniform(-60, 60)])
    return Prism.of(
        shape, *random.uniform(-70, 70, 2), random.choice([0, 30]), (bottom, bottom + random.uniform(5, 80))
    )


def as_other_kind(prism, turn):
    """The same body, turned, in a form that the short cut for parallel prisms does not take."""
    if not prism.rounding:
        return Hull(prism.rim_points() @ turn.T)
    return Cone(turn @ [*prism.corners[0], prism.bottom], turn @ Z, 0, prism.rounding, prism.top - prism.bottom)


@settings(max_examples=300)
@given(SEEDS)
def test_at_any_attitude_the_distance_is_that_found_in_plan_and_never_more(seed):
    random = np.random.default_rng(seed)
    a, b, turn = random_prism(random), random_prism(random), Rotation.random(rng=random).as_matrix()
    exact, found = distance(a, b), distance(as_other_kind(a, turn), as_other_kind(b, turn))
    assert exact - 1e-6 - 1e-3 * max(-exact, 0) <= found <= exact + 1e-9


@settings(max_examples=100)
@given(SEEDS, st.sampled_from([-2e-3, -5e-4, 0, 1e-6, 2e-3]))
def test_bodies_that_all_but_touch_are_measured_to_far_less_than_the_slack(seed, gap):
    random = np.random.default_rng(seed)
    turn, tilted = (Rotation.random(rng=random).as_matrix() for _ in range(2))
    body = replace(random_prism(random), axes=turn @ tilted)
    floor = -float(body.reach(-turn[:, 2])) - gap
    slab = Prism.of(Rectangle(2000, 2000), 0, 0, 0, (floor - 20, floor), turn)
    assert distance(body, slab) == pytest.approx(gap, abs=2e-5)


def test_crossed_cylinders_and_a_tilted_one_beside_the_endless_column():
    column = Prism(np.zeros((1, 2)), 30, -math.inf, math.inf)
    lying = Frame((0, 55, 7000), (1, 0, 0.3), (0, 1, 0)).prism(Circle(20), (-100, 100))
    assert distance(lying, column) == pytest.approx(5, abs=1e-6)
    assert distance(replace(column, rounding=38), lying) == pytest.approx(-3, abs=1e-3)


def test_a_wide_cone_is_measured_near_its_apex():
    corner = Hull(np.array([[100, 0, 0], [200, 0, -50], [200, 50, -50], [200, -50, -90.0]]))
    assert distance(Cone(np.zeros(3), Z, 89, 0, 10_000), corner) == pytest.approx(
        100 * math.sin(math.radians(1)), abs=1e-5
    )


@given(SEEDS)
def test_a_tilted_cylinder_is_as_near_a_round_wall_as_the_nearest_point_of_its_rims(seed):
    random = np.random.default_rng(seed)
    body = Frame(random.uniform(-50, 50, 3), random.normal(size=3), random.normal(size=3)).prism(Circle(40), (0, 30))
    sampled = 300 - np.hypot(*body.rim_points(20_000)[:, :2].T).max()
    assert distance_to_wall(body, Circle(300)) == pytest.approx(sampled, abs=1e-5)
