"""However a run is cut short, there is a clear message, an intact document and no stray process."""

import os
import signal
from pathlib import Path

import FreeCAD
import FreeCADGui

from SatLayoutWorkbench import api
from SatLayoutWorkbench.gui.run.session import Session
from tests.support.gui import steps


def running(gui):
    """The solver is frozen, so that the run cannot end by itself however slow the test is."""
    doc = steps.small_satellite()
    pid = steps.start_long_run(gui)
    os.kill(pid, signal.SIGSTOP)
    return doc, steps.poses(doc), pid


def assert_over(gui, pid):
    gui.wait_until(lambda: not Path(f"/proc/{pid}").exists())
    assert not FreeCADGui.Control.activeDialog()
    assert Session.current is None


def test_cancel_moves_nothing(gui):
    doc, before, pid = running(gui)
    gui.press("Cancel")
    assert_over(gui, pid)
    assert steps.poses(doc) == before
    assert not gui.find("result")


def test_closing_the_document(gui):
    doc, _, pid = running(gui)
    steps.move(steps.part(doc, "Tank"), x=10)
    gui.answer(lambda box: gui.click(box.button(box.StandardButton.Discard)))
    gui.command("Std_CloseActiveWindow")
    assert "was closed, so its run was cancelled" in steps.notice(gui)
    assert_over(gui, pid)


def test_editing_a_component(gui):
    doc, before, pid = running(gui)
    steps.part(doc, "Tank").Radius = 70
    doc.recompute()
    assert "changed during the run" in steps.notice(gui)
    assert_over(gui, pid)
    assert steps.poses(doc) == before
    assert steps.part(doc, "Tank").Radius == 70


def test_deleting_a_component(gui):
    doc, before, pid = running(gui)
    gui.select(steps.part(doc, "Tank"))
    gui.command("Std_Delete")
    assert "changed during the run" in steps.notice(gui)
    assert_over(gui, pid)
    gui.command("Std_Undo")
    assert steps.poses(doc) == before


def test_work_that_leaves_the_problem_alone_does_not_disturb_the_run(gui):
    doc, _, pid = running(gui)
    doc.addObject("Part::Sphere", "Sphere")
    steps.move(steps.part(doc, "Tank"), x=10)
    doc.recompute()
    FreeCAD.closeDocument(FreeCAD.newDocument().Name)
    gui.wait(0.4)
    assert Session.current.job.pid == pid
    gui.press("Cancel")


def test_starting_a_second_run(gui):
    _, _, pid = running(gui)
    gui.answer("OK")
    gui.command("Optimize")
    assert "A run is under way" in gui.messages[0]
    assert Session.current.job.pid == pid
    gui.press("Cancel")
    assert_over(gui, pid)


def test_solver_being_killed(gui):
    doc, before, pid = running(gui)
    os.kill(pid, signal.SIGKILL)
    assert "The solver was killed" in steps.notice(gui)
    assert_over(gui, pid)
    assert steps.poses(doc) == before


def test_stopping_a_solver_that_has_just_died(gui):
    """The word "stop" then goes into a broken pipe, and FreeCAD 1.1 does not ignore SIGPIPE as Python does."""
    _, _, pid = running(gui)
    os.kill(pid, signal.SIGKILL)
    while Path(f"/proc/{pid}/fd/0").exists():
        pass
    Session.current.job.stop()
    assert "The solver was killed" in steps.notice(gui)


def test_run_panel_being_closed_by_something_else(gui):
    _, _, pid = running(gui)
    FreeCADGui.Control.closeDialog()
    assert "the run was cancelled" in steps.notice(gui)
    assert_over(gui, pid)


def test_result_waits_for_an_open_dialog(gui):
    def reply(dialog):
        gui.wait_until(lambda: Session.current.job.done)
        gui.wait(0.3)
        assert steps.poses(doc) == before
        gui.press("Cancel", dialog)

    doc = steps.small_satellite()
    before = steps.poses(doc)
    steps.start_long_run(gui, seconds=1)
    gui.answer(reply)
    gui.press("Settings…")
    gui.wait_until(lambda: gui.find("result"))
    assert api.check_layout(doc).valid


def test_result_goes_to_its_own_document_when_another_is_active(gui):
    doc = steps.small_satellite()
    steps.use_settings(seconds=1)
    gui.command("Optimize")
    other = steps.small_satellite()
    untouched, undo_steps = steps.poses(other), other.UndoCount
    gui.wait_until(lambda: gui.find("result"))
    assert api.check_layout(doc).valid
    assert (steps.poses(other), other.UndoCount) == (untouched, undo_steps)
    assert FreeCAD.ActiveDocument == other


def test_failed_export_leaves_the_earlier_file_whole(gui, tmp_path):
    doc = steps.small_satellite(laid_out=True)
    target = tmp_path / "satellite.step"
    target.write_text("earlier")
    gui.choose_file(target)
    gui.answer("Yes")
    gui.answer("OK")
    with steps.disk_full_after(20_000):
        gui.command("ExportStep")
    assert "satellite.step" in gui.messages[-1]
    assert [(path.name, path.read_text("utf-8")) for path in tmp_path.iterdir()] == [("satellite.step", "earlier")]
    assert api.check_layout(doc).valid
    gui.take_report()  # OpenCascade has its own say
