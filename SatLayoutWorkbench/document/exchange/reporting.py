from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path

import FreeCAD

from satlayout import write_layout, write_problem
from satlayout.files.text import PathLike, require_writable

from ...runtime import Finished, Job, start_command
from ..layouts.checking import check_seated


def start_report(doc: FreeCAD.Document, path: PathLike, studies: Iterable[PathLike] = ()) -> Job[Finished]:
    """Of the document as it stands now. It may be edited while the page is written."""
    require_writable(path)
    verdict = check_seated(doc, "A report")
    # FreeCAD deletes this folder when the document is closed.
    problem, layout = Path(doc.TransientDir, "problem.json"), Path(doc.TransientDir, "layout.json")
    write_problem(verdict.problem, problem)
    write_layout(verdict.layout, layout)
    options = [f"--study={Path(folder).absolute()}" for folder in studies]
    return start_command(["report", problem, layout, "-o", Path(path).absolute(), *options])
