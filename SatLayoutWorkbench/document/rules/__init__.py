"""One module a rule: its properties, its objects and its mark in 3D."""
