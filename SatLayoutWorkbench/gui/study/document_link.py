"""What passes between a document and its studies."""

from __future__ import annotations

from pathlib import Path

import FreeCAD

from satlayout import InputError, Problem, check, read_layout, write_layout, write_problem
from satlayout.studies.front import FrontPoint
from satlayout.studies.summary import Summary
from satlayout.studies.sweeps import sweep_of
from satlayout.studies.trade_point import TradePoint

from ...document.exchange.problem_reading import Reading, read_as_it_stands, read_document
from ...runtime import Finished, Job, start_command
from ..console import call_api
from ..picking import bring_forward
from ..preferences import load_settings
from ..progress import reading_progress
from ..run.newcomer import read_for_solver
from ..translate import tr
from .forms import Kind


def problem_of(doc: FreeCAD.Document) -> Problem:
    return _read(doc).problem


def start_study(doc: FreeCAD.Document, kind: Kind, options: list[str], folder: Path) -> Job[Finished]:
    bring_forward(doc)
    reading = _read(doc) if kind.needs_layout else read_for_solver(doc)
    settings, inputs = load_settings(), [Path(doc.TransientDir, "study-problem.json")]
    write_problem(reading.problem, inputs[0])
    if kind.needs_layout:
        if reading.start is None:
            raise InputError(tr("This study needs every component on a layer. Click Optimize layout first."))
        inputs.append(Path(doc.TransientDir, "study-layout.json"))
        write_layout(reading.start, inputs[1])
    shared = [f"--seed={settings.seed}", *([f"--threads={settings.threads}"] if settings.threads else [])]
    return start_command(["study", *kind.command, *inputs, "-o", folder, *options, *shared], supervised=True)


def is_subject(doc: FreeCAD.Document, summary: Summary) -> bool:
    try:
        reading = read_as_it_stands(doc)  # the user may be in the middle of an edit, so nothing is recomputed
    except InputError:
        return False
    return summary.speaks_of(reading.problem, reading.start)


def apply_point(doc: FreeCAD.Document, folder: Path, summary: Summary, point: TradePoint) -> None:
    """Only the swept setting and the placements change, so whatever was edited since the study ran is kept."""
    sweep = sweep_of(problem_of(doc), summary.figures["setting"], summary.figures.get("plate"))
    design, path = sweep.problem_at(point.value), Path(doc.TransientDir, f"trade-{point.value:g}.json")
    if violations := check(design, read_layout(folder / point.layout)).violations:
        complaint = tr(
            "This design no longer suits the document, so nothing was changed. {reason} Run the study again."
        )
        raise InputError(complaint.format(reason=violations[0]))
    write_problem(design, path)
    bring_forward(doc)
    call_api("apply_design", doc, path, folder / point.layout)


def apply_front_point(doc: FreeCAD.Document, folder: Path, point: FrontPoint) -> None:
    bring_forward(doc)
    call_api("apply_layout", doc, folder / point.layout)


def _read(doc: FreeCAD.Document) -> Reading:
    with reading_progress() as on_progress:
        return read_document(doc, on_progress)
