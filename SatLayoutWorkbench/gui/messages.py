"""Message boxes. They show plain text, because messages quote users' labels and paths."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TypeAlias

import FreeCAD
import FreeCADGui

from satlayout.model.errors import InputError

from .qt import Qt, QtWidgets, run_modal

Box: TypeAlias = QtWidgets.QMessageBox
STATUS_MS = 8000


class Cancelled(Exception):
    """The user backed out, so the command ends and has nothing to say."""


def inform(text: str) -> None:
    _show(_box(Box.Icon.Information, text))


def show_error(text: str) -> None:
    _show(_box(Box.Icon.Warning, text))


def confirm(text: str, yes: str, no: str = "") -> bool:
    """Whether the user chose the button `yes` rather than Cancel, which reads `no` if that is given."""
    box = _box(Box.Icon.Question, text)
    agree = box.addButton(yes, Box.ButtonRole.AcceptRole)
    refuse = box.addButton(Box.StandardButton.Cancel)
    refuse.setText(no or refuse.text())
    box.setDefaultButton(agree)
    _show(box)
    return box.clickedButton() == agree


def notify(text: str, details: str = "") -> None:
    """Say what happened in the background. It holds nothing up, as the user may be in a dialog, or quitting."""
    FreeCAD.Console.PrintMessage(f"SatLayout: {text}\n")
    box = _box(Box.Icon.Information, text)
    box.setObjectName("notice")
    box.setDetailedText(details)
    box.setModal(False)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    box.show()


def announce(text: str) -> None:
    """Say in the status bar that something went as asked."""
    FreeCADGui.getMainWindow().statusBar().showMessage(text, STATUS_MS)


@contextmanager
def reporting_errors() -> Iterator[None]:
    """Show an InputError in a box. Anything else is a fault of ours, and goes on to the Report view."""
    try:
        yield
    except InputError as error:
        show_error(str(error))
    except Cancelled:
        pass


@contextmanager
def busy() -> Iterator[None]:
    QtWidgets.QApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
    try:
        yield
    finally:
        QtWidgets.QApplication.restoreOverrideCursor()


def _box(icon: QtWidgets.QMessageBox.Icon, text: str) -> Box:
    box = Box(FreeCADGui.getMainWindow())
    box.setIcon(icon)
    box.setWindowTitle("SatLayout")
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(text)
    return box


def _show(box: Box) -> None:
    run_modal(box)
    box.deleteLater()
