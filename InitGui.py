"""FreeCAD runs this when its GUI starts."""

import FreeCADGui

from SatLayoutWorkbench.gui.workbench import SatLayoutWorkbench

FreeCADGui.addWorkbench(SatLayoutWorkbench())
