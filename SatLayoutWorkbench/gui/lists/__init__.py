"""The commands Import list and Export table."""

from __future__ import annotations

from pathlib import Path

import FreeCAD

from satlayout.files.lists.sheet import Source

from ... import runtime
from ...document.exchange.lists.matching import apply_matches
from ...document.exchange.lists.sources import READER, is_spreadsheet, load_source
from ..console import call_api, echo_api
from ..file_dialogs import ask_open, ask_save
from ..install_dialog import ensure_solver
from ..jobs import wait_for
from ..messages import Cancelled, announce, busy
from ..picking import selected_objects, show_all
from ..qt import QtWidgets, run_modal
from ..translate import tr
from ..widgets import ask_fields
from .dialog import ImportDialog

PATTERNS = "*.csv *.tsv *.txt *.xlsx *.xlsm *.ods"


def import_list(doc: FreeCAD.Document | None) -> None:
    origin = _choose_origin(doc)

    def load(encoding: str | None) -> Source:
        return load_source(origin, encoding, _read_in_child)

    dialog = ImportDialog(doc, origin.name if isinstance(origin, Path) else origin.Label, load)
    accepted, preview = run_modal(dialog), dialog.preview
    dialog.deleteLater()
    if not accepted:
        return
    doc = doc or FreeCAD.newDocument()
    echo_api("import_list", doc, origin, **preview.api_options())
    with busy():
        objects = apply_matches(doc, preview.matches)
    if preview.new_count:
        show_all(doc, turn=True)
    announce(tr("Components from the list: {count}").format(count=len(objects)))


def export_table(doc: FreeCAD.Document) -> None:
    kinds = tr("Tables ({patterns})").format(patterns="*.xlsx *.ods *.csv *.tsv")
    if path := ask_save(tr("Export table"), kinds, f"{doc.Label}.xlsx"):
        with busy():
            call_api("export_table", doc, path)
        announce(tr("Wrote {path}").format(path=path))


def _choose_origin(doc: FreeCAD.Document | None) -> Path | FreeCAD.DocumentObject:
    """The selected spreadsheet, or else whichever file or spreadsheet the user picks."""
    sheets = list(filter(is_spreadsheet, doc.Objects if doc else ()))
    if selected := [obj for obj in (selected_objects(doc) if sheets else ()) if obj in sheets]:
        return selected[0]
    if sheets:
        choice = QtWidgets.QComboBox(objectName="origin")
        choice.addItems([tr("A file"), *(sheet.Label for sheet in sheets)])
        intro = tr("The list may be a file, or a spreadsheet of this document.")
        index = ask_fields(tr("Import list"), intro, [(tr("Read:"), choice)], choice.currentIndex)
        if index is None:
            raise Cancelled
        if index:
            return sheets[index - 1]
    kinds = tr("Equipment lists ({patterns});;All files (*)").format(patterns=f"{PATTERNS} {PATTERNS.upper()}")
    if path := ask_open(tr("Import list"), kinds):
        return path
    raise Cancelled


def _read_in_child(arguments: list[str]) -> runtime.Finished:
    if not ensure_solver():
        raise Cancelled
    return wait_for(runtime.start_command(arguments, module=READER), tr("Reading the list…"))
