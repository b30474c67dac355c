from __future__ import annotations

import math
from collections.abc import Callable

from satlayout.model.problem import Problem
from satlayout.model.progress import Progress

from .. import theme, units
from ..plan import PlanView
from ..qt import QtWidgets
from ..resources import icon
from ..translate import tr
from ..widgets import button, heading, plain_label, tinted
from .convergence import ConvergenceCurve
from .request import Request
from .settings_form import edit_settings

BAR_STEPS = 1000


class RunPanel:
    """The task panel of a run. FreeCAD looks for `form` and the camel-case methods by name."""

    def __init__(self, request: Request, problem: Problem, keep: Callable[[], None], cancel: Callable[[], None]) -> None:
        self._seconds, self._cancel = request.seconds, cancel
        self._stage = heading(tr("Starting the solver"), "stage")
        self._left = plain_label(name="timeLeft")
        self._bar = QtWidgets.QProgressBar(maximum=BAR_STEPS, textVisible=False)
        self._best = heading(tr("No valid layout yet"), "best", 1.3)
        self._curve = ConvergenceCurve()
        self._plans = PlanView(problem)
        self._keep = button(tr("Stop and keep"), keep, tooltip=tr("Stop now, and use the best layout so far"))
        self._keep.setEnabled(False)
        cancelling = button(tr("Cancel"), cancel, tooltip=tr("Stop now, and move nothing"))
        summary = tinted(plain_label(request.summary, "settingsSummary"), theme.muted())
        self.form = QtWidgets.QWidget(objectName="runPanel", windowTitle=request.title, windowIcon=icon(request.command))
        grid = QtWidgets.QGridLayout(self.form)
        grid.addWidget(self._keep, 0, 0)
        grid.addWidget(cancelling, 0, 1)
        for row, widget in enumerate((self._stage, self._bar, self._left, self._best, self._curve, self._plans), 1):
            grid.addWidget(widget, row, 0, 1, 2)
        grid.addWidget(summary)
        grid.addWidget(button(tr("Settings…"), edit_settings, "RunSettings"))

    def show_progress(self, progress: Progress) -> None:
        self._stage.setText(_stage_title(progress.stage))
        self._bar.setValue(round(progress.fraction * BAR_STEPS))
        self._left.setText(tr("{seconds} s left").format(seconds=math.ceil((1 - progress.fraction) * self._seconds)))
        self._curve.add(progress)
        if progress.best is not None:
            self._best.setText(tr("Best: {figure}").format(figure=units.inertia(progress.best)))
        if progress.placements:
            self._plans.show_placements(progress.placements)
        self._keep.setEnabled(True)

    def show_stopping(self) -> None:
        self._stage.setText(tr("Stopping"))
        self._keep.setEnabled(False)

    def getStandardButtons(self) -> int:
        return 0

    def reject(self) -> bool:
        self._cancel()
        return False  # cancelling has closed the panel already

    def isAllowedAlterDocument(self) -> bool:
        return True

    isAllowedAlterView = isAllowedAlterSelection = isAllowedAlterDocument


def _stage_title(stage: str) -> str:
    titles = {
        "allocator": tr("Assigning components to layers"),
        "rfpm": tr("Solving RFPM"),
        "search": tr("Searching on the true shapes"),
    }
    return titles.get(stage, stage[:1].upper() + stage[1:])
