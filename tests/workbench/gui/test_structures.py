"""From an empty document to STEP on a real structure, by clicks."""

import FreeCAD
import pytest

from SatLayoutWorkbench import api
from SatLayoutWorkbench.document.storage import roles
from tests.support.gui import steps
from tests.support.models import Y, box, intersections, placed


def add(gui, solids, mass):
    gui.select(*solids)
    steps.fill_in(gui, weight=mass)
    gui.command("AddComponents")


def test_walls_panels_brackets_and_stacks_are_added_by_clicks(gui):
    gui.command("BusBox")
    doc = FreeCAD.ActiveDocument
    for command in ("Walls", "AddPanel", "AddStack"):
        gui.command(command)
    steps.fill_in(gui, tilt="90", towards="180 deg", size="8 cm")
    gui.command("AddBracket")
    bus = steps.problem_of(doc).bus
    assert [carrier.name for carrier in (*bus.panels, *bus.stacks)][3:] == [
        "Wall -Y",
        "Panel 1",
        "Bracket 1",
        "Stack 1",
    ]
    assert (bus.panels[-1].normal, bus.panels[-1].outline.length) == ((-1, 0, 0), 80)
    gui.command("Walls")
    assert not roles.with_role(doc, "Wall")
    gui.command("Std_Undo")
    assert steps.problem_of(doc).bus == bus


def test_lock_asks_before_it_lays_a_tilted_unit_flat_and_hold_offers_a_hole(gui):
    doc = steps.small_satellite(laid_out=True)
    wheel = steps.part(doc, "Wheel")
    wheel.Placement = tilted = placed((0, 150, 205), Y, 20)
    gui.select(wheel)
    gui.answer("Cancel")
    gui.command("Lock")
    assert "Wheel (20°)" in gui.messages[-1]
    assert wheel.Placement == tilted and not wheel.Satlayout_Locked
    gui.answer("Cut")
    gui.command("Hold")
    part = steps.problem_of(doc).component("Wheel")
    assert part.pose and part.pierces == ("Upper",)
    assert not intersections({obj.Label: obj.Shape for obj in (wheel, roles.with_role(doc, "Plate")[1])})
    gui.answer("Lay flat and lock")
    gui.command("Lock")
    assert steps.problem_of(doc).component("Wheel").fixed.layer == "L1"


def test_a_moved_plate_takes_its_units_and_their_distance_along(gui):
    doc = steps.small_satellite(laid_out=True)
    line = api.add_distance(steps.part(doc, "Wheel"), steps.part(doc, "Radio"), min=10)
    height = line.Shape.BoundBox.ZLength
    doc.getObjectsByLabel("Upper")[0].Z = 260
    doc.recompute()
    assert pytest.approx(height + 60) == line.Shape.BoundBox.ZLength
    assert not doc.mustExecute() and api.check_layout(doc).valid


def test_a_grey_solid_gets_a_colour_and_one_that_the_user_chose_stays(gui):
    doc = FreeCAD.newDocument()
    plain, other, painted = (box(doc, name) for name in ("Plain", "Other", "Painted"))
    grey, painted.ViewObject.ShapeColor = plain.ViewObject.ShapeColor[:3], (1.0, 0.0, 0.0)
    add(gui, [plain, other, painted], "1")
    colours = [obj.ViewObject.ShapeColor[:3] for obj in (plain, other, painted)]
    assert len({grey, *colours}) == 4 and colours[2] == (1, 0, 0)
    gui.select(plain)
    gui.command("RemoveComponents")
    assert plain.ViewObject.ShapeColor[:3] == pytest.approx(grey)
