"""A layout as one self-contained HTML page."""
