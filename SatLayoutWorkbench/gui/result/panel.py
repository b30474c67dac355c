from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial

import FreeCAD
import FreeCADGui

from satlayout.model.layout import Layout, Stage

from ...document.layouts import checking
from ...document.structure.model.source import may_take_layers
from ...document.structure.reading import mass_limit
from .. import scores, theme
from ..picking import bring_forward
from ..plans.view import PlanView
from ..qt import QtWidgets
from ..translate import tr
from ..watch import DocumentWatch
from ..widgets import button, folded, heading, plain_label, plain_tooltip, tinted
from .alternatives import Alternatives
from .budgets import loads_table, subsystems_table
from .figures import FiguresTable
from .findings import Findings
from .sentences import Sentences

WARNINGS_IN_SIGHT = 3


class ResultPanel(QtWidgets.QWidget):
    """`apply` takes one of the findings' choices, or else a failed layout whose relaxation is to be applied."""

    def __init__(self, doc: FreeCAD.Document, findings: Findings, apply: Callable[[Layout], None] | None) -> None:
        super().__init__(objectName="result")
        self._doc, self._findings, self._apply = doc, findings, apply
        self._fingerprint = checking.fingerprint(doc)
        self.watch = DocumentWatch(doc, self)
        self.watch.changed.connect(self._mark_if_out_of_date)
        self._title = heading(findings.title, "verdict", 1.3)
        self._stale = self._stale_banner()
        self._plans = PlanView(findings.problem)
        self._show_faulty(())
        column = QtWidgets.QVBoxLayout(self)
        for widget in (self._stale, self._title, *map(plain_label, findings.notes), *self._warnings()):
            column.addWidget(widget)
        if may_take_layers(doc):
            tooltip = tr("So far your model gives only its mass. Take the size, the layers and the obstacles from it")
            take = partial(self._run_command, "BusStructure")
            column.addWidget(button(tr("Take layers from the model…"), take, "BusStructure", tooltip))
        for widget in (*(self._faults() if findings.violations else self._next_steps()), *self._figures()):
            column.addWidget(widget)
        column.addStretch()
        self._mark(stale=False)

    def _warnings(self) -> Iterator[QtWidgets.QWidget]:
        def label(lines: Sequence[str], name: str) -> QtWidgets.QLabel:
            return tinted(plain_label("\n".join(f"⚠ {line}" for line in lines), name), theme.caution())

        warnings = self._findings.layout.warnings
        if warnings:
            yield label(warnings[:WARNINGS_IN_SIGHT], "warnings")
        if more := warnings[WARNINGS_IN_SIGHT:]:
            yield folded(tr("More warnings: {count}").format(count=len(more)), label(more, "moreWarnings"))

    def _faults(self) -> Iterator[QtWidgets.QWidget]:
        layout = self._findings.layout
        violations = Sentences(self._doc, "violations", self._findings.violations)
        violations.shown.connect(self._show_faulty)
        yield violations
        if layout.advice:
            yield heading(tr("What to try"))
            yield plain_label(_bulleted(layout.advice), "advice")
        if layout.relaxation and self._apply:
            tooltip = plain_tooltip(_bulleted(change.text for change in layout.relaxation.changes))
            text = (
                tr("Relax the rules and apply") if layout.relaxation.placements else tr("Relax the rules and optimize")
            )
            yield button(text, partial(self._apply, layout), "Optimize", tooltip)

    def _next_steps(self) -> Iterator[QtWidgets.QWidget]:
        steps = QtWidgets.QWidget()
        row = QtWidgets.QHBoxLayout(steps)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(self._command_button(tr("Inspect"), "Inspect"))
        row.addWidget(self._command_button(tr("Report…"), "Report"))
        row.addWidget(self._command_button(tr("Export STEP…"), "ExportStep"))
        yield steps
        if (moved := self._findings.moved) is not None:
            yield heading(tr("Moved: {count}").format(count=len(moved)))
            yield from [Sentences(self._doc, "moved", moved)] if moved else []

    def _figures(self) -> Iterator[QtWidgets.QWidget]:
        findings, problem = self._findings, self._findings.problem
        if findings.columns:
            yield FiguresTable(problem, findings.columns, mass_limit(self._doc))
            yield from filter(None, [loads_table(problem, findings.layout)])
        if subsystems := subsystems_table(problem):
            yield folded(tr("Totals by subsystem"), subsystems)
        if self._apply and len(findings.choices) > 1:
            yield heading(tr("Alternatives"))
            yield Alternatives(findings, self._apply)
        if findings.layout.placements:
            yield self._plans
        if findings.stages:
            stages = plain_label("\n".join(map(self._stage_line, findings.stages)), "stages")
            yield folded(tr("Details of the run"), tinted(stages, theme.muted()))

    def _stage_line(self, stage: Stage) -> str:
        objective = self._findings.problem.objective
        score = stage.inertia_sum if objective.is_inertia_alone else stage.score
        figure = tr("no figure") if score is None else scores.score_text(objective, score)
        if score is not None and not stage.valid:
            figure = tr("{figure}, not of a valid layout").format(figure=figure)
        return f"{stage.name}: {figure}. {stage.note}".strip()

    def _show_faulty(self, names: Sequence[str]) -> None:
        at_fault = {name for violation in self._findings.violations for name in violation.components}
        self._plans.show_placements(self._findings.layout.placements, names or at_fault)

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

    def _command_button(self, text: str, command: str) -> QtWidgets.QPushButton:
        return button(text, partial(self._run_command, command), command)

    def _run_command(self, command: str) -> None:
        bring_forward(self._doc)
        FreeCADGui.runCommand(f"SatLayout_{command}")


def _bulleted(lines: Iterable[str]) -> str:
    return "\n".join(f"• {line}" for line in lines)
