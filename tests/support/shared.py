"""The optional folder of reference material beside the repository."""

import json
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


_JUDGE_EACH = """
import contextlib, io, json, runpy, sys
from pathlib import Path
script, found = sys.argv[1], []
sys.path.insert(0, str(Path(script).parent))
for pair in json.load(sys.stdin):
    sys.argv, printed = [script, *pair], io.StringIO()
    with contextlib.redirect_stdout(printed):
        try:
            runpy.run_path(script, run_name="__main__")
        except SystemExit as end:
            found.append([end.code == 0, printed.getvalue()])
print(json.dumps(found))
"""


def independent_verdicts(pairs):
    """As `independent_verdict`, for many pairs of paths in one process of its own."""
    command = [sys.executable, "-B", "-c", _JUDGE_EACH, shared_file("check_layout.py")]
    given = json.dumps([[str(path) for path in pair] for pair in pairs])
    done = subprocess.run(command, input=given, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)
