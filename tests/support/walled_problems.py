"""A small box with walls and a small stack, for the tests of proofs, shrinking and robust layouts."""

from dataclasses import replace

from satlayout import Problem
from satlayout.model.rules import Limits
from satlayout.model.shapes import Rectangle
from satlayout.model.structure import Bus, Obstacle, Panel, Plate, Stack

SIDES = {"+X": (1, 0), "+Y": (0, 1), "-X": (-1, 0), "-Y": (0, -1)}


def wall(name, **keys):
    x, y = SIDES[name]
    frame = (200 * x, 200 * y, 150), (-x, -y, 0), (y, -x, 0)
    return Panel(name, *frame, Rectangle(400, 300), 10, ("front", "back"), external=("back",), **keys)


def block(name, xs, ys, zs):
    return Obstacle(name, [(x, y, z) for x in xs for y in ys for z in zs])


def walled_problem(*parts, sheets=None, floor=None, obstacles=(), limits=None, **rules):
    """400 × 400 × 300 mm inside. L1 is its floor. `sheets` are more keys for the floor and the walls."""
    plates = Plate("Lid", 300, 10), Plate("Floor", -10, 10, ("top",), **(sheets or {}), **(floor or {}))
    walls = [wall(name, **sheets or {}) for name in SIDES]
    bus = Bus(Rectangle(400, 400), plates, 20, (0, 0, 150), (1, 1.5, 2), panels=walls, obstacles=obstacles)
    return Problem("Walled", bus, parts, Limits(**limits or {}), **rules)


def stacked_problem(*parts, stacks=1, limits=None, **rules):
    """Each stack is 100 × 100 mm, and 200 mm long."""
    first = Stack("Stack 1", (0, 0, 0), (0, 0, 1), (1, 0, 0), 200, Rectangle(100, 100))
    row = [replace(first, name=f"Stack {k + 1}", origin=(110 * k - 55 * (stacks - 1), 0, 0)) for k in range(stacks)]
    bus = Bus(Rectangle(110 * stacks, 110), (), 1, (0, 0, 100), (0.01, 0.01, 0.005), stacks=row)
    return Problem("Stacked", bus, parts, Limits(**limits or {}), **rules)
