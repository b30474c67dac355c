from __future__ import annotations

from pathlib import Path

import FreeCAD

from satlayout.model.errors import InputError
from satlayout.model.progress import Progress
from satlayout.studies.summary import SUMMARY_FILE

from ...runtime import Finished, Job
from .. import theme
from ..install_dialog import ensure_solver
from ..jobs import JobWatch
from ..messages import Cancelled
from ..qt import QtWidgets
from ..translate import tr
from ..watch import DocumentWatch
from ..widgets import button, plain_label, tinted
from . import document_link
from .chosen import studies_folder
from .forms import Form, Kind, kinds
from .results import Results

BAR_STEPS = 1000
WIDTH_PX = 380


class StudyPanel(QtWidgets.QWidget):
    """Choose a study, run it, and see its last result. Closing the panel ends the study, which can then resume."""

    def __init__(self, doc: FreeCAD.Document) -> None:
        super().__init__(objectName="studyPanel", minimumWidth=WIDTH_PX)
        self._doc, self._kinds, self._form = doc, kinds(), Form()
        self._job: Job[Finished] | None = None
        self.watch = DocumentWatch(doc, self)
        self._choice = QtWidgets.QComboBox(objectName="study")
        self._choice.addItems([kind.title for kind in self._kinds])
        self._about = tinted(plain_label(), theme.muted())
        self._run = button(tr("Run study"), self._start, "Study")
        self._stop = button(tr("Stop"), self._ask_to_stop, tooltip=tr("The finished runs are kept"))
        self._bar = QtWidgets.QProgressBar(objectName="studyProgress", maximum=BAR_STEPS)
        self._status = plain_label(name="studyStatus")
        self._results = QtWidgets.QWidget()
        self._column = QtWidgets.QVBoxLayout(self)
        for widget in (self._choice, self._about, self._form, self._run, self._bar, self._stop, self._status):
            self._column.addWidget(widget)
        self._column.addWidget(self._results)
        self._column.addStretch()
        self._choice.currentIndexChanged.connect(self._show_choice)
        self._show_choice()

    @property
    def _kind(self) -> Kind:
        return self._kinds[self._choice.currentIndex()]

    @property
    def _folder(self) -> Path:
        return studies_folder(self._doc) / self._kind.name

    def _show_choice(self, *_: object) -> None:
        old, self._form = self._form, Form()
        self._column.replaceWidget(old, self._form)
        old.hide()
        old.deleteLater()
        self._about.setText(self._kind.about)
        self._show_state()
        try:
            self._kind.fill(self._form, document_link.problem_of(self._doc))
            self._show_results()
        except (InputError, Cancelled) as error:
            self._show_state(str(error))

    def _start(self) -> None:
        if not self._form.options():  # the document could not be read when the study was chosen
            self._kind.fill(self._form, document_link.problem_of(self._doc))
        options = self._form.options()
        if ensure_solver():
            self._job = document_link.start_study(self._doc, self._kind, options, self._folder)
            watch = JobWatch(self._job, self)
            watch.progressed.connect(self._show_progress)
            watch.finished.connect(self._finish)
            watch.finished.connect(watch.deleteLater)
            self._bar.setValue(0)
            self._bar.setFormat(tr("Starting the solver"))
            self._show_state()

    def _ask_to_stop(self) -> None:
        if self._job:
            self._job.stop()
            self._stop.setEnabled(False)

    def _show_progress(self, progress: Progress) -> None:
        self._bar.setValue(round(progress.fraction * BAR_STEPS))
        self._bar.setFormat(progress.stage)

    def _finish(self) -> None:
        job, self._job = self._job, None
        try:
            if job and (ending := job.result()).status:
                raise InputError(ending.errors)
            self._show_state()
            self._show_results()
        except InputError as error:
            self._show_state(str(error))

    def _show_state(self, trouble: str = "") -> None:
        """With no results, so that an earlier study's are never taken for those of this one."""
        running = self._job is not None
        self._choice.setEnabled(not running)
        self._form.setEnabled(not running)
        self._run.setVisible(not running)
        self._bar.setVisible(running)
        self._stop.setVisible(running)
        self._stop.setEnabled(running)
        self._status.setText(trouble)
        tinted(self._status, theme.caution()).setVisible(bool(trouble))
        self._replace_results(QtWidgets.QWidget())

    def _show_results(self) -> None:
        if (self._folder / SUMMARY_FILE).exists():
            results = Results(self._doc, self._folder)
            self.watch.changed.connect(results.compare_with_document)
            self._replace_results(results)

    def _replace_results(self, results: QtWidgets.QWidget) -> None:
        old, self._results = self._results, results
        self._column.replaceWidget(old, results)
        results.show()
        old.hide()
        old.deleteLater()
