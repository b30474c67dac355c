"""All of SatLayout that knows FreeCAD. Scripts use `SatLayoutWorkbench.api`."""

import sys
from pathlib import Path

SOLVER_SOURCE = Path(__file__).resolve().parents[1] / "solver"

# First, so that the addon's own `satlayout` wins over another release that was installed with pip.
if str(SOLVER_SOURCE) not in sys.path:
    sys.path.insert(0, str(SOLVER_SOURCE))
