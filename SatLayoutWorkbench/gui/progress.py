from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager

import FreeCADGui

from .messages import Cancelled
from .qt import Qt, QtWidgets
from .translate import tr
from .widgets import plain_label

SHOW_AFTER_MS = 400


@contextmanager
def reading_progress() -> Iterator[Callable[[int, int, str], None]]:
    """An `on_progress` for reading parts. Its dialog appears only if the reading is slow."""
    dialog = QtWidgets.QProgressDialog(FreeCADGui.getMainWindow())
    dialog.setObjectName("reading")
    dialog.setWindowTitle("SatLayout")
    dialog.setLabel(plain_label())
    dialog.setWindowModality(Qt.WindowModality.ApplicationModal)
    dialog.setMinimumDuration(SHOW_AFTER_MS)

    def on_progress(done: int, total: int, label: str) -> None:
        dialog.setLabelText(tr("Reading {name} ({number} of {total})").format(name=label, number=done + 1, total=total))
        dialog.setMaximum(total)
        dialog.setValue(done)
        if dialog.wasCanceled():
            raise Cancelled

    try:
        yield on_progress
    finally:
        dialog.reset()
        dialog.deleteLater()
