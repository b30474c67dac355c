"""Inspection changes what is seen, and nothing else."""

import re

import FreeCAD
import FreeCADGui
import pytest

from SatLayoutWorkbench import api
from SatLayoutWorkbench.document.storage import roles
from SatLayoutWorkbench.gui import theme
from SatLayoutWorkbench.gui.qt import Qt, QtGui
from tests.support.gui import steps
from tests.support.gui.scene import drawn, seen_centre


def inspecting(gui, **rules):
    doc = steps.small_satellite(laid_out=True, **rules)
    gui.command("Inspect")
    return doc


def from_above(gui, x, y):
    """What a click there would pick, and the colour there."""
    view = FreeCADGui.ActiveDocument.ActiveView
    view.viewTop()
    view.fitAll()
    gui.wait(0.1)
    column, row = view.getPointOnScreen(FreeCAD.Vector(x, y, 0))
    picked = view.getObjectInfo((column, row))
    path = f"{FreeCAD.ActiveDocument.TransientDir}/view.png"
    view.saveImage(path, *view.getSize())
    colour = QtGui.QImage(path).pixelColor(column, view.getSize()[1] - row)
    return picked and FreeCAD.ActiveDocument.getObject(picked["Object"]).Label, colour


def test_explode_lifts_each_plate_with_its_components(gui):
    doc = inspecting(gui)
    objects = [steps.part(doc, "Battery"), steps.part(doc, "Wheel"), *doc.getObjectsByLabel("Upper")]
    before = [seen_centre(obj.ViewObject.RootNode)[2] for obj in objects]
    gui.key(gui.find("explosion"), Qt.Key.Key_End)
    after = [seen_centre(obj.ViewObject.RootNode)[2] for obj in objects]
    assert [now - then for now, then in zip(after, before, strict=True)] == pytest.approx([0, 360, 360], abs=0.01)
    gui.find("SatLayout_Inspect").close()
    assert [seen_centre(obj.ViewObject.RootNode)[2] for obj in objects] == pytest.approx(before)


def test_one_layer_alone_is_what_is_seen_and_picked(gui):
    inspecting(gui)
    gui.choose(gui.find("layer"), "L2: on Lower")
    gui.choose(gui.find("colouring"), "Layer")
    label, colour = from_above(gui, 150, 0)
    assert label == "Battery"
    assert colour.hue() == pytest.approx(theme.layer_colour(1).hue(), abs=10)
    assert from_above(gui, 0, 150)[0] == "Lower"


def test_colours_by_mass_and_heat_have_a_legend(gui):
    doc = inspecting(gui)
    api.edit_components([steps.part(doc, "Battery")], hot=True)
    gui.choose(gui.find("layer"), "L2: on Lower")
    gui.choose(gui.find("colouring"), "Mass")
    assert all(figure in gui.find("legend").text() for figure in ("4.000", "6.000"))
    assert from_above(gui, 150, 0)[1].lightness() < from_above(gui, -150, 0)[1].lightness()
    gui.choose(gui.find("colouring"), "Heat")
    hot, cool = from_above(gui, 150, 0)[1], from_above(gui, -150, 0)[1]
    assert hot.red() > hot.blue()
    assert cool.red() < cool.blue()


def test_centre_of_gravity_follows_the_model(gui):
    doc = inspecting(gui, limits={"cg_tolerance": (10, 10, None)})
    gui.click(gui.find("balance"))
    assert "x 7.50 mm, y 0.00 mm" in gui.find("balanceText").text()
    assert drawn("ToleranceBox") == [pytest.approx((0, 0, 105))]
    assert len(drawn("PrincipalAxis")) == 3
    steps.move(steps.part(doc, "Wheel"), y=40)
    gui.wait_until(lambda: "y 5.00 mm" in gui.find("balanceText").text(), 10)


def test_rules_and_envelopes_are_drawn_on_their_parts(gui):
    doc = steps.small_satellite(laid_out=True)
    api.lock([steps.part(doc, "Battery")])
    api.edit_components([steps.part(doc, "Wheel")], thermal_radius=90, clearance=5, hot=True)
    gui.wait_until(lambda: drawn("Lock"), 10)
    assert drawn("Lock") == [pytest.approx((150, 0, 60), abs=1)]
    assert drawn("ThermalCircle") == drawn("Clearance") == [pytest.approx((0, 150, 210), abs=1)]
    assert len(drawn("Hot")) == 1
    gui.command("Envelopes")
    assert len(drawn("Envelope")) == 4
    gui.command("Envelopes")
    assert not drawn("Envelope")


def test_model_colours_undo_history_and_export_stay_as_they_are(gui, tmp_path):
    def state():
        api.export_step(doc, tmp_path / "satellite.step")
        step = (tmp_path / "satellite.step").read_text("utf-8")
        shown = [(obj.Visibility, obj.ViewObject.Content) for obj in doc.Objects]
        points = sorted(re.findall(r"(?:CARTESIAN_POINT|COLOUR_RGB)[^;]*", re.sub(r"\s", "", step)))
        return steps.poses(doc), shown, doc.UndoNames, points

    doc = inspecting(gui)
    before = state()
    gui.key(gui.find("explosion"), Qt.Key.Key_End)
    gui.choose(gui.find("layer"), "L1: on Upper")
    gui.choose(gui.find("colouring"), "Mass")
    gui.click(gui.find("balance"))
    assert state() == before
    assert api.check_layout(doc).valid


def test_deleting_and_undoing_while_inspecting_leaves_nothing_behind(gui):
    doc = inspecting(gui)
    home = seen_centre(steps.part(doc, "Wheel").ViewObject.RootNode)
    gui.key(gui.find("explosion"), Qt.Key.Key_End)
    gui.select(steps.part(doc, "Wheel"))
    gui.command("Std_Delete")
    gui.press("Reset view")
    gui.command("Std_Undo")
    gui.wait_until(lambda: len(drawn("SatLayoutLook")) == 1, 10)  # the shell's
    assert len(roles.components(doc)) == 4
    assert seen_centre(steps.part(doc, "Wheel").ViewObject.RootNode) == pytest.approx(home)


def test_click_through_the_shell_selects_the_component_and_frames_it(gui):
    steps.small_satellite(laid_out=True)
    view = FreeCADGui.ActiveDocument.ActiveView
    view.viewFront()
    view.fitAll()
    gui.wait(0.3)
    gui.click_in_3d(FreeCAD.Vector(150, -80, 60))
    assert steps.selected_labels() == ["Battery"]
    assert gui.wait_until(lambda: drawn("Spotlight"), 10) == [pytest.approx((150, 0, 60), abs=0.01)]


def test_a_part_in_a_turned_container_and_a_link_to_it_each_go_with_their_own_plate(gui):
    doc = steps.small_satellite(laid_out=True)
    wheel, holder = steps.part(doc, "Wheel"), doc.addObject("App::Part", "Holder")
    holder.Placement.Rotation = FreeCAD.Rotation(0, 90, 30)
    spare = doc.addObject("App::Link", "Spare")
    spare.LinkedObject = wheel
    spare.Placement.Base = FreeCAD.Vector(0, 150, 10)
    wheel.Placement = holder.Placement.inverse() * wheel.Placement
    wheel.getParentGroup().removeObject(wheel)
    holder.addObject(wheel)
    api.add_components([spare], mass=1)
    gui.command("Inspect")
    gui.key(gui.find("explosion"), Qt.Key.Key_End)
    assert seen_centre(holder.ViewObject.RootNode) == pytest.approx((0, 150, 260 + 360), abs=2)
    assert seen_centre(spare.ViewObject.RootNode) == pytest.approx((0, 150, 60), abs=2)
    gui.choose(gui.find("layer"), "L2: on Lower")
    gui.choose(gui.find("colouring"), "Layer")
    assert from_above(gui, 0, 150)[1].hue() == pytest.approx(theme.layer_colour(1).hue(), abs=10)


def test_inspect_closes_with_its_document(gui):
    doc = inspecting(gui)
    gui.key(gui.find("explosion"), Qt.Key.Key_End)
    FreeCAD.closeDocument(doc.Name)
    gui.wait_until(lambda: not gui.find("inspect"), 10)


def test_names_are_drawn_on_request_and_follow_the_explosion(gui):
    inspecting(gui)
    assert not drawn("Name")
    gui.press("Names")
    assert len(drawn("Name")) == 4
    gui.choose(gui.find("layer"), "L1: on Upper")
    gui.key(gui.find("explosion"), Qt.Key.Key_End)
    assert [centre[2] for centre in drawn("Name")] == pytest.approx([260 + 360] * 2, abs=1)
