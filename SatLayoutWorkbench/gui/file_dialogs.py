"""Ask for files, starting in the folder that the user last chose."""

from __future__ import annotations

import re
from pathlib import Path
from typing import TypeAlias

import FreeCAD
import FreeCADGui

from .qt import QtWidgets, run_modal

Dialog: TypeAlias = QtWidgets.QFileDialog
# FreeCAD's own dialogs keep their folder here too.
_GENERAL = "User parameter:BaseApp/Preferences/General"
_LAST_FOLDER = "FileOpenSavePath"


def ask_open(title: str, kinds: str) -> Path | None:
    return next(iter(_ask(_dialog(title, kinds, Dialog.FileMode.ExistingFile))), None)


def ask_open_many(title: str, kinds: str) -> list[Path]:
    return _ask(_dialog(title, kinds, Dialog.FileMode.ExistingFiles))


def ask_save(title: str, kinds: str, suggested_name: str) -> Path | None:
    """A name typed with no suffix gets that of the suggested name."""
    dialog = _dialog(title, kinds, Dialog.FileMode.AnyFile)
    dialog.setAcceptMode(Dialog.AcceptMode.AcceptSave)
    name = re.sub(r'[\\/:*?"<>|]', "_", suggested_name)
    dialog.setDefaultSuffix(Path(name).suffix)
    dialog.selectFile(name)
    return next(iter(_ask(dialog)), None)


def _dialog(title: str, kinds: str, mode: QtWidgets.QFileDialog.FileMode) -> Dialog:
    dialog = Dialog(FreeCADGui.getMainWindow(), title, FreeCAD.ParamGet(_GENERAL).GetString(_LAST_FOLDER), kinds)
    dialog.setFileMode(mode)
    return dialog


def _ask(dialog: Dialog) -> list[Path]:
    paths = [Path(name) for name in dialog.selectedFiles()] if run_modal(dialog) else []
    dialog.deleteLater()
    if paths:
        FreeCAD.ParamGet(_GENERAL).SetString(_LAST_FOLDER, str(paths[0].parent))
    return paths
