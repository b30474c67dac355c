"""The optional folder of reference material beside the repository."""

import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
SHARED = ROOT.parent / "shared"


def shared_file(relative):
    path = SHARED / relative
    if not path.exists():
        pytest.skip(f"needs ../shared/{relative}, which is not part of the repository")
    return path


def independent_verdict(problem_path, layout_path):
    """Whether check_layout.py accepts the layout, and what it printed."""
    command = [sys.executable, shared_file("check_layout.py"), problem_path, layout_path]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert "inertia sum" in done.stdout, done.stderr
    return done.returncode == 0, done.stdout
