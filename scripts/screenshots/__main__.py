"""Remake docs/images by going through the tutorial in a real FreeCAD: .venv/bin/python -m scripts.screenshots"""

import tempfile
from pathlib import Path

from tests.support.gui.process import ROOT, THESE_PACKAGES, FreeCADProcess

SCREEN = (1440, 900)
TOUR, IMAGES = Path(__file__).with_name("tour.py"), ROOT / "docs" / "images"

with tempfile.TemporaryDirectory() as home, FreeCADProcess(home, env=THESE_PACKAGES, screen=SCREEN) as freecad:
    freecad.run(f"import runpy; runpy.run_path({str(TOUR)!r})['take_all'](gui, {str(IMAGES)!r})")
print(f"Wrote {IMAGES}")
