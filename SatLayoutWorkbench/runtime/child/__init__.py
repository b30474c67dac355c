"""Scripts that run in the solver's Python, not in FreeCAD."""
