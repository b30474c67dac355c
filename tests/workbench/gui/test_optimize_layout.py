"""The main job, by real clicks."""

import FreeCAD
import Part
import pytest

from satlayout.model.rules import Tolerances
from SatLayoutWorkbench import api
from SatLayoutWorkbench.document.storage import roles
from SatLayoutWorkbench.gui.qt import QtWidgets
from SatLayoutWorkbench.gui.run.session import Session
from tests.support.gui import steps
from tests.support.small_problems import box, can, example, mixed_problem, small_problem


def test_example_is_optimized_undone_redone_and_exported(gui, tmp_path):
    gui.command("Example_case3")
    doc = FreeCAD.ActiveDocument
    waiting, undo_steps = steps.poses(doc), doc.UndoCount
    result = steps.run_to_end(gui, seconds=4)
    laid_out = steps.poses(doc)
    layout = api.check_layout(doc)
    assert layout.valid
    assert f"Valid layout: {layout.inertia_sum:.2f} kg·m²" in result
    assert result.count("✓") == 5
    assert doc.UndoCount == undo_steps + 1

    gui.command("Std_Undo")
    assert steps.poses(doc) == waiting
    gui.wait_until(lambda: gui.find("outOfDate"))
    gui.command("Std_Redo")
    assert steps.poses(doc) == laid_out
    gui.wait_until(lambda: not gui.find("outOfDate"))

    gui.choose_file(tmp_path / "satellite.step")
    gui.command("ExportStep")
    assert len(Part.read(str(tmp_path / "satellite.step")).Solids) >= len(laid_out) + 4
    assert "COLOUR_RGB" in (tmp_path / "satellite.step").read_text("utf-8")
    options = "seconds=4.0, seed=0, alternatives=4, balance_reserve=0.5"
    assert f"api.optimize(App.getDocument({doc.Name!r}), {options})" in gui.console_text()


def test_newcomer_is_led_from_drawn_solids_to_a_layout(gui):
    doc = FreeCAD.newDocument()
    for kind in ("Box", "Box", "Cylinder"):
        doc.addObject(f"Part::{kind}", kind)
    doc.recompute()
    gui.answer("Make them components")
    steps.fill_in(gui, mass=["300 g", "", "0.5"], weight="1")
    assert "Valid layout" in steps.run_to_end(gui)
    assert "Lay out Box, Box001 and Cylinder?" in gui.messages[0]
    assert [steps.mass_of(obj) for obj in roles.components(doc)] == pytest.approx([0.3, 1, 0.5])
    assert api.check_layout(doc).valid


def test_newcomer_who_cancels_keeps_the_document_as_it_was(gui):
    doc = FreeCAD.newDocument()
    doc.addObject("Part::Box", "Box")
    doc.recompute()
    gui.answer("Make them components")
    gui.answer("Cancel")
    gui.command("Optimize")
    assert [(obj.Name, roles.role_of(obj)) for obj in doc.Objects] == [("Box", None)]
    assert Session.current is None


def test_run_panel_shows_progress_and_stop_and_keep_applies_the_best(gui):
    doc = steps.open_problem(example("box_rules"))
    steps.start_long_run(gui, seconds=20)
    curve = gui.wait_until(lambda: gui.find("convergence"))
    gui.wait_until(lambda: curve.steps and curve.lower_bound)
    best = curve.steps[-1][1]
    assert curve.lower_bound < best
    assert len(gui.find("plans").placements) == 33
    assert "Best: " in gui.text_of(gui.find("runPanel"))
    assert 0 < int(gui.find("timeLeft").text().split()[0]) <= 20
    gui.press("Stop and keep")
    gui.wait_until(lambda: gui.find("result"))
    layout = api.check_layout(doc)
    assert layout.valid
    assert layout.inertia_sum <= best + 1e-3


def test_each_alternative_is_one_click_and_one_undo(gui):
    doc = steps.open_problem(mixed_problem(plates=steps.TWO_DECKS))
    steps.run_to_end(gui, seconds=2)
    best, undo_steps = steps.poses(doc), doc.UndoCount
    second = gui.find("alternatives").findChildren(QtWidgets.QToolButton)[1]
    caption = second.text()
    gui.click(second)
    assert steps.poses(doc) != best
    assert float(caption.split()[1]) == pytest.approx(api.check_layout(doc).inertia_sum, abs=1e-3)
    assert gui.wait_until(lambda: gui.button(caption)).isChecked()
    assert doc.UndoCount == undo_steps + 1
    gui.command("Std_Undo")
    assert steps.poses(doc) == best


def test_carry_on_shows_before_and_after_and_is_no_worse(gui):
    doc = steps.small_satellite(laid_out=True)
    before = api.check_layout(doc).inertia_sum
    result = steps.run_to_end(gui, "CarryOn")
    assert f"{before:.3f}" in result
    assert api.check_layout(doc).inertia_sum < before
    assert "carry_on=True)" in gui.console_text()


def test_carry_on_needs_a_layout(gui):
    steps.small_satellite()
    gui.answer("OK")
    gui.command("CarryOn")
    assert "no layout to carry on from" in gui.messages[0]


def test_smallest_bus_shrinks_the_outline_in_one_undo_step(gui):
    doc = steps.small_satellite()
    result = steps.run_to_end(gui, "Shrink", seconds=2)
    assert "The outline went from radius 300.00 mm" in result
    assert "keeps the mass properties" in result
    assert steps.problem_of(doc).bus.outline.radius < 200
    assert api.check_layout(doc).valid
    gui.command("Std_Undo")
    assert steps.problem_of(doc).bus.outline.radius == 300


def test_confidence_reaches_the_solver(gui):
    steps.small_satellite(limits={"cg_tolerance": (20, 20, None)}, tolerances=Tolerances(mass_sigma=5))
    steps.fill_in(gui, confidence="95 %")
    gui.command("RunSettings")
    assert "95" in steps.run_to_end(gui, seconds=2).split("\n", 2)[2].split("Inertia")[0]
    assert "confidence=0.95" in gui.console_text()


def test_impossible_problem_is_explained_and_moves_nothing(gui):
    doc = steps.open_problem(small_problem(box("Boom", length=900), box("Radio")))
    before = steps.poses(doc)
    assert "There is no layout" in steps.run_to_end(gui)
    reasons = gui.find("violations")
    assert "Boom" in reasons.item(0).text()
    gui.click_item(reasons, reasons.model().index(0, 0))
    assert steps.selected_labels() == ["Boom"]
    assert steps.poses(doc) == before


def test_nearest_miss_is_shown_with_advice_and_moves_nothing(gui):
    # Five discs need a radius of 2.70 times their own, which their area does not tell.
    doc = steps.open_problem(small_problem(*(can(f"Tank {k}", radius=116) for k in range(5))))
    before = steps.poses(doc)
    result = steps.run_to_end(gui)
    assert "No valid layout was found" in result
    assert "What to try" in result
    assert gui.find("plans").faulty
    assert steps.poses(doc) == before


def test_part_that_cannot_be_moved_is_named_before_the_run(gui):
    doc = steps.small_satellite()
    steps.part(doc, "Radio").setExpression(".Placement.Base.x", "500")
    doc.recompute()
    gui.answer("Cancel")
    gui.command("Optimize")
    assert "an expression holds Radio in place" in gui.messages[0]
    assert Session.current is None
    gui.answer("Free them")
    steps.start_long_run(gui)
    gui.press("Cancel")
    assert not steps.part(doc, "Radio").ExpressionEngine
    gui.command("Std_Undo")
    gui.select(steps.part(doc, "Radio"))
    gui.command("FreeComponents")
    assert not steps.part(doc, "Radio").ExpressionEngine
