"""Rectangles that never overlap, swapped and shifted on their layers. A stack is a layer with one row."""
