"""A small satellite with every kind of structure, and a valid layout of it."""

from satlayout import Layout, Problem
from satlayout.model.component import Component, Fixed
from satlayout.model.layout import Placement
from satlayout.model.shapes import Circle, Polygon, Rectangle
from satlayout.model.structure import Bus, Cutout, Frame, Obstacle, Panel, Plate, Stack

HOLES = (Cutout(Rectangle(40, 20.1), 60, -50, 33.3), Cutout(Circle(1 / 3 + 10), -70, 0))
RIB = ((290, 290, 0), (290, 290, 500), (250, 290, 0), (250, 290, 500), (290, 250.5, 0), (290, 250.5, 500))
BUS = Bus(
    Rectangle(580, 580),
    (
        Plate("Top", 500, 10, ("top", "bottom"), external=("top",)),
        Plate("Mid", 200, 10, ("top",)),
        Plate("Base", -10, 10, ("top",), cutouts=HOLES),
    ),
    20,
    (0, 0, 250),
    (2, 2, 1),
    panels=(
        Panel(
            "+X", (290, 0, 250), (-1, 0, 0), (0, -1, 0), Rectangle(580, 500), 8, ("front", "back"), external=("back",)
        ),
        Panel(
            "Shelf, slanted",
            (-150, 1 / 3, 360),
            (0, 1, 3),
            (2, 0.1, 0),
            Circle(100),
            5,
            ("front", "back"),
            cutouts=HOLES,
        ),
        Panel("Gusset", (0, -280, 100), (0, 1, 0), (1, 0, 0), Polygon(((-60, -60), (60, -60), (0, 70))), 3),
    ),
    stacks=(Stack("Boards", (150, 150, 0), (0, 0, 1), (0, 1, 0), 190, Rectangle(97, 91)),),
    obstacles=(Obstacle("Rib", RIB),),
)
BLOCK, BOARD = Rectangle(50, 30), Rectangle(96, 90)
PARTS = (
    Component("Inside", BLOCK, 20, 1, layers=("+X",)),
    Component("Outside", BLOCK, 20, 1, layers=("+X/back", "L1")),
    Component("Under", BLOCK, 20, 1, angles=(17,), layers=("Shelf, slanted/back",)),
    Component("First board", BOARD, 12, 0.1, fixed=Fixed("Boards", 6, 0, 180)),
    Component("Second board", BOARD, 15, 0.1),
    Component("Tank", Circle(60), 300, 5, clearance=2, layers=("Base",), pierces=("Mid",)),
    Component("Wheel", Circle(40), 30, 2, pose=Frame((100, -150, 300.1), (1, 0, 1.5), (0, 3, 0))),
)
PROBLEM = Problem("Every structure", BUS, PARTS)
LAYOUT = Layout(
    (
        Placement("Inside", "+X/front", 10, 100, 90),
        Placement("Outside", "+X/back", -30, 5, 0),
        Placement("Under", "Shelf, slanted/back", 0, 30, 17),
        Placement("First board", "Boards", 6, 0, 180),
        Placement("Second board", "Boards", 40, 0, 0),
        Placement("Tank", "L4", -150, -190, 0),
    )
)
