from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial

import FreeCAD
import FreeCADGui

from satlayout.model.layout import Layout, Stage

from ...document.layouts import checking
from ...document.storage import roles
from .. import theme, unit_system
from ..picking import bring_forward, select
from ..plans.view import PlanView
from ..qt import Qt, QtWidgets
from ..scene.camera import look_at
from ..translate import tr
from ..watch import DocumentWatch
from ..widgets import button, folded, heading, plain_label, tinted
from .alternatives import Alternatives
from .figures import FiguresTable
from .findings import Findings

ZOOM_MARGIN = 2.0  # enough of the neighbours to tell where it is


class ResultPanel(QtWidgets.QWidget):
    def __init__(self, doc: FreeCAD.Document, findings: Findings, apply: Callable[[Layout], None] | None) -> None:
        super().__init__(objectName="result")
        self._doc, self._findings = doc, findings
        self._fingerprint = checking.fingerprint(doc)
        self.watch = DocumentWatch(doc, self)
        self.watch.changed.connect(self._mark_if_out_of_date)
        self._title = heading(findings.title, "verdict", 1.3)
        self._stale = self._stale_banner()
        self._plans = PlanView(findings.problem)
        self._plans.show_placements(findings.layout.placements, self._at_fault())
        column = QtWidgets.QVBoxLayout(self)
        for widget in (self._stale, self._title, *map(plain_label, findings.notes)):
            column.addWidget(widget)
        if findings.violations:
            column.addWidget(self._violation_list())
        if findings.layout.advice:
            column.addWidget(heading(tr("What to try")))
            column.addWidget(plain_label("\n".join(f"• {line}" for line in findings.layout.advice), "advice"))
        if findings.columns:
            column.addWidget(FiguresTable(findings.problem, findings.columns))
        if findings.layout.placements:
            column.addWidget(self._plans)
        if apply and len(findings.choices) > 1:
            column.addWidget(heading(tr("Alternatives")))
            column.addWidget(Alternatives(findings, apply))
        if not findings.violations:
            column.addLayout(self._next_steps())
        if findings.stages:
            column.addWidget(folded(tr("Details of the run"), _stage_lines(findings.stages)))
        column.addStretch()
        self._mark(stale=False)

    def _at_fault(self) -> set[str]:
        return {name for violation in self._findings.violations for name in violation.components}

    def _stale_banner(self) -> QtWidgets.QWidget:
        banner = QtWidgets.QWidget(objectName="outOfDate")
        row = QtWidgets.QHBoxLayout(banner)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(tinted(heading(tr("Out of date: the model has changed.")), theme.caution()), 1)
        row.addWidget(self._command_button(tr("Check again"), "CheckLayout"))
        return banner

    def _mark_if_out_of_date(self) -> None:
        self._mark(checking.fingerprint(self._doc) != self._fingerprint)

    def _mark(self, stale: bool) -> None:
        self._stale.setVisible(stale)
        verdict = theme.bad() if self._findings.violations else theme.good()
        tinted(self._title, theme.muted() if stale else verdict)

    def _violation_list(self) -> QtWidgets.QListWidget:
        view = QtWidgets.QListWidget(objectName="violations", wordWrap=True, alternatingRowColors=True)
        view.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        view.setToolTip(tr("Click a violation to select its components and zoom to them"))
        view.addItems([violation.text for violation in self._findings.violations])
        view.setFixedHeight(self.fontMetrics().height() * min(3 * view.count() + 2, 12))
        view.currentRowChanged.connect(self._show_violation)
        view.clicked.connect(lambda index: self._show_violation(index.row()))
        return view

    def _show_violation(self, row: int) -> None:
        names = self._findings.violations[row].components
        self._plans.show_placements(self._findings.layout.placements, names or self._at_fault())
        # A balance limit belongs to no component, but to the bus, where it can be edited.
        parts = [obj for name in names if (obj := roles.component_named(self._doc, name))]
        bring_forward(self._doc)
        select(parts if names else roles.with_role(self._doc, "Bus"))
        look_at(self._doc, parts, margin=ZOOM_MARGIN)

    def _next_steps(self) -> QtWidgets.QHBoxLayout:
        row = QtWidgets.QHBoxLayout()
        for text, command in (
            (tr("Inspect"), "Inspect"),
            (tr("Report…"), "Report"),
            (tr("Export STEP…"), "ExportStep"),
        ):
            row.addWidget(self._command_button(text, command))
        return row

    def _command_button(self, text: str, command: str) -> QtWidgets.QPushButton:
        return button(text, partial(self._run_command, command), command)

    def _run_command(self, command: str) -> None:
        bring_forward(self._doc)
        FreeCADGui.runCommand(f"SatLayout_{command}")


def _stage_lines(stages: Sequence[Stage]) -> QtWidgets.QLabel:
    def line(stage: Stage) -> str:
        figure = tr("left out") if stage.inertia_sum is None else unit_system.inertia(stage.inertia_sum)
        if stage.inertia_sum is not None and not stage.valid:
            figure = tr("{figure}, not of a valid layout").format(figure=figure)
        return f"{stage.name}: {figure}. {stage.note}".strip()

    return tinted(plain_label("\n".join(map(line, stages)), "stages"), theme.muted())
