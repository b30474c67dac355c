"""Problems with random outlines, scales and rules, each built around a layout that is known to be valid."""

import math
import random
from collections import Counter
from dataclasses import replace

import numpy as np

from satlayout import Layout, Problem, check
from satlayout.model.component import Component, Fixed
from satlayout.model.layout import Placement
from satlayout.model.mass import mass_properties
from satlayout.model.placed import place, place_all
from satlayout.model.rules import Distance, KeepOut, Limits
from satlayout.model.shapes import Circle, Polygon, Rectangle
from satlayout.model.structure import Bus, Plate
from satlayout.model.verify import placement_violations

FACES = (("top",), ("bottom",), ("top", "bottom"))


def problem_with_layout(seed, most_parts=14):
    dice = random.Random(seed)
    size = 10 ** dice.uniform(1.5, 3.5)
    bus = _bus(dice, size)
    zones = [_keep_out(dice, size, f"Zone {k}") for k in range(dice.choice((0, 0, 1, 2)))]
    problem = Problem("Random", bus, (), Limits(clearance=dice.choice((0, 0, 0.02 * size))), zones)
    placed, wanted = [], dice.randint(2, most_parts)
    for attempt in range(40 * most_parts):
        part, at = _part(dice, size, bus, f"Part {attempt}")
        larger = replace(problem, components=(*problem.components, part))
        if not placement_violations(larger, [*placed, place(larger, at)]):
            problem, placed = larger, [*placed, place(larger, at)]
        if len(placed) == wanted:
            break
    problem = replace(problem, limits=_limits(dice, size, problem, placed), distances=_distances(dice, placed))
    return problem, check(problem, Layout(tuple(item.at for item in placed)))


def spoiled(problem, layout, seed):
    """The layout with one part moved, turned or put on another layer, by much or by very little."""
    dice, placements = random.Random(seed), list(layout.placements)
    index = dice.randrange(len(placements))
    at, step = placements[index], 10 ** dice.uniform(-3.5, 2.5)
    placements[index] = dice.choice(
        (
            replace(at, x=at.x + dice.uniform(-step, step), y=at.y + dice.uniform(-step, step)),
            replace(at, x=at.x * dice.uniform(0.5, 2), y=at.y * dice.uniform(0.5, 2)),
            replace(at, angle=at.angle + dice.choice((90, 180, 30, 0.5))),
            replace(at, layer=dice.choice(problem.bus.layers).name),
        )
    )
    place_all(problem, placements)
    return Layout(tuple(placements))


def _bus(dice, size):
    sides = dice.randint(3, 8)
    turns = [(k + dice.uniform(-0.25, 0.25)) * math.tau / sides for k in range(sides)]
    polygon = Polygon([(1.3 * size * math.cos(turn), size * math.sin(turn)) for turn in turns])
    outline = dice.choice((Circle(size), Rectangle(2 * size, size * dice.uniform(1, 2)), polygon))
    plates, z = [], dice.uniform(-size, size)
    for number in range(dice.randint(1, 3)):
        plates.append(Plate(f"Plate {number}", z, 0.02 * size, dice.choice(FACES)))
        z += size * dice.uniform(0.4, 0.9)
    mass = dice.choice((0, 1, 30)) * _typical_mass(size)
    inertia = [mass * size**2 * 1e-6 * dice.uniform(0.3, 0.5) for _ in range(3)]
    cg = (dice.uniform(-0.05, 0.05) * size, dice.uniform(-0.05, 0.05) * size, z / 2)
    return Bus(outline, plates, mass, cg, inertia, dice.choice((0, 0, 0.15 * size)))


def _typical_mass(size):
    return (size / 300) ** 3


def _footprint(dice, size):
    box = Rectangle(size * dice.uniform(0.15, 0.8), size * dice.uniform(0.15, 0.5))
    return dice.choice((box, box, Circle(size * dice.uniform(0.08, 0.3))))


def _keep_out(dice, size, name):
    x, y, z = (dice.uniform(-size, size) for _ in range(3))
    return KeepOut(name, _footprint(dice, size), x, y, (z, z + dice.uniform(0.2, 2) * size), dice.choice((0, 25)))


def _part(dice, size, bus, name):
    def sometimes(value, chance=0.2, otherwise=None):
        return value if dice.random() < chance else otherwise

    layer, x, y = dice.choice(bus.layers).name, dice.uniform(-size, size), dice.uniform(-size, size)
    angles = sometimes(dice.choice(((0,), (30, 120), (45, 90, 200))), otherwise=(0, 90, 180, 270))
    lock, mass = (
        sometimes(Fixed(layer, x, y, dice.uniform(0, 360)), 0.1),
        _typical_mass(size) * 10 ** dice.uniform(-1, 1),
    )
    spread = np.array([[dice.uniform(-1, 1) for _ in range(3)] for _ in range(3)])
    moments = spread @ spread.T * mass * (0.05 * size) ** 2 * 1e-6
    part = Component(
        name,
        _footprint(dice, size),
        size * dice.uniform(0.1, 0.45),
        mass,
        cg_offset=sometimes([dice.uniform(-0.04, 0.04) * size for _ in range(3)], otherwise=(0, 0, 0)),
        inertia=sometimes(moments.trace() * np.eye(3) - moments),
        angles=angles,
        layers=sometimes(sorted({layer, dice.choice(bus.layers).name})),
        fixed=lock,
        clearance=sometimes(0.05 * size, otherwise=0),
        thermal_radius=sometimes(0.35 * size, otherwise=0),
        hot=dice.random() < 0.25,
    )
    return part, Placement(name, layer, x, y, lock.angle if lock else dice.choice(angles))


def _limits(dice, size, problem, placed):
    whole = mass_properties(problem.bus, placed)
    tolerances = [dice.choice((None, 0.01 * size, 0.05 * size)) for _ in range(3)]
    hot = Counter(item.layer.name for item in placed if item.part.hot)
    return replace(
        problem.limits,
        cg_target=[centre + dice.uniform(-0.005, 0.005) * size for centre in whole.cg],
        cg_tolerance=tolerances,
        angle_tolerance=[dice.choice((None, angle + 0.03)) for angle in whole.angles],
        max_hot_per_layer=dice.choice((None, max(hot.values(), default=0))),
    )


def _distances(dice, placed):
    rules = []
    for _ in range(dice.choice((0, 1, 3)) if len(placed) > 1 else 0):
        a, b = dice.sample(placed, 2)
        apart = float(np.linalg.norm(a.centre - b.centre))
        bounds = dice.choice(((0.9 * apart, None), (None, 1.1 * apart), (0.8 * apart, 1.2 * apart)))
        rules.append(Distance((a.name, b.name), *bounds))
    return rules
