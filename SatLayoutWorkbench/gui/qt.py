"""The one place that imports Qt: PySide2 or PySide6, whichever this FreeCAD runs on."""

from __future__ import annotations

from typing import Any

# FreeCAD's own `PySide` shim lacks QtWidgets on 0.20, but it does tell which Qt is loaded.
from PySide.QtCore import qVersion

if qVersion().startswith("5."):
    from PySide2 import QtCore, QtGui, QtWidgets
else:
    from PySide6 import QtCore, QtGui, QtWidgets

__all__ = ["Qt", "QtCore", "QtGui", "QtWidgets", "Signal", "run_modal"]

Qt = QtCore.Qt
Signal = QtCore.Signal


def run_modal(dialog: Any) -> int:
    """Run a dialog or an event loop to its end. The method has another name in each binding."""
    return dialog.exec() if hasattr(dialog, "exec") else dialog.exec_()
