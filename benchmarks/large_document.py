"""How long FreeCAD takes to open a large problem, and how long it stands still when a result is applied.

    .venv/bin/python -m benchmarks.large_document [--counts 150 300 600]

It drives a real FreeCAD under Xvfb, with the first so many components of `scale600` at their best known places.
Applying is all that follows a run: moving the components, judging them, and building the result panel.
"""

from __future__ import annotations

import argparse
import sys
import tempfile
import time
from dataclasses import replace
from pathlib import Path
from typing import Any

from satlayout import Layout, check, read_layout, read_problem, write_problem
from satlayout.model.rules import Limits

HERE = Path(__file__).parent
OPEN_LIMIT_S, APPLY_LIMIT_S = 15.0, 1.5


def measure(gui: Any, count: int) -> dict[str, float]:
    """Runs inside FreeCAD. The work is all on its main thread, whose own time does not depend on the machine's load."""
    import FreeCAD

    from SatLayoutWorkbench import api
    from SatLayoutWorkbench.document.exchange.problem_reading import read_for_run
    from SatLayoutWorkbench.document.layouts.assignment import assign
    from SatLayoutWorkbench.gui.preferences import RunSettings
    from SatLayoutWorkbench.gui.run.outcome import conclude
    from SatLayoutWorkbench.gui.run.request import Request

    whole, best = read_problem(HERE / "cases" / "scale600.json"), read_layout(HERE / "best" / "scale600.json")
    problem = replace(whole, components=whole.components[:count], limits=Limits(clearance=whole.limits.clearance))
    layout = Layout(tuple(at for at in best.placements if at.name in problem.index))
    with tempfile.TemporaryDirectory() as folder:
        write_problem(problem, Path(folder, "problem.json"))
        gui.choose_file(Path(folder, "problem.json"))
        marks = [(time.perf_counter(), time.thread_time())]
        gui.command("OpenProblem")
        marks.append((time.perf_counter(), time.thread_time()))
    doc = FreeCAD.ActiveDocument
    gui.wait(2)
    asked, request = assign(read_for_run(doc)), Request("Optimize", "", RunSettings())
    found = check(asked.problem, layout)
    found = replace(found, alternatives=(found,) * (request.settings.alternatives - 1))
    marks.append((time.perf_counter(), time.thread_time()))
    conclude(doc, request, asked, found)
    marks.append((time.perf_counter(), time.thread_time()))
    assert gui.wait_until(lambda: gui.find("result")) and api.check_layout(doc).valid
    gui.finish()
    return {
        f"{step}{clock}": marks[first + 1][which] - marks[first][which]
        for step, first in (("open", 0), ("apply", 2))
        for which, clock in enumerate(("", ", main thread"))
    }


def main() -> int:
    from tests.support.gui.process import THESE_PACKAGES, FreeCADProcess

    parser = argparse.ArgumentParser(description="Measure opening a large problem, and applying its layout.")
    parser.add_argument("--counts", type=int, nargs="+", default=[150, 300, 600])
    is_slow = False
    for count in parser.parse_args().counts:
        with tempfile.TemporaryDirectory() as home, FreeCADProcess(home, env=THESE_PACKAGES) as freecad:
            source = (
                f"from benchmarks.large_document import measure; gui.open_workbench(); result = measure(gui, {count})"
            )
            seconds = freecad.run(source)
        print(f"{count} components: " + "; ".join(f"{name} {value:.2f} s" for name, value in seconds.items()))
        is_slow |= seconds["open"] > OPEN_LIMIT_S or seconds["apply"] > APPLY_LIMIT_S
    return int(is_slow)


if __name__ == "__main__":
    sys.exit(main())
