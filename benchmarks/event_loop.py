"""How long FreeCAD's event loop stalls while the solver runs, and how soon the workbench answers.

    .venv/bin/python -m benchmarks.event_loop [--example case2] [--runs 3]

It drives a real FreeCAD under Xvfb. A timer asks to tick every 5 ms, and a stall is the time between two ticks.
"""

from __future__ import annotations

import argparse
import sys
import tempfile

from tests.support.gui.process import THESE_PACKAGES, FreeCADProcess

STALL_LIMIT_MS, ANSWER_LIMIT_MS = 100, 1000
OPEN = "from tests.support.gui import timing; result = timing.opening(gui)"


def main() -> int:
    parser = argparse.ArgumentParser(description="Measure how responsive the workbench is.")
    parser.add_argument("--example", default="case2")
    parser.add_argument("--runs", type=int, default=3)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as home, FreeCADProcess(home, env=THESE_PACKAGES) as freecad:
        worst = freecad.run(OPEN)
        for _ in range(arguments.runs):
            for name, seconds in freecad.run(f"result = timing.runs(gui, {arguments.example!r})").items():
                worst[name] = max(worst.get(name, 0.0), seconds)
    print(f"{arguments.example}, the worst of {arguments.runs} runs at default settings")
    for name, seconds in worst.items():
        print(f"{name:45}{1000 * seconds:6.0f} ms")
    waits = [seconds for name, seconds in worst.items() if name.endswith(("answers", "opens"))]
    stall = worst["Longest stall while the solver runs"]
    return int(1000 * stall > STALL_LIMIT_MS or 1000 * max(waits) > ANSWER_LIMIT_MS)


if __name__ == "__main__":
    sys.exit(main())
