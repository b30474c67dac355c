"""Walls, brackets and stacks in the plans, in Inspect and in the result."""

from dataclasses import replace

import pytest

from satlayout import Layout, check
from satlayout.model.layout import Placement
from satlayout.model.objectives import Objective
from satlayout.model.rules import Cable, Limits
from satlayout.model.shapes import Rectangle
from satlayout.model.structure import Panel, Plate, Stack
from SatLayoutWorkbench import api
from SatLayoutWorkbench.gui.qt import Qt
from tests.support.gui import steps
from tests.support.gui.scene import drawn, seen_bounds, seen_centre
from tests.support.small_problems import box, small_problem

DECKS = (Plate("Floor", -10, 10, ("top",), max_mass=8), Plate("Roof", 400, 10, ("bottom",)))
WALL = Panel("East", (200, 0, 200), (-1, 0, 0), (0, -1, 0), Rectangle(400, 400), 10, ("front",), max_power=20)
BRACKET = Panel("Bracket", (160, 120, 300), (-1, 0, 1), (0, -1, 0), Rectangle(80, 80), 5, ("front",))
PLACES = Layout(
    (
        Placement("Tank", "L2", -100, 0),
        Placement("Radio", "East/front", 0, 50),
        Placement("Sensor", "Bracket/front", 0, 0),
    )
)


def walled_problem(**changes):
    parts = (
        box("Tank", 100, 100, 100, mass=6, dry_mass=1, subsystem="Propulsion"),
        box("Radio", 120, 80, 40, mass=2, power=10, subsystem="Comms"),
        box("Sensor", 50, 50, 20, mass=0.5, subsystem="Comms"),
    )
    plain = small_problem(*parts, outline=Rectangle(400, 400), plates=DECKS, cables=(Cable(("Tank", "Radio"), 2),))
    return replace(plain, bus=replace(plain.bus, panels=(WALL, BRACKET)), **changes)


def walled(**changes):
    doc = steps.open_problem(walled_problem(**changes))
    api.keep_layout(doc, "By hand", PLACES)
    api.switch_layout(doc, "By hand")
    return doc


def stacked():
    boards = [box(name, 96, 90, 20, mass=0.2) for name in ("Power", "Computer", "Radio")]
    plain = small_problem(*boards, outline=Rectangle(100, 100))
    stack = Stack("Boards", (0, 0, 0), (0, 0, 1), (1, 0, 0), 100, Rectangle(98, 98))
    doc = steps.open_problem(replace(plain, bus=replace(plain.bus, plates=(Plate("Lid", 100, 2),), stacks=(stack,))))
    api.apply_layout(
        doc, Layout(tuple(Placement(part.name, "Boards", 10 + 20 * k, 0) for k, part in enumerate(boards)))
    )
    return doc


def node(doc, label):
    return doc.getObjectsByLabel(label)[0].ViewObject.RootNode


def explode(gui):
    gui.command("Inspect")
    gui.key(gui.find("explosion"), Qt.Key.Key_End)


def table(gui, name):
    return gui.text_of(gui.find(name)).split("\n")


def row(cells, caption, count):
    return cells[cells.index(caption) + 1 :][:count]


def test_explode_lays_a_wall_flat_with_its_units_and_its_bracket(gui):
    doc = walled()
    before = steps.poses(doc)
    explode(gui)
    low, high = seen_bounds(node(doc, "East"))
    assert (high - low).tolist() == pytest.approx([400, 400, 10], abs=0.01)
    assert low[0] > 200
    # What was height on the wall is now distance from its hinge, and what stood off it is now height.
    assert seen_centre(node(doc, "Radio")) == pytest.approx((low[0] + 250, 0, high[2] + 20), abs=0.01)
    assert seen_centre(node(doc, "Bracket")) == pytest.approx((low[0] + 300, 120, high[2] + 40), abs=3)
    assert seen_centre(node(doc, "Tank")) == pytest.approx((-100, 0, 50), abs=0.01)
    assert steps.poses(doc) == before
    gui.press("Reset view")
    assert seen_centre(node(doc, "Radio")) == pytest.approx((180, 0, 250), abs=0.01)


def test_explode_spreads_a_stack_and_lifts_the_lid_clear(gui):
    doc = stacked()
    explode(gui)
    heights = [seen_centre(node(doc, label))[2] for label in ("Power", "Computer", "Radio", "Lid")]
    assert heights == pytest.approx([20, 60, 100, 201], abs=0.01)


def test_a_wall_alone_is_seen_from_its_units_side(gui):
    doc = walled()
    gui.command("Inspect")
    gui.choose(gui.find("layer"), "East/front")
    gui.press("Names")
    assert drawn("Name") == [pytest.approx((180, 0, 250), abs=1)]
    assert doc.getObjectsByLabel("East")[0].ViewObject.Document.ActiveView.getViewDirection().x > 0.8


def test_plans_name_the_units_of_every_face_and_show_a_stack_from_the_side(gui):
    def named():
        gui.command("CheckLayout")
        plans = gui.wait_until(lambda: gui.find("plans"))
        gui.wait(0.1)
        return {face.title: plans.labels(face, cell) for face, cell in plans.cells()}

    walled()
    assert {title: [label.lines for label in labels] for title, labels in named().items()} == {
        "L1: under Roof": [],
        "L2: on Floor": [("Tank",)],
        "East/front": [("Radio",)],
        "Bracket/front": [("Sensor",)],
    }
    plans = gui.find("plans")
    gui.click(plans, list(plans.cells())[2][1].center().toPoint())
    assert [face.title for face, _ in plans.cells()] == ["East/front"]
    stacked()
    downwards = sorted(named()["Boards"], key=lambda label: label.box.top())
    assert [label.lines for label in downwards] == [("Radio",), ("Computer",), ("Power",)]


def test_result_lists_every_figure_both_sets_of_margins_the_loads_and_the_subsystems(gui):
    limits = Limits(cg_tolerance=(10, None, None), max_products=(None, 0.5, None))
    changes = {"limits": limits, "objective": Objective(inertia=1, harness=1)}
    walled(**changes)
    layout = check(walled_problem(**changes), PLACES)
    gui.command("CheckLayout")
    figures = table(gui, "figures")
    assert float(row(figures, "Score", 1)[0]) == pytest.approx(layout.score, abs=1e-4)
    assert row(figures, "Harness, m", 1) == ["0.96"]  # 2 × (280 + 200) mm
    assert row(figures, "Temperature rise, K", 1) == [f"{layout.temperature_rise:.2f}"]
    assert row(figures, "Mass, kg", 1) == ["28.50"]
    moments = [float(row(figures, f"I{axes}, kg·m²", 1)[0]) for axes in ("xx", "yy", "zz")]
    assert moments == pytest.approx([layout.inertia[k][k] for k in range(3)], abs=1e-3)
    full, dry = figures[: figures.index("Dry")], figures[figures.index("Dry") :]
    # The moments about x = 0 are −600 (dry: −100), 360 and 76.46 kg mm.
    assert row(full, "CG x, mm", 3) == ["-5.74", "± 10.00", "4.26 ✓"]
    assert row(dry, "CG x, mm", 3) == ["14.32", "± 10.00", "-4.32 ✗"]
    assert row(full, "Pxz, kg·m²", 2)[1] == "± 0.50000"
    loads = table(gui, "loads")
    assert row(loads, "Floor", 2) == ["6.000 of 8.000 ✓", "0.00"]
    assert row(loads, "East", 2) == ["2.000", "10.00 of 20.00 ✓"]
    gui.press("Totals by subsystem")
    assert row(table(gui, "subsystems"), "Comms", 3) == ["2", "2.500", "10.00"]


def test_inspect_shows_the_dry_centre_the_subsystems_and_the_heat(gui):
    walled()
    gui.command("Inspect")
    gui.click(gui.find("balance"))
    assert drawn("CentreOfGravity")[0][0] == pytest.approx(-5.74, abs=0.01)
    assert drawn("DryCentreOfGravity")[0][0] == pytest.approx(14.32, abs=0.01)
    gui.choose(gui.find("colouring"), "Subsystem")
    assert "Comms:&nbsp;2.500&nbsp;kg" in gui.find("legend").text()
    gui.click(gui.find("temperature"))
    rise = check(walled_problem(), PLACES).temperature_rise
    assert gui.find("heatText").text() == f"Warmest under Radio: {rise:.2f} K"
    assert gui.find("heatLegend").text().count("K") == 5
    assert drawn("HeatMap") == [pytest.approx((205, 0, 200), abs=0.01)]
    gui.key(gui.find("explosion"), Qt.Key.Key_End)
    assert drawn("HeatMap")[0][2] == pytest.approx(5, abs=0.01)
