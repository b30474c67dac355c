"""Any number of units on three decks and four walls, about a third full, with every kind of rule."""

from __future__ import annotations

import math
import random
from dataclasses import replace
from typing import Any

from satlayout import Problem
from satlayout.model.component import Component
from satlayout.model.objectives import Objective
from satlayout.model.rules import Access, Cable, Distance, KeepOut, Limits, Pointing, View
from satlayout.model.shapes import Circle, Rectangle
from satlayout.model.structure import Bus, Cutout, Obstacle, Panel, Plate

FULLNESS = 0.33  # of the eight inner faces
AXES = ((1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0))
THICKNESS = 20.0


def walled(count: int) -> Problem:
    dice = random.Random(count)
    parts = tuple(_unit(dice, number) for number in range(count))
    side = math.sqrt(sum(part.footprint.area for part in parts) / FULLNESS / 8) + 150
    mass, power = sum(part.mass for part in parts), sum(part.power for part in parts)
    inner = [part.name for part in parts if not part.layers]
    pairs = dict.fromkeys((a, b) for a, b in (sorted(dice.sample(inner, 2)) for _ in range(count * 3 // 2)))
    cables = [Cable(pair, dice.randint(1, 6), 0.8 * side if k % 20 == 0 else None) for k, pair in enumerate(pairs)]
    distances = [Distance((inner[k], inner[k + 1]), min=0.4 * side) for k in range(0, len(inner) - 1, 15)]
    limits = Limits(
        cg_target=(0, 0, side / 2),
        cg_tolerance=(10, 10, side / 8),
        clearance=5,
        max_hot_per_layer=count // 30 + 1,
        max_products=(2e-9 * mass * side**2,) * 3,
    )
    valve = KeepOut("Valves", Circle(side / 12), side / 4, -side / 4, (0, side / 4))
    return Problem(
        f"{count} units on decks and walls",
        _bus(side, mass, power),
        parts,
        limits,
        (valve,),
        tuple(distances),
        cables=tuple(cables),
        objective=Objective(inertia=2, harness=1),
    )


def _bus(side: float, mass: float, power: float) -> Bus:
    loads: dict[str, Any] = {"max_mass": 0.4 * mass, "max_power": 0.35 * power}
    hatch = Cutout(Circle(side / 15), -side / 4, side / 4)
    plates = (
        Plate("Top", side, THICKNESS, ("bottom",), **loads),
        Plate("Middle", side / 2, THICKNESS, ("top", "bottom"), cutouts=(hatch,), **loads),
        Plate("Base", -THICKNESS, THICKNESS, ("top",), grid=10, **loads),
    )
    walls = tuple(
        Panel(
            f"Wall {number + 1}",
            (x * side / 2, y * side / 2, side / 2),
            (-x, -y, 0),
            (0, 0, 1),
            Rectangle(side, side),
            THICKNESS,
            ("front", "back"),
            external=("back",),
            **loads,
        )
        for number, (x, y) in enumerate(((1, 0), (0, 1), (-1, 0), (0, -1)))
    )
    posts = tuple(
        Obstacle(
            f"Post {x:+} {y:+}",
            tuple((x * (side / 2 - a), y * (side / 2 - b), z) for a in (0, 30) for b in (0, 30) for z in (0, side)),
        )
        for x in (-1, 1)
        for y in (-1, 1)
    )
    moment = 0.25 * mass * side**2 * 0.25e-6
    inertia = ((moment, 0, 0), (0, moment, 0), (0, 0, moment))
    return Bus(Rectangle(side, side), plates, 0.25 * mass, (0, 0, side / 2), inertia, panels=walls, obstacles=posts)


def _unit(dice: random.Random, number: int) -> Component:
    length, width, height = dice.uniform(80, 220), dice.uniform(60, 150), dice.uniform(30, 120)
    footprint = Circle(width / 2) if number % 5 == 0 else Rectangle(length, width)
    mass = footprint.area * height * dice.uniform(0.5, 1.5) * 1e-6
    part = Component(f"Unit {number + 1}", footprint, height, mass, power=dice.choice((0, 2, 10)))
    if number % 15 == 1:
        sight = View((0, 0, height / 2), AXES[2], 25)
        return replace(part, layers=tuple(f"Wall {k}/back" for k in (1, 2, 3, 4)), views=(sight,))
    rules: list[tuple[int, dict[str, Any]]] = [
        (6, {"pointing": (Pointing(AXES[2], dice.choice(AXES), 0, True),)}),
        (4, {"access": (Access((0, -width / 2 - 20, 0), width / 2, 40, height),)}),
        (3, {"connector": (0, -width / 2, 0)}),
        (25, {"dry_mass": 0.3 * mass}),
        (12, {"hot": True, "thermal_radius": 120}),
    ]
    return replace(part, **{key: value for every, rule in rules if number % every == 0 for key, value in rule.items()})
