"""Tests that need a FreeCAD of their own, because they start or end with it."""

import shutil

import pytest

from tests.support.gui.process import FreeCADProcess, freecad_binary
from tests.support.processes import assert_all_end, family

pytestmark = pytest.mark.skipif(not (freecad_binary() and shutil.which("Xvfb")), reason="needs FreeCAD and Xvfb")

START_RUN = """
from tests.support.gui import steps
from tests.support.small_problems import example
gui.open_workbench()
doc = steps.open_problem(example("box_rules"))
result = steps.start_long_run(gui)
"""


def test_quitting_freecad_mid_run_leaves_the_file_whole_and_no_process(tmp_path):
    saved = tmp_path / "satellite.FCStd"
    with FreeCADProcess(tmp_path / "home") as freecad:
        solver = family(freecad.run(START_RUN))
        freecad.run(f"doc.saveAs({str(saved)!r}); gui.command('Std_Save')")
        before = saved.read_bytes()
        freecad.send(
            "from SatLayoutWorkbench.gui.qt import QtCore; QtCore.QTimer.singleShot(0, gui.action('Std_Quit').trigger)"
        )
        assert freecad.process.wait(60) == 0
        assert_all_end(solver)
    log = freecad.log.read_text(errors="replace")
    assert "its run was cancelled" in log
    assert "Traceback" not in log
    assert saved.read_bytes() == before


def test_workbench_opens_and_explains_itself_with_a_broken_solver(tmp_path):
    (tmp_path / "packages").mkdir()
    (tmp_path / "packages" / "numpy.py").write_text("raise ImportError('damaged')")
    with FreeCADProcess(tmp_path / "home", env={"SATLAYOUT_PACKAGES": str(tmp_path / "packages")}) as freecad:
        message = freecad.run("""
gui.open_workbench()
from tests.support.gui import steps
steps.small_satellite(laid_out=True)
gui.command("Optimize")
result = steps.notice(gui)
gui.command("CheckLayout")
assert "The layout is valid" in gui.text_of(gui.find("result"))
gui.finish()
""")
    assert "The solver's packages do not load" in message
