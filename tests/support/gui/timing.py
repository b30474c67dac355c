"""The part of benchmarks/event_loop.py that runs inside FreeCAD. Figures are in seconds."""

import itertools
import time
from pathlib import Path

from SatLayoutWorkbench.gui.qt import QtCore

TICK_MS = 5


def opening(gui):
    return {"Workbench opens": _timed(gui.open_workbench)}


def runs(gui, example):
    # Not at the top, or the workbench would be loaded before its opening is timed.
    from SatLayoutWorkbench.gui.run.session import Session
    from tests.support.gui import steps

    gui.command(f"Example_{example}")
    gui.wait(1)
    figures = {"Click to run panel": _timed(lambda: gui.command("Optimize"))}
    job = Session.current.job
    figures["Longest stall while the solver runs"] = _longest_stall(lambda: gui.wait_until(lambda: job.done))
    figures["Longest stall while the result is applied"] = _longest_stall(lambda: gui.wait(1.5))
    assert "Valid layout" in gui.text_of(gui.find("result"))
    gui.find("SatLayout_Result").close()
    process = Path(f"/proc/{steps.start_long_run(gui, 10)}")
    figures |= _cut_short(gui, "Cancel", lambda: not process.exists())
    steps.start_long_run(gui, 10)
    figures |= _cut_short(gui, "Stop and keep", lambda: gui.find("result"))
    gui.finish()
    return figures


def _cut_short(gui, button, has_ended):
    curve = gui.wait_until(lambda: gui.find("convergence"))
    gui.wait_until(lambda: curve.steps)
    return {f"{button} answers": _timed(lambda: (gui.press(button), gui.wait_until(has_ended)))}


def _timed(action):
    began = time.perf_counter()
    action()
    return time.perf_counter() - began


def _longest_stall(wait):
    ticks, timer = [time.perf_counter()], QtCore.QTimer()
    timer.timeout.connect(lambda: ticks.append(time.perf_counter()))
    timer.start(TICK_MS)
    wait()
    timer.stop()
    return max(later - earlier for earlier, later in itertools.pairwise([*ticks, time.perf_counter()]))
