from __future__ import annotations

from pathlib import Path

import FreeCAD

from satlayout.examples import example_path
from satlayout.model.errors import InputError

from ... import api
from ...document.layouts import checking
from ..console import call_api, echo_api
from ..file_dialogs import ask_open, ask_save
from ..messages import Cancelled, announce, busy, confirm
from ..picking import show_all
from ..progress import reading_progress
from ..translate import tr

JSON = "JSON (*.json)"


def open_example(_: FreeCAD.Document | None, name: str) -> None:
    """One that comes with a layout opens laid out."""
    doc, layout = _open(example_path(name)), example_path(name).with_suffix(".layout.json")
    if layout.exists():
        with busy():
            call_api("apply_layout", doc, layout)
    show_all(doc, turn=True)


def open_problem(_: FreeCAD.Document | None) -> None:
    if path := ask_open(tr("Open problem"), JSON):
        show_all(_open(path), turn=True)


def save_problem(doc: FreeCAD.Document) -> None:
    _write(doc, "save_problem", ask_save(tr("Save problem"), JSON, f"{doc.Label}.json"))


def save_layout(doc: FreeCAD.Document) -> None:
    _write(doc, "save_layout", ask_save(tr("Save layout"), JSON, f"{doc.Label}.layout.json"))


def export_step(doc: FreeCAD.Document) -> None:
    if (doubt := _doubt(doc)) and not confirm(doubt, tr("Export anyway")):
        return
    _write(doc, "export_step", ask_save(tr("Export STEP"), "STEP (*.step *.stp)", f"{doc.Label}.step"))


def _open(path: Path) -> FreeCAD.Document:
    echo_api("open_problem", path)
    with busy(), reading_progress() as on_progress:
        return api.open_problem(path, on_progress=on_progress)


def _write(doc: FreeCAD.Document, function: str, path: Path | None) -> None:
    if path is None:
        raise Cancelled
    with busy():
        call_api(function, doc, path)
    announce(tr("Wrote {path}").format(path=path))


def _doubt(doc: FreeCAD.Document) -> str:
    """Why the layout should not be built, if it should not. Hardware gets made from the STEP."""
    try:
        with reading_progress() as on_progress:
            violations = checking.check_document(doc, on_progress).violations
    except InputError as error:
        return tr("The layout cannot be checked. {reason}").format(reason=error)
    if not violations:
        return ""
    text = tr("This layout is not valid. Violations: {count}. The first is:\n\n{first}")
    return text.format(count=len(violations), first=violations[0].text)
