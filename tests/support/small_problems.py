"""Small problems for the tests of the paper's stages and of the studies."""

from satlayout import Layout, Problem, read_problem
from satlayout.examples import example_path
from satlayout.model.component import Component
from satlayout.model.layout import Placement
from satlayout.model.rules import Limits
from satlayout.model.shapes import Circle, Rectangle
from satlayout.model.structure import Bus, Plate

ROUND = Circle(300)
ONE_DECK = (Plate("Deck", 0, 10, ("top",)),)
TWO_SIDED_DECK = (Plate("Deck", 0, 10, ("top", "bottom")),)


def example(name):
    return read_problem(example_path(name))


def can(name, radius=50, height=100, mass=5, **rules):
    return Component(name, Circle(radius), height, mass, **rules)


def box(name, length=160, width=80, height=100, mass=5, **rules):
    return Component(name, Rectangle(length, width), height, mass, **rules)


def small_problem(*parts, outline=ROUND, plates=ONE_DECK, column=0, limits=None, **rules):
    bus = Bus(outline, plates, mass=20, cg=(0, 0, 5), inertia=(1, 1.5, 2), column_radius=column)
    return Problem("Small", bus, parts, Limits(**limits or {}), **rules)


def mixed_problem(**options):
    """Four boxes and two cans on one deck."""
    boxes = (box(f"Box {k}", mass=3 + k) for k in range(4))
    return small_problem(*boxes, can("Can 1"), can("Can 2", mass=9), **options)


def layout_at(**spots):
    return Layout(tuple(Placement(name, "L1", *spot) for name, spot in spots.items()))
