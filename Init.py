"""FreeCAD runs this when it starts, with or without a GUI."""

import SatLayoutWorkbench  # noqa: F401  (puts solver/ on the path)
