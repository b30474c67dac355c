from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import FreeCAD

from satlayout import write_layout, write_problem
from satlayout.files.text import PathLike, require_writable

from ...runtime import Finished, Job, start_command
from ..layouts.checking import check_seated
from ..layouts.named_layouts import recall
from .problem_reading import read_as_it_stands

PICTURE_SIZE = 1400, 1050
ALONG_AN_AXIS = 0.999


def start_report(
    doc: FreeCAD.Document, path: PathLike, studies: Iterable[PathLike] = (), compare: str | None = None
) -> Job[Finished]:
    """Of the document as it stands now. It may be edited while the page is written."""
    require_writable(path)
    verdict = check_seated(doc, "A report")
    folder = Path(doc.TransientDir)  # FreeCAD deletes it when the document is closed
    problem, layout, earlier, picture = (
        folder / name for name in ("problem.json", "layout.json", "earlier.json", "view.png")
    )
    write_problem(verdict.problem, problem)
    write_layout(verdict.layout, layout)
    options = [f"--document={doc.Label}", *(f"--study={Path(study).absolute()}" for study in studies)]
    if compare is not None:
        write_layout(recall(doc, read_as_it_stands(doc), compare).layout, earlier)
        options += [f"--compare={earlier}", f"--compare-name={compare}"]
    if _save_view(doc, picture):
        options.append(f"--picture={picture}")
    return start_command(["report", problem, layout, "-o", Path(path).absolute(), *options])


def _save_view(doc: FreeCAD.Document, path: Path) -> bool:
    """Whether there is a 3D view, and FreeCAD could draw it."""
    path.unlink(missing_ok=True)
    if not FreeCAD.GuiUp:
        return False
    import FreeCADGui

    for view in FreeCADGui.getDocument(doc.Name).mdiViewsOfType("Gui::View3DInventor")[:1]:
        try:
            with _showing_all(view):
                view.saveImage(str(path), *PICTURE_SIZE, "White")
        except RuntimeError as error:  # some graphics drivers cannot draw off the screen
            FreeCAD.Console.PrintWarning(f"SatLayout: the report has no picture of the 3D view ({error}).\n")
    return path.exists()


@contextmanager
def _showing_all(view: Any) -> Iterator[None]:
    """From where the user looks, unless that is along an axis, which gives a flat picture."""
    camera, animated = view.getCamera(), view.isAnimationEnabled()
    view.setAnimationEnabled(False)
    try:
        if max(map(abs, view.getViewDirection())) > ALONG_AN_AXIS:
            view.viewIsometric()
        view.fitAll()
        yield
    finally:
        view.setCamera(camera)
        view.setAnimationEnabled(animated)
