"""Each rule, set by clicks, and its mark in 3D."""

import FreeCAD
import FreeCADGui
from pivy import coin
from pytest import approx

from satlayout.model.objectives import Objective
from satlayout.model.rules import Access, Cable, Distance, HullKeepOut, Pointing, View
from SatLayoutWorkbench import api
from SatLayoutWorkbench.document.storage import roles
from SatLayoutWorkbench.gui.qt import Qt, QtCore, QtWidgets
from tests.support.gui import steps
from tests.support.models import X, box
from tests.workbench.gui.test_inspection import drawn


def satellite(*labels):
    doc = steps.small_satellite(laid_out=True)
    return doc, *(steps.part(doc, label) for label in labels)


def part_of(obj):
    return steps.problem_of(obj.Document).component(obj.Label)


def click_top_of_wheel(gui):
    view = FreeCADGui.ActiveDocument.ActiveView
    view.setCameraOrientation(FreeCAD.Rotation())
    view.fitAll()
    gui.wait(0.6)
    FreeCADGui.Selection.clearSelection()
    gui.click_in_3d(FreeCAD.Vector(10, 160, 300))


def figures_in_3d():
    search = coin.SoSearchAction()
    search.setType(coin.SoInfo.getClassTypeId())
    search.setInterest(coin.SoSearchAction.ALL)
    search.apply(FreeCADGui.ActiveDocument.ActiveView.getSceneGraph())
    texts = (path.getTail().string.getValue().getString() for path in search.getPaths())
    return [text for text in texts if text.endswith(" mm")]


def type_property(gui, obj, title, text):
    # FreeCAD sometimes comes up with it closed on a busy machine.
    for dock in gui.window.findChildren(QtWidgets.QDockWidget):
        if dock.objectName() in ("Combo View", "Model"):
            dock.show()
    gui.select(obj)

    def find():
        for editor in gui.window.findChildren(QtWidgets.QTreeView):
            if editor.isVisible() and "PropertyEditor" in editor.metaObject().className():
                model, how = editor.model(), Qt.MatchFlag.MatchExactly | Qt.MatchFlag.MatchRecursive
                for index in model.match(model.index(0, 0), Qt.ItemDataRole.DisplayRole, title, 1, how):
                    return editor, index.siblingAtColumn(1)
        return None

    editor, index = gui.wait_until(find, 10)
    gui.click_item(editor, index)
    field = gui.wait_until(lambda: editor.indexWidget(index), 5)
    gui.type(field, text)
    gui.key(field, Qt.Key.Key_Return)
    gui.wait(0.1)


def test_a_clicked_face_points_in_a_typed_direction(gui):
    _, wheel = satellite("Wheel")
    click_top_of_wheel(gui)

    def reply(dialog):
        assert gui.find("face", dialog).currentText() == "The selected face"
        gui.type(gui.find("along", dialog).lineEdit(), "1, 0, 1")
        gui.type(gui.find("within", dialog), "50")
        gui.click(gui.find("either_way", dialog))
        gui.press("OK", dialog)

    gui.answer(reply)
    gui.command("Pointing")
    assert part_of(wheel).pointing == (Pointing((0, 0, 1), (1, 0, 1), 50, True),)
    assert gui.wait_until(lambda: drawn("Pointing"), 10)[0][:2] == approx((0, 150), abs=1)


def test_three_selected_units_lie_along_x_y_and_z(gui):
    doc, *three = satellite("Wheel", "Tank", "Radio")
    gui.select(*three)
    gui.command("AlongAxes")
    assert [part_of(obj).pointing[0].along for obj in three] == [(1, 0, 0), (0, 1, 0), (0, 0, 1)]
    assert "Wheel must have its +z along ±x" in "".join(api.check_layout(doc).violations)
    gui.wait_until(lambda: len(drawn("Pointing")) == 3, 10)


def test_a_cone_follows_its_unit_and_turns_red_when_it_is_blocked(gui):
    doc, wheel = satellite("Wheel")
    click_top_of_wheel(gui)
    steps.fill_in(gui, half_angle="25", radius="1 cm")
    gui.command("FieldOfView")
    assert part_of(wheel).views == (View((0, 0, part_of(wheel).height / 2), (0, 0, 1), 25, 10),)
    assert gui.wait_until(lambda: drawn("View"), 10)[0][:2] == approx((0, 150), abs=1)
    steps.move(wheel, x=30)
    gui.wait_until(lambda: drawn("View")[0][0] == approx(30, abs=1), 10)
    api.add_keep_outs(box(doc, "Boom", at=(30, 150, 600)))
    gui.wait_until(lambda: drawn("BlockedView") and not drawn("View"), 10)


def test_connector_room_is_a_box_that_follows_its_unit(gui):
    _, battery = satellite("Battery")
    gui.select(battery)
    steps.fill_in(gui, face="+y, along its width", depth="40")
    gui.command("ConnectorRoom")
    part = part_of(battery)
    beside = part.footprint.width / 2 + 20
    assert part.access == (Access((0, beside, 0), part.footprint.length, 40, part.height),)
    assert gui.wait_until(lambda: drawn("Access"), 10)[0][:2] == approx((150 - beside, 0), abs=1)
    steps.move(battery, x=-200)
    assert gui.wait_until(lambda: drawn("BlockedAccess"), 10)[0][:2] == approx((-50 - beside, 0), abs=1)


def test_a_form_stays_open_until_its_input_is_right(gui):
    _, battery = satellite("Battery")
    gui.select(battery)

    def reply(dialog):
        for text in ("", "wide", "90"):
            gui.type(gui.find("half_angle", dialog), text)
            gui.answer("OK")
            gui.press("OK", dialog)
        gui.press("Cancel", dialog)

    gui.answer(reply)
    gui.command("FieldOfView")
    assert all(word in text for word, text in zip(("Type", "not a number", "under 90"), gui.messages[1:], strict=True))
    assert part_of(battery).views == ()


def test_a_distance_from_a_group_is_one_object_whose_figure_follows_the_parts(gui):
    doc, wheel, battery, radio = satellite("Wheel", "Battery", "Radio")
    gui.select(wheel, battery, radio)

    def reply(dialog):
        ticks = gui.find("group", dialog)
        for row in (0, 1):
            gui.click(ticks.viewport(), ticks.visualItemRect(ticks.item(row)).topLeft() + QtCore.QPoint(9, 8))
        gui.type(gui.find("max", dialog), "350")
        gui.press("OK", dialog)

    gui.answer(reply)
    gui.command("Distance")
    assert steps.problem_of(doc).distances == tuple(Distance(("Battery", name), max=350) for name in ("Wheel", "Radio"))
    assert len(roles.with_role(doc, "Distance")) == 1
    gui.wait_until(lambda: figures_in_3d() == ["300.00 mm"], 10)
    steps.move(radio, x=-20)
    gui.wait_until(lambda: figures_in_3d() == ["320.00 mm"], 10)


def test_cables_end_at_the_connector_and_join_the_objective(gui):
    doc, wheel, tank, radio = satellite("Wheel", "Tank", "Radio")
    gui.select(tank, wheel, radio)
    steps.fill_in(gui, hub="Wheel", count="4", max_length="1 m")
    gui.command("Connect")
    problem = steps.problem_of(doc)
    assert problem.cables == (Cable(("Wheel", "Tank"), 4, 1000), Cable(("Wheel", "Radio"), 4, 1000))
    assert problem.objective == Objective(1, 1)
    low = gui.wait_until(lambda: drawn("Cable"), 10)[0]
    click_top_of_wheel(gui)
    gui.command("ConnectorFace")
    assert part_of(wheel).connector == (0, 0, part_of(wheel).height / 2)
    gui.wait_until(lambda: drawn("Connector") and drawn("Cable")[0][2] > low[2] + 5, 10)
    steps.fill_in(gui, inertia="", harness="3")
    gui.command("Weights")
    assert steps.problem_of(doc).objective == Objective(harness=3)


def test_a_plates_limits_are_set_beside_its_load(gui):
    doc, battery = satellite("Battery")
    api.edit_components(battery, power=12)
    gui.select(*doc.getObjectsByLabel("Lower"))
    steps.fill_in(gui, grid="25", max_mass="8", max_power="30", surface="Blanketed wall", conductance="0.2")
    gui.command("PanelLimits")
    assert "Lower now carries 10.00 kg and 12 W." in gui.messages[-1]
    plate = steps.problem_of(doc).bus.plates[0]
    assert (plate.grid, plate.max_mass, plate.max_power, plate.cooling, plate.conductance) == (25, 8, 30, 0.2, 0.2)
    assert "may carry 8 kg" in "".join(api.check_layout(doc).violations)


def test_the_products_of_inertia_are_limited_in_the_property_view(gui):
    (doc,) = satellite()
    type_property(gui, roles.require_bus(doc), "Max Product XZ", "0.001")
    assert steps.problem_of(doc).limits.max_products == (None, 0.001, None)
    assert not api.check_layout(doc).valid


def test_a_tilted_solid_becomes_a_hull_keep_out(gui):
    (doc,) = satellite()
    gui.select(box(doc, "Boom", 10, 10, 500, axis=X, angle=45))
    gui.command("KeepOut")
    (zone,) = steps.problem_of(doc).keep_outs
    assert (type(zone), len(zone.points)) == (HullKeepOut, 8)
