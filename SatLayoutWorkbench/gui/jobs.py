"""Follow a background job from the main thread, which alone may touch documents and widgets."""

from __future__ import annotations

from typing import Any, TypeVar

import FreeCADGui

from ..runtime import Job
from .messages import Cancelled
from .qt import Qt, QtCore, QtWidgets, Signal, run_modal
from .widgets import plain_label

POLL_MS = 100
Result = TypeVar("Result")


class JobWatch(QtCore.QObject):
    """Cancels the job when its parent is deleted or FreeCAD quits. After `finished`, `job.result()` is at hand."""

    progressed = Signal(object)
    ticked = Signal()
    finished = Signal()

    def __init__(self, job: Job[Any], parent: QtCore.QObject) -> None:
        super().__init__(parent)
        self._job = job
        self._timer = QtCore.QTimer(self)
        self._timer.timeout.connect(self._poll)
        self._timer.start(POLL_MS)
        self.destroyed.connect(lambda *_: job.cancel())
        QtWidgets.QApplication.instance().aboutToQuit.connect(self.cancel)

    def cancel(self) -> None:
        """No signal follows."""
        self._timer.stop()
        self._job.cancel()

    def _poll(self) -> None:
        done = self._job.done  # asked first, so that no last report is left behind
        for progress in self._job.take_progress():
            self.progressed.emit(progress)
        self.ticked.emit()
        if done and self._timer.isActive():
            self._timer.stop()
            self.finished.emit()


def wait_for(job: Job[Result], text: str) -> Result:
    """The result of a short job, behind a dialog with Cancel."""
    dialog = QtWidgets.QProgressDialog(FreeCADGui.getMainWindow())
    dialog.setWindowTitle("SatLayout")
    dialog.setLabel(plain_label(text))
    dialog.setRange(0, 0)
    dialog.setWindowModality(Qt.WindowModality.ApplicationModal)
    watch = JobWatch(job, dialog)
    watch.finished.connect(dialog.accept)
    finished = run_modal(dialog)
    dialog.deleteLater()
    if not finished:
        watch.cancel()
        raise Cancelled
    return job.result()
