from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import FreeCAD

from satlayout.files.layout_json import write_layout
from satlayout.model.layout import Layout
from satlayout.model.problem import Problem

from ... import api
from ...document.layouts import checking
from ..console import echo_api
from ..docks import close_dock, show_dock
from ..picking import bring_forward
from ..progress import reading_progress
from ..translate import tr
from ..widgets import scrolling
from . import findings
from .panel import ResultPanel

DOCK = "Result"


def check_layout(doc: FreeCAD.Document) -> None:
    echo_api("check_layout", doc)
    with reading_progress() as on_progress:
        verdict = checking.check_document(doc, on_progress)
    _show(doc, findings.of_check(verdict))


def show_failure(doc: FreeCAD.Document, problem: Problem, layout: Layout) -> None:
    _show(doc, findings.of_failure(problem, layout))


def show_success(
    doc: FreeCAD.Document, problem: Problem, best: Layout, before: Layout | None, notes: tuple[str, ...]
) -> None:
    # Each carries the record of the run, which the report needs whichever is chosen.
    choices = (best, *(replace(other, run=best.run) for other in best.alternatives))

    def apply(layout: Layout) -> None:
        # By way of a file, so that the line in the console is short and can be run again.
        path = Path(doc.TransientDir) / f"layout-{choices.index(layout) + 1}.json"
        write_layout(layout, path)
        bring_forward(doc)
        echo_api("apply_layout", doc, path)
        api.apply_layout(doc, layout, solved=problem)
        _show(doc, findings.of_success(problem, layout, before, notes, choices), apply)

    _show(doc, findings.of_success(problem, best, before, notes, choices), apply)


def _show(doc: FreeCAD.Document, found: findings.Findings, apply: Callable[[Layout], None] | None = None) -> None:
    panel = ResultPanel(doc, found, apply)
    panel.watch.closed.connect(lambda: close_dock(DOCK))
    show_dock(DOCK, tr("Layout of {document}").format(document=doc.Label), scrolling(panel))
