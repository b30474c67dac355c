"""The dialog that installs the solver's packages on first use."""

from __future__ import annotations

import time
from pathlib import Path

import FreeCAD
import FreeCADGui

from satlayout.model.progress import Progress

from ..runtime import Cancelled, Job, SolverError, is_installed
from ..runtime.install import start_install
from ..runtime.private_folder import PACKAGES_VARIABLE, own_packages, solver_home
from ..runtime.state import State, solver_state
from . import theme
from .jobs import JobWatch
from .messages import announce, inform
from .qt import QtWidgets, run_modal
from .translate import tr
from .widgets import button, heading, plain_label, tinted


def ensure_solver() -> bool:
    """Whether the solver is ready, after offering to install it if it was not."""
    return is_installed() or _offer(solver_state())


def install_solver(doc: FreeCAD.Document | None = None) -> None:
    """The menu command, which can also install it again."""
    if folder := own_packages():
        text = tr("There is nothing to install: the solver uses the packages in {folder}, as {variable} asks.")
        inform(text.format(folder=folder, variable=PACKAGES_VARIABLE))
    elif _offer(solver_state()):
        announce(tr("The solver is installed."))


def _offer(state: State) -> bool:
    dialog = InstallDialog(state)
    installed = bool(run_modal(dialog))
    dialog.deleteLater()
    return installed


def _situation(state: State) -> str:
    return {
        State.READY: tr("The solver is installed and up to date."),
        State.MISSING: tr("SatLayout needs to install its solver, once."),
        State.OTHER_PYTHON: tr("FreeCAD now has another Python, so the solver must be installed for it."),
        State.UNFINISHED: tr("The last installation of the solver did not finish."),
        State.STALE: tr("The solver's packages are out of date or damaged."),
        State.UNCOMPILED: tr("The solver must be compiled for this version of SatLayout."),
    }[state]


def _cost(state: State) -> str:
    if state is State.UNCOMPILED:
        return tr("That takes a minute or two, and needs no network.")
    return tr(
        "Installing downloads about 170 MB of open-source packages (numba, SciPy, Pyomo and others) from the Python "
        "Package Index, and takes a few minutes. FreeCAD's own packages are not changed. "
        "It needs 1 GB in:\n{folder}"
    ).format(folder=solver_home())


class InstallDialog(QtWidgets.QDialog):
    def __init__(self, state: State) -> None:
        super().__init__(FreeCADGui.getMainWindow())
        self.setObjectName("installSolver")
        self.setWindowTitle(tr("Install solver"))
        self._afresh = state is State.READY
        self._job: Job[None] | None = None
        self._stage, self._began = "", 0.0
        self._bar = QtWidgets.QProgressBar()
        self._status = plain_label()
        self._failure = tinted(plain_label(name="installFailure"), theme.bad())
        self._details = QtWidgets.QPlainTextEdit()
        self._details.setReadOnly(True)
        self._details.setMaximumHeight(5 * self.fontMetrics().lineSpacing())
        self._install = button(tr("Reinstall") if self._afresh else tr("Install"), self._start)
        self._offline = button(
            tr("Install from a folder…"),
            self._start_offline,
            tooltip=tr("With no network: choose a folder of packages (.whl files) that was filled on another computer"),
        )
        self._source = self._install  # the button of the last attempt
        self._arrange(state)

    def _arrange(self, state: State) -> None:
        buttons = QtWidgets.QDialogButtonBox(QtWidgets.QDialogButtonBox.StandardButton.Cancel)
        buttons.rejected.connect(self.reject)
        for action in (self._offline, self._install):
            buttons.addButton(action, QtWidgets.QDialogButtonBox.ButtonRole.ActionRole)
        column = QtWidgets.QVBoxLayout(self)
        column.addWidget(heading(_situation(state)))
        for widget in (plain_label(_cost(state)), self._bar, self._status, self._failure, self._details):
            column.addWidget(widget)
        column.addStretch()
        column.addWidget(buttons)
        self.setMinimumWidth(560)
        self._show(working=False)

    def reject(self) -> None:
        """A cancelled job first clears up and lets go of the folder, so that the next attempt can have it."""
        if self._job:
            self._stage = tr("Cancelling")
            self._job.cancel()
        else:
            super().reject()

    def _start_offline(self) -> None:
        if wheels := QtWidgets.QFileDialog.getExistingDirectory(self, tr("Folder of packages")):
            self._start(Path(wheels))

    def _start(self, wheels: Path | None = None) -> None:
        self._job = start_install(wheels, self._afresh)
        self._stage, self._began = tr("Starting"), time.monotonic()
        self._bar.setValue(0)
        self._source = self._offline if wheels else self._install
        self._tick()
        self._show(working=True)
        watch = JobWatch(self._job, self)
        watch.progressed.connect(self._advance)
        watch.ticked.connect(self._tick)
        watch.finished.connect(self._finish)

    def _advance(self, progress: Progress) -> None:
        self._stage = progress.stage
        self._bar.setValue(round(100 * progress.fraction))

    def _tick(self) -> None:
        self._status.setText(f"{self._stage}… {time.monotonic() - self._began:.0f} s")

    def _finish(self) -> None:
        job, self._job = self._job, None
        assert job
        self._show(working=False)
        try:
            job.result()
        except Cancelled:
            self.reject()
        except SolverError as error:
            self._install.setText(tr("Try again") if self._source is self._install else tr("Install"))
            self._show(working=False, failure=str(error), details=error.details)
        else:
            self.accept()

    def _show(self, working: bool, failure: str = "", details: str = "") -> None:
        self._install.setEnabled(not working)
        self._offline.setEnabled(not working)
        self._bar.setVisible(working)
        self._status.setVisible(working)
        self._failure.setText(failure)
        self._failure.setVisible(bool(failure))
        self._details.setPlainText(details)
        self._details.setVisible(bool(details))
        self._source.setDefault(True)
        self._source.setFocus()
        self.layout().activate()
        self.resize(self.width(), self.layout().totalHeightForWidth(self.width()))
