"""Measurements of speed and quality. `python -m benchmarks --help` lists them."""

import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
sys.path.insert(0, str(ROOT / "solver"))
