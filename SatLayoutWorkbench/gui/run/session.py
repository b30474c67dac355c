from __future__ import annotations

from dataclasses import replace
from typing import ClassVar

import FreeCAD
import FreeCADGui

from satlayout.model.errors import InputError

from ...document.exchange.problem_reading import read_as_it_stands
from ...document.layouts.assignment import Assignment
from ..jobs import POLL_MS, JobWatch
from ..messages import announce, notify
from ..qt import QtCore, QtWidgets
from ..translate import tr
from ..watch import DocumentWatch
from .outcome import conclude
from .panel import RunPanel
from .request import Request


class Session(QtCore.QObject):
    """One run, from its start to whichever end it meets. The document is touched only after a good one."""

    current: ClassVar[Session | None] = None

    def __init__(self, doc: FreeCAD.Document, request: Request, assignment: Assignment) -> None:
        super().__init__(FreeCADGui.getMainWindow())
        self._doc, self._request, self._assignment = doc, request, assignment
        self.document_label = doc.Label
        self.job = request.start(assignment)
        self._panel = RunPanel(request, assignment.problem, self._stop_and_keep, self._cancel)
        self._job_watch = JobWatch(self.job, self)
        self._job_watch.progressed.connect(self._panel.show_progress)
        self._job_watch.ticked.connect(self._panel.show_time)
        self._job_watch.finished.connect(self._finish)
        self._watch = DocumentWatch(doc, self)
        self._watch.changed.connect(self._end_if_problem_changed)
        self._watch.closed.connect(self._end_with_document)
        Session.current = self
        FreeCADGui.Control.showDialog(self._panel)
        self._panel.form.destroyed.connect(self._end_with_panel)

    def _stop_and_keep(self) -> None:
        self.job.stop()
        self._panel.show_stopping()

    def _cancel(self) -> None:
        self._end()
        announce(tr("Cancelled. Nothing was moved."))

    def _end_with_document(self) -> None:
        self._end()
        notify(tr("{document} was closed, so its run was cancelled.").format(document=self.document_label))

    def _end_with_panel(self, *_: object) -> None:
        """Something else closed the task panel, which leaves the user no way to stop the run."""
        if Session.current is self:
            self._end(close_panel=False)
            notify(tr("The run's panel was closed, so the run was cancelled. Nothing was moved."))

    def _end_if_problem_changed(self) -> None:
        """Edits that leave the problem as it was, such as drawing something else, do not disturb the run."""
        asked = self._assignment.reading.problem
        try:
            same = replace(read_as_it_stands(self._doc).problem, name=asked.name) == asked
        except InputError:
            same = False
        if not same:
            self._end()
            text = tr(
                "The model was changed during the run, so the run was cancelled. Nothing was moved. Start it again."
            )
            notify(text)

    def _finish(self) -> None:
        if Session.current is not self:
            return
        if QtWidgets.QApplication.activeModalWidget() or self._doc.Recomputing:
            # An edit may be half done, and it must not share an undo step with the layout.
            QtCore.QTimer.singleShot(POLL_MS, self._finish)
            return
        self._end()
        try:
            result = self.job.result()
        except InputError as error:
            notify(str(error), getattr(error, "details", ""))
        else:
            conclude(self._doc, self._request, self._assignment, result)

    def _end(self, close_panel: bool = True) -> None:
        Session.current = None
        self._watch.stop()
        if not self.job.done:
            self._job_watch.cancel()
        if close_panel:
            FreeCADGui.Control.closeDialog()
        self.deleteLater()
