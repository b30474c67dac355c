"""All of SatLayout that knows FreeCAD. Scripts use `SatLayoutWorkbench.api`."""

import sys
from pathlib import Path

if sys.version_info < (3, 10):  # noqa: UP036  (the official builds of FreeCAD 0.20 and 0.21 for Windows have 3.8)
    raise ImportError("SatLayout needs a FreeCAD with Python 3.10 or later. Install FreeCAD 1.0 or later.")

SOLVER_SOURCE = Path(__file__).resolve().parents[1] / "solver"

# First, so that the addon's own `satlayout` wins over another release that was installed with pip.
if str(SOLVER_SOURCE) not in sys.path:
    sys.path.insert(0, str(SOLVER_SOURCE))
