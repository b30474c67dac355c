from __future__ import annotations

import math
import time
from collections.abc import Callable

from satlayout.model.problem import Problem
from satlayout.model.progress import Progress

from .. import scores, theme
from ..plans.view import PlanView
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

    def __init__(
        self, request: Request, problem: Problem, keep: Callable[[], None], cancel: Callable[[], None]
    ) -> None:
        self._seconds, self._cancel = request.seconds, cancel
        self._end: float | None = None  # by the monotonic clock
        self._objective, self._stopping = problem.objective, False
        self._stage = heading(tr("Starting the solver"), "stage")
        self._left = plain_label(name="timeLeft")
        self._bar = QtWidgets.QProgressBar(maximum=BAR_STEPS, textVisible=False)
        self._best = heading("" if request.shrinks else tr("No valid layout yet"), "best", 1.3)
        self._curve = ConvergenceCurve(problem.objective)
        self._plans = PlanView(problem)
        self._keep = button(tr("Stop and keep"), keep, tooltip=tr("Stop now, and use the best layout so far"))
        self._keep.setEnabled(False)
        cancelling = button(tr("Cancel"), cancel, tooltip=tr("Stop now, and move nothing"))
        summary = tinted(plain_label(request.summary, "settingsSummary"), theme.muted())
        self.form = QtWidgets.QWidget(
            objectName="runPanel", windowTitle=request.title, windowIcon=icon(request.command)
        )
        grid = QtWidgets.QGridLayout(self.form)
        grid.addWidget(self._keep, 0, 0)
        grid.addWidget(cancelling, 0, 1)
        grid.addWidget(summary, 1, 0)
        grid.addWidget(button(tr("Settings…"), edit_settings, "RunSettings"), 1, 1)
        for row, widget in enumerate((self._stage, self._bar, self._left, self._best, self._curve, self._plans), 2):
            grid.addWidget(widget, row, 0, 1, 2)

    def show_progress(self, progress: Progress) -> None:
        if not self._stopping:
            self._stage.setText(_stage_title(progress.stage))
        self._end = time.monotonic() + (1 - progress.fraction) * self._seconds if progress.fraction else None
        self._curve.add(progress)
        if progress.best is not None:
            self._best.setText(tr("Best: {figure}").format(figure=scores.score_text(self._objective, progress.best)))
        if progress.placements:
            self._plans.show_placements(progress.placements)
        # A search that has no valid layout yet still has a nearest miss to show.
        has_something = progress.stage == "search" or bool(self._plans.placements or self._curve.steps)
        self._keep.setEnabled(has_something and not self._stopping)

    def show_time(self) -> None:
        """Between reports the clock runs on."""
        left = self._seconds if self._end is None else max(self._end - time.monotonic(), 0.0)
        self._left.setText(tr("{seconds} s left").format(seconds=math.ceil(left)))
        self._bar.setValue(max(self._bar.value(), round((1 - left / self._seconds) * BAR_STEPS)))

    def show_stopping(self) -> None:
        self._stopping = True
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
        "starting": tr("Starting the solver"),
        "compiling (first run only)": tr("Compiling the search (first run only)"),
        "allocation": tr("Assigning components to layers"),
        "repair": tr("Making the layout valid"),
        "first layout": tr("Finding a first layout"),
        "shrinking": tr("Shrinking the outline"),
        "rfpm": tr("Solving RFPM"),
        "search": tr("Searching on the true shapes"),
    }
    name, colon, detail = stage.partition(":")
    return titles.get(name, name) + colon + detail
