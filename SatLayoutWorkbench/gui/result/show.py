from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import FreeCAD
import FreeCADGui

from satlayout.files.layout_json import write_layout
from satlayout.model.layout import Layout
from satlayout.model.problem import Problem

from ... import api
from ...document.layouts import checking
from ..console import echo_api
from ..docks import close_dock, show_dock
from ..picking import bring_forward, show_all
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


def show_failure(doc: FreeCAD.Document, problem: Problem, failed: Layout, notes: tuple[str, ...] = ()) -> None:
    def relax(layout: Layout) -> None:
        _apply(doc, "relax_rules", layout, "relaxation", problem)
        if layout.relaxation is None or not layout.relaxation.placements:
            FreeCADGui.runCommand("SatLayout_Optimize")
            return
        found = findings.of_check(checking.check_document(doc))
        changes = [change.text for change in layout.relaxation.changes]
        note = tr("The rules were relaxed. Undo takes it back, and Carry on from here may improve the layout.")
        _show(doc, replace(found, notes=(note, *changes)))
        show_all(doc)

    _show(doc, findings.of_failure(problem, failed, notes), relax)


def show_success(doc: FreeCAD.Document, run: findings.Success) -> None:
    def apply(layout: Layout) -> None:
        applied = _apply(doc, "apply_layout", layout, f"layout-{run.choices.index(layout) + 1}", run.problem)
        _show(doc, findings.of_success(run, applied), apply)

    _show(doc, findings.of_success(run, run.choices[0]), apply)


def _apply(doc: FreeCAD.Document, call: str, layout: Layout, name: str, solved: Problem) -> Layout:
    # By way of a file, so that the line in the console is short and can be run again.
    path = Path(doc.TransientDir) / f"{name}.json"
    write_layout(layout, path)
    bring_forward(doc)
    echo_api(call, doc, path)
    return getattr(api, call)(doc, layout, solved=solved)


def _show(doc: FreeCAD.Document, found: findings.Findings, apply: Callable[[Layout], None] | None = None) -> None:
    panel = ResultPanel(doc, found, apply)
    panel.watch.closed.connect(lambda: close_dock(DOCK))
    show_dock(DOCK, tr("Layout of {document}").format(document=doc.Label), scrolling(panel))
