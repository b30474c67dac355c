"""Running studies in tests."""

import json

from satlayout import write_layout, write_problem
from satlayout.cli.main import main


def study_arguments(tmp_path, study, problem, *options, layout=None):
    """The command line of a study that writes to tmp_path / "out"."""
    write_problem(problem, tmp_path / "problem.json")
    files = [tmp_path / "problem.json"]
    if layout:
        write_layout(layout, tmp_path / "layout.json")
        files.append(tmp_path / "layout.json")
    return [str(word) for word in ("study", study, *files, "-o", tmp_path / "out", *options)]


def run_study(tmp_path, study, problem, *options, layout=None):
    """Its summary.json."""
    assert main(study_arguments(tmp_path, study, problem, *options, layout=layout)) == 0
    return json.loads((tmp_path / "out" / "summary.json").read_bytes())
