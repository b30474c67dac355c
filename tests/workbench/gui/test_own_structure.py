"""A structure that the user modelled, from its STEP file to the export."""

import FreeCAD
from FreeCAD import Vector

from SatLayoutWorkbench import api
from SatLayoutWorkbench.document.storage import roles
from SatLayoutWorkbench.gui.qt import QtCore
from SatLayoutWorkbench.gui.scene.camera import ABOVE, look_at
from tests.support.chassis import block, ribbed_box, rod, signs
from tests.support.gui import steps
from tests.support.models import box, container, cylinder, feature, intersections, read_step


def rows_of(faces):
    return [faces.topLevelItem(row) for row in range(faces.topLevelItemCount())]


def tick(gui, faces, item):
    faces.scrollToItem(item)
    gui.click(faces.viewport(), faces.visualItemRect(item).topLeft() + QtCore.QPoint(10, 9))


def test_a_ribbed_structure_with_holes_is_imported_laid_out_and_exported_with_no_clash(gui, tmp_path):
    ribbed_box().translated(Vector(250, -80, 30)).exportStep(str(tmp_path / "Frame.step"))
    gui.choose_file(tmp_path / "Frame.step")
    steps.fill_in(gui, mass="6")
    gui.command("ImportComponents")
    doc = FreeCAD.ActiveDocument
    (frame,) = roles.components(doc)

    def leave_out_the_underside(dialog):
        faces = gui.find("faces", dialog)
        (underside,) = (item for item in rows_of(faces) if item.text(0) == "Facing -Z")
        tick(gui, faces, underside)
        assert underside.text(2) == "z = 176.00 mm"
        gui.press("OK", dialog)

    gui.select(frame)
    gui.answer(leave_out_the_underside)
    gui.command("BusStructure")
    bus = steps.problem_of(doc).bus
    assert (bus.mass, len(bus.panels), bus.plates) == (6, 11, ())
    assert frame.ViewObject.Transparency and frame.getParentGroup() is None

    units = [box(doc, f"Box {k}", 120, 80, 40 + 10 * k) for k in range(6)] + [cylinder(doc, "Wheel", 50, 60)]
    gui.select(*units)
    steps.fill_in(gui, weight="1.5")
    gui.command("AddComponents")
    assert "Valid" in steps.run_to_end(gui, seconds=2)
    gui.choose_file(tmp_path / "out.step")
    gui.command("ExportStep")
    shapes = read_step(tmp_path / "out.step")
    assert not intersections(shapes)
    assert all(shapes["Frame"].BoundBox.isInside(shapes[unit.Label].BoundBox) for unit in units)
    api.remove_components(frame)
    assert not frame.ViewObject.Transparency
    assert "Use Create bus" in gui.wait_until(gui.take_report)[0]


def deck_with_a_post(doc):
    parts = [feature(doc, block((300, 200, 5), (0, 0, 0))), feature(doc, rod(30, 60, (100, 0, 32.5)))]
    frame = container(doc, parts, "Frame", at=(0, 0, 40))
    look_at(doc, [frame], ABOVE)
    return frame


def test_a_face_that_is_clicked_in_an_assembly_becomes_its_layer_and_a_round_one_is_named(gui):
    doc = FreeCAD.newDocument()
    frame = deck_with_a_post(doc)
    deck = frame.Group[0].ViewObject
    deck.DiffuseColor = colours = [(1.0, 0.0, 0.0)] * 3 + [(0.0, 0.0, 1.0)] * 3
    gui.wait(0.7)
    towards_eye = -FreeCAD.Gui.ActiveDocument.ActiveView.getViewDirection()
    gui.click_in_3d(Vector(100, 0, 60) + Vector(towards_eye.x, towards_eye.y, 0).normalize() * 30)
    gui.answer("OK")
    gui.command("BusStructure")
    assert 'of "Frame" is not a flat face' in gui.messages[-1]

    gui.select()
    gui.click_in_3d(Vector(100, 0, 102.5))
    steps.fill_in(gui, weight="2")
    gui.command("BusStructure")
    (panel,) = steps.problem_of(doc).bus.panels
    assert (roles.role_of(frame), panel.origin, panel.outline.radius) == ("Structure", (100, 0, 102.5), 30)
    assert deck.Transparency and [colour[:3] for colour in deck.DiffuseColor] == colours
    doc.undo()
    assert (roles.bus_of(doc), roles.role_of(frame)) == (None, None)


def test_a_document_saved_earlier_is_checked_and_offered_the_models_layers(gui):
    doc = steps.small_satellite(laid_out=True)
    frame = feature(doc, block((900, 900, 10), (0, 0, 5)).fuse(block((600, 4, 30), (0, 0, 25))), "Frame")
    api.use_structure(frame, mass=20, faces=[])
    frame.removeProperty("Satlayout_Followed")
    gui.command("CheckLayout")
    assert not api.check_layout(doc).valid
    gui.answer("OK")
    gui.press("Take layers from the model…")
    gui.wait_until(lambda: roles.with_role(doc, "ModelFace"))
    bus = steps.problem_of(doc).bus
    assert (bus.plates, len(bus.obstacles), bus.mass) == ((), 2, 20)


def test_a_board_is_threaded_on_the_rods_of_a_chassis_by_ticking_its_stack(gui):
    doc = FreeCAD.newDocument()
    rods = [rod(1.5, 100, (40 * x, 40 * y, 0)) for x, y in signs()]
    api.use_structure(feature(doc, block((100, 100, 2), (0, 0, -51)).fuse(rods), "Chassis"), mass=0.1)
    holes = [rod(1.6, 20, (40 * x, 40 * y, 0)) for x, y in signs()]
    (board,) = api.add_components(feature(doc, block((96, 90, 10), (0, 0, 0)).cut(holes), "Board"), mass=0.2)

    def tick_the_stack(dialog):
        parts = gui.find("parts", dialog)
        (stack,) = parts.findItems("Stack", QtCore.Qt.MatchFlag.MatchExactly)
        gui.click(parts.viewport(), parts.visualItemRect(stack).topLeft() + QtCore.QPoint(10, 9))
        gui.press("OK", dialog)

    gui.select(board)
    gui.answer(tick_the_stack)
    gui.command("Pierce")
    assert "Valid" in steps.run_to_end(gui, seconds=1)
    assert api.check_layout(doc).placements[0].layer == "Stack"
