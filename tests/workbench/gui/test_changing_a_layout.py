"""The second day of a design, by real clicks."""

import FreeCAD
import pytest

from satlayout import write_layout
from satlayout.model.rules import Fixed
from satlayout.model.shapes import Circle
from SatLayoutWorkbench import api
from SatLayoutWorkbench.gui.qt import Qt, QtWidgets
from tests.support.gui import steps
from tests.support.gui.scene import drawn
from tests.support.small_problems import can, example, small_problem


def add_unit(doc):
    unit = doc.addObject("Part::Box", "Camera")
    unit.Length = unit.Width = unit.Height = 60
    unit.Placement.Base = FreeCAD.Vector(900, 0, 0)
    api.add_components([unit], mass=1)
    return unit


def lines(view):
    return [view.item(row).text() for row in range(view.count())]


def pick(gui, row, modifiers=Qt.KeyboardModifier.NoModifier):
    kept = gui.find("keptLayouts")
    gui.click_item(kept, kept.model().index(row, 0), modifiers)


def test_the_standing_layout_stays_if_it_wins_and_the_new_ones_are_offered(gui):
    doc = steps.open_problem(example("case3"))
    api.optimize(doc, iterations=20_000)
    before, undo_steps = steps.poses(doc), doc.UndoCount
    assert "nothing better than the layout that you had" in steps.run_to_end(gui, seconds=4, method="rfpm")
    assert (steps.poses(doc), doc.UndoCount) == (before, undo_steps)
    standing, other, *_ = gui.find("alternatives").findChildren(QtWidgets.QToolButton)
    assert standing.isChecked()
    gui.click(other)
    assert steps.poses(doc) != before
    assert api.check_layout(doc).valid


def test_carry_on_places_a_new_unit(gui):
    doc = steps.small_satellite(laid_out=True)
    add_unit(doc)
    assert "Valid layout" in steps.run_to_end(gui, "CarryOn")
    assert api.check_layout(doc).valid


def test_least_change_places_a_new_unit_and_lists_what_moved(gui):
    doc = steps.small_satellite(laid_out=True)
    add_unit(doc)
    before = steps.poses(doc)
    assert "Moved: 1" in steps.run_to_end(gui, "LeastChange")
    assert [name for name, pose in steps.poses(doc).items() if pose != before[name]] == ["Camera"]
    assert lines(gui.find("moved"))[0].startswith("Camera")
    assert "valid already" in steps.run_to_end(gui, "LeastChange")


def test_half_of_the_balance_is_kept_in_reserve_and_a_shortfall_is_a_warning(gui):
    def centre_after_a_run(mass):
        # The free can is drawn to the locked one, and the wall keeps it within 450 mm of the middle.
        parts = can("Locked", mass=mass, fixed=Fixed("L1", 300, 0)), can("Free", mass=5)
        doc = steps.open_problem(small_problem(*parts, outline=Circle(500), limits={"cg_tolerance": (20, 20, None)}))
        texts.append(steps.run_to_end(gui, seconds=2))
        return api.check_layout(doc).cg[0]

    texts = []
    assert centre_after_a_run(5) == pytest.approx(10, abs=0.1)
    assert "left in reserve" in texts[0] and gui.find("warnings") is None
    assert 13.2 < centre_after_a_run(9) <= 20.001  # (9 × 300 − 5 × 450) / 34 at best
    assert texts[1].count("could not leave") == 1 and "could not leave" in gui.find("warnings").text()


def test_only_the_selected_units_move(gui):
    doc = steps.small_satellite(laid_out=True)
    before = steps.poses(doc)
    gui.select(steps.part(doc, "Wheel"))
    result = steps.run_to_end(gui, "OptimizeSelected")
    assert [name for name, pose in steps.poses(doc).items() if pose != before[name]] == ["Wheel"]
    assert "No layout can be below" not in result
    assert not any(part.fixed for part in steps.problem_of(doc).components)
    add_unit(doc)
    gui.answer("OK")
    gui.command("OptimizeSelected")
    assert "Camera is outside the bus" in gui.messages[-1]


def test_layouts_are_kept_compared_with_ghosts_switched_and_deleted(gui, tmp_path):
    doc = steps.small_satellite(laid_out=True)
    first = steps.poses(doc)
    gui.command("Layouts")
    steps.fill_in(gui, name="<b>Review")
    gui.press("Keep this layout…")
    steps.move(steps.part(doc, "Wheel"), y=40)
    write_layout(api.check_layout(doc), tmp_path / "Shifted.json")
    gui.choose_file(tmp_path / "Shifted.json")
    gui.press("Open a file…")
    assert lines(gui.find("keptLayouts")) == ["<b>Review", "Shifted"]

    pick(gui, 0)
    assert lines(gui.find("moved")) == ["Wheel: 40.0 mm"]
    assert drawn("Ghost") == [pytest.approx((0, 150, 260), abs=0.01)]
    figures = gui.text_of(gui.find("figures")).split("\n")
    assert figures[figures.index("CG y, mm") :][:3] == ["CG y, mm", "0.00", "5.00"]
    gui.press("Switch to it")
    assert steps.poses(doc) == first
    gui.wait_until(lambda: not drawn("Ghost"), 10)
    pick(gui, 1, Qt.KeyboardModifier.ControlModifier)
    assert drawn("Ghost") == [pytest.approx((0, 190, 260), abs=0.01)]

    gui.press("Delete")
    assert not api.kept_layouts(doc)
    gui.command("Std_Undo")
    gui.wait_until(lambda: len(lines(gui.find("keptLayouts"))) == 2, 10)
    pick(gui, 1)
    gui.find("SatLayout_Layouts").close()
    assert not drawn("Ghost")


def test_stage_notes_are_behind_the_details(gui):
    steps.small_satellite()
    assert "verification" not in steps.run_to_end(gui)
    gui.press("Details of the run")
    assert "verification" in gui.find("stages").text()
