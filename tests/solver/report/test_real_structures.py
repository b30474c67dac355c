"""The report on panels, stacks, held components, cables and heat."""

import base64
import io
import re
from dataclasses import replace

import numpy as np
import pytest
from PIL import Image

from satlayout import Layout
from satlayout.model.geometry import Prism
from satlayout.model.layout import Placement
from satlayout.model.placed import place_all
from satlayout.model.rules import RULES, Cable, HullKeepOut, View
from satlayout.model.shapes import Circle, Rectangle
from satlayout.model.structure import Cutout, Frame, Obstacle, Panel, Stack
from satlayout.report.heat import draw_heat
from satlayout.report.page import render_report
from satlayout.report.plans import draw_plan
from satlayout.report.scene import Scene
from satlayout.report.views import ABOVE, BELOW
from tests.support.pages import MARKUP, Page
from tests.support.planted_problems import planted
from tests.support.small_problems import box, can, small_problem

WALL = Panel(
    *("Wall", (300, 0, 210), (-1, 0, 0), (0, -1, 0), Rectangle(600, 400), 10, ("front", "back")),
    external=("back",),
    cutouts=(Cutout(Rectangle(40, 20), -200, 100),),
    max_mass=12,
    max_power=30,
)
STACK = Stack("Boards", (-200, 0, 20), (0, 0, 1), (1, 0, 0), 200, Rectangle(100, 100))
RIB = Obstacle("Rib", [(x, y, z) for x in (290, 300) for y in (250, 260) for z in (10, 410)])
BARE = small_problem(outline=Rectangle(600, 600))
PROBLEM = replace(
    BARE,
    bus=replace(BARE.bus, panels=(WALL,), stacks=(STACK,), obstacles=(RIB,)),
    components=(
        box("Radio", power=20, subsystem="Comms", connector=(80, 0, 0)),
        can("Antenna", mass=1, layers=("Wall/back",), subsystem="Comms", views=(View((0, 0, 50), (0, 0, 1), 30),)),
        box("Computer", 96, 90, 16, mass=0.5, subsystem="Data"),
        can("Tank", mass=8, dry_mass=2, pose=Frame((0, 0, 20), (0, 0, 1), (1, 0, 0))),
    ),
    keep_outs=(HullKeepOut("Wedge", [(0, 200, 10), (50, 200, 10), (0, 250, 10), (0, 200, 90)]),),
    cables=(Cable(("Radio", "Antenna"), 2, 500), Cable(("Radio", "Computer"))),
)
LAYOUT = Layout(
    (
        Placement("Radio", "Wall/front", 100, 50),
        Placement("Antenna", "Wall/back", 150, -100),
        Placement("Computer", "Boards", 60, 0),
    )
)
SCENE = Scene(PROBLEM, place_all(PROBLEM, LAYOUT.placements), np.zeros(3), frozenset())


@pytest.fixture(scope="module")
def text():
    page, layout = render_report(PROBLEM, LAYOUT)
    assert layout.valid, layout.violations
    return Page(page).text


def drawn(layer, style):
    """The bounds in mm of the first such shape, rightwards and upwards from the middle of the layer's outline."""
    canvas = draw_plan(SCENE, PROBLEM.bus.layer(layer))

    def corners(style):
        found = next(element.attributes for element in canvas.elements if style in element.attributes["class"])
        if "r" in found:
            return np.add([[-found["r"]], [found["r"]]], [found["cx"], found["cy"]])
        return np.array([point.split(",") for point in found["points"].split()], float)

    points = (corners(style) - corners("outline").mean(axis=0)) * [1, -1] / canvas.scale
    return pytest.approx([*points.min(axis=0), *points.max(axis=0)], abs=0.05)


def test_a_panel_is_drawn_in_its_own_frame_with_what_is_in_the_way():
    assert drawn("Wall/front", "part") == [20, 10, 180, 90]
    assert drawn("Wall/front", "cutout") == [-220, 90, -180, 110]
    assert drawn("Wall/front", "structure") == [-260, -200, -250, 200]


def test_the_back_of_a_panel_is_seen_from_behind():
    assert drawn("Wall/back", "part") == [-200, -150, -100, -50]


def test_a_stack_is_drawn_from_the_side_with_its_boards_named():
    assert drawn("Boards", "part") == [-48, -48, 48, -32]
    assert "Computer" in [element.text for element in draw_plan(SCENE, PROBLEM.bus.layer("Boards")).elements]


def test_placements_are_given_in_the_satellite_and_on_the_layer(text):
    assert "1 Radio Comms Wall/front 250.000 −100.000 260.000 100.000, 50.000 0°" in text
    assert "3 Computer Data Boards −200.000 0.000 80.000 60.000 0°" in text
    assert "4 Tank held 0.000 0.000 70.000 – Ø100 × 100 8.000" in text
    assert "Wall panel 300, 0, 210 −x −y 600 × 400 × 10" in text
    assert "Wedge hull of 4 points 0 to 50 200 to 250 10 90" in text


def test_mass_is_totalled_by_subsystem_and_set_against_each_limit(text):
    assert "Comms 2 6.000 17.4% 6.000 20.00 Data 1 0.500 1.4% 0.500 0.00 In no subsystem 1 8.000 23.2% 2.000" in text
    assert "Satellite 4 34.500 100.0% 28.500 20.00" in text
    assert "Held in place, on no layer 1 8.000" in text
    assert "Wall 6.000 12 20.00 30" in text
    assert "Power carried Wall 20.000 ≤ 30 10.000 W holds" in text
    assert "Dry mass 28.500 kg" in text and "Centre of gravity x, dry" in text


def test_each_cable_has_its_length(text):
    # From the radio's connector at (250, −180, 260) to (360, −150, 110), and to (−200, 0, 80).
    assert "Radio Computer 1 810.0 0.810 Radio Antenna 2 290.0 500 0.580 Harness 1.390" in text


def test_the_heat_map_is_hottest_under_its_source():
    (picture,) = draw_heat(SCENE).pictures
    link = next(element.attributes["href"] for element in picture.canvas.elements if element.tag == "image")
    green = np.array(Image.open(io.BytesIO(base64.b64decode(link.partition(",")[2]))))[..., 1]
    down, across = np.argwhere(green == green.min()).mean(axis=0) / green.shape
    assert (600 * across - 300, 200 - 400 * down) == pytest.approx((100, 50), abs=12)


@pytest.mark.parametrize(("camera", "order"), [(ABOVE, [2, 3, 0, 1, 4]), (BELOW, [4, 1, 0, 3, 2])])
def test_a_deck_is_painted_between_what_hangs_and_what_stands_whatever_their_depths(camera, order):
    deck = Prism.of(Rectangle(900, 900), 0, 0, 0, (0, 10))
    far, near = (-200, 300), (200, -300)
    spots = [(far, (10, 60)), (far, (-50, 0)), (near, (-50, 0)), (near, (10, 60))]
    painted = camera.far_to_near([deck, *(Prism.of(Circle(40), *spot, 0, span) for spot, span in spots)])
    assert (set(painted[:2]), painted[2], set(painted[3:])) == (set(order[:2]), 0, set(order[3:]))


def test_users_text_stays_text():
    part = box(MARKUP, power=1, subsystem=MARKUP)
    bus = replace(BARE.bus, panels=(replace(WALL, name=MARKUP),), obstacles=(replace(RIB, name=f"{MARKUP} rib"),))
    problem = replace(BARE, bus=bus, components=(part, can("B")), cables=(Cable((MARKUP, "B")),))
    layout = Layout((Placement(MARKUP, f"{MARKUP}/front", 0, 0), Placement("B", "L1", 0, 0)), warnings=(MARKUP,))
    page = Page(render_report(problem, layout)[0])
    assert f"{MARKUP}/front: facing −x" in page.text
    assert not page.all("script")


@pytest.mark.parametrize("seed", range(4))
def test_any_problem_gets_every_face_every_phrase_and_every_mark(seed):
    problem, layout = planted(seed)
    html, verdict = render_report(problem, layout)
    text = Page(html).text
    assert verdict.valid and "BROKEN" not in text and not re.search(r"[\"\s,]-?(nan|inf)\b", html)
    assert ("No valid layout can have" in text) == (verdict.lower_bound is not None)
    assert all(f"{layer.name}: " in text for layer in problem.bus.layers)
    for item in place_all(problem, layout.placements):
        assert all(phrase in text for rule in RULES for phrase in rule.wording(item.part))
        assert all(mark.legend in text for rule in RULES for mark in rule.marks(item))
