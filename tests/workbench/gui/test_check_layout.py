import time

import FreeCAD
import FreeCADGui
import pytest

from SatLayoutWorkbench.document.exchange import problem_opening, problem_reading
from SatLayoutWorkbench.document.storage import roles
from SatLayoutWorkbench.gui import progress
from tests.support.chassis import ribbed_box
from tests.support.gui import steps
from tests.support.models import laid_out_satellite
from tests.workbench.document.test_structure_model import feature, saved_earlier


def check(gui):
    gui.command("CheckLayout")
    return gui.text_of(gui.wait_until(lambda: gui.find("result")))


def test_limits_are_shown_with_their_margins(gui):
    steps.small_satellite(laid_out=True, limits={"cg_tolerance": (10, 2, None)})
    figures = check(gui).split("\n")
    assert "The layout is valid" in figures
    # (6 - 4) kg at 150 mm, over 40 kg
    assert figures[figures.index("CG x, mm") :][:4] == ["CG x, mm", "7.50", "± 10.00", "2.50 ✓"]


def test_click_on_a_violation_selects_and_zooms_to_its_parts(gui):
    doc = steps.small_satellite(laid_out=True)
    steps.move(steps.part(doc, "Radio"), x=260)
    assert "The layout is not valid" in check(gui)
    view, violations = FreeCADGui.ActiveDocument.ActiveView, gui.find("violations")
    view.fitAll()
    wide = view.getCameraNode().height.getValue()
    assert violations.item(0).text() == "Battery overlaps Radio by 40.000 mm."
    gui.click_item(violations, violations.model().index(0, 0))
    assert steps.selected_labels() == ["Battery", "Radio"]
    assert view.getCameraNode().height.getValue() < wide / 1.5
    assert view.getPointOnScreen(FreeCAD.Vector(130, 0, 60)) == pytest.approx(
        [side / 2 for side in view.getSize()], abs=3
    )


def test_tilted_and_lifted_parts_are_violations(gui):
    doc = steps.small_satellite(laid_out=True)
    steps.move(steps.part(doc, "Tank"), z=15)
    radio = steps.part(doc, "Radio")
    radio.Placement = radio.Placement * FreeCAD.Placement(FreeCAD.Vector(), FreeCAD.Rotation(0, 5, 0))
    assert "not valid" in check(gui)
    violations = gui.find("violations")
    assert sorted(violations.item(row).text().split()[0] for row in range(violations.count())) == ["Radio", "Tank"]
    assert not gui.find("figures")


def test_result_is_marked_out_of_date_by_a_change_and_not_by_a_look(gui):
    doc = steps.small_satellite(laid_out=True)
    check(gui)
    steps.part(doc, "Tank").ViewObject.ShapeColor = (1.0, 0.0, 0.0)
    steps.part(doc, "Wheel").Visibility = False
    gui.wait(0.3)
    assert not gui.find("outOfDate")
    steps.part(doc, "Tank").Radius = 200
    doc.recompute()
    gui.press("Check again")
    assert "not valid" in gui.text_of(gui.find("result"))
    assert not gui.find("outOfDate")


def test_export_of_an_invalid_layout_asks_first(gui):
    steps.small_satellite()
    gui.answer("Cancel")
    gui.command("ExportStep")
    assert "This layout is not valid" in gui.messages[0]


def test_result_closes_with_its_document(gui):
    doc = steps.small_satellite(laid_out=True)
    check(gui)
    FreeCAD.closeDocument(doc.Name)
    gui.wait_until(lambda: not gui.find("result"), 10)


def test_before_the_first_run_it_says_what_to_do(gui):
    steps.small_satellite()
    gui.command("CheckLayout")
    assert "Optimize layout puts every component on a layer" in gui.text_of(gui.find("result"))


def cancel_slow_reading(gui, monkeypatch, module):
    """Gives a list, which gains what the progress dialog says before it is cancelled."""

    def read_slowly(obj):
        time.sleep(0.05)
        if dialog := gui.find("reading"):
            seen.append(dialog.labelText())
            gui.press("Cancel", dialog)
        return read_unit(obj)

    seen, read_unit = [], module.read_unit
    monkeypatch.setattr(module, "read_unit", read_slowly)
    monkeypatch.setattr(progress, "SHOW_AFTER_MS", 1)
    return seen


def test_a_slow_opening_shows_its_progress_and_a_cancelled_one_leaves_no_document(gui, monkeypatch):
    seen = cancel_slow_reading(gui, monkeypatch, problem_opening)
    gui.command("Example_microsat")
    assert seen and seen[0].endswith("of 31)")
    assert not FreeCAD.listDocuments()


def test_slow_reading_names_each_part_and_can_be_cancelled(gui, monkeypatch):
    doc = steps.small_satellite(laid_out=True)
    gui.wait(0.3)
    seen = cancel_slow_reading(gui, monkeypatch, problem_reading)
    steps.move(steps.part(doc, "Wheel"), x=1)  # or the last reading would still hold
    gui.command("CheckLayout")
    assert seen == ["Reading Radio (2 of 4)"]
    assert not gui.find("result")


def test_a_verdict_against_the_model_offers_its_layers_and_then_the_bus_cannot_shrink(gui):
    doc = FreeCAD.newDocument()
    laid_out_satellite(doc)
    saved_earlier(doc, feature(doc, ribbed_box(), "Frame"))
    gui.command("CheckLayout")
    gui.answer("OK")
    gui.press("Take layers from the model…")
    assert roles.with_role(doc, "ModelFace")
    gui.command("CheckLayout")
    assert gui.button("Take layers from the model…") is None
    gui.answer("OK")
    gui.command("Shrink")
    assert 'The bus has its size from "Frame"' in gui.messages[-1]
