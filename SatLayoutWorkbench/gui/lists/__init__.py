"""The commands Import list, Import connections and Export table."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path

import FreeCAD

from satlayout.files.lists.questions import Choices
from satlayout.files.lists.sheet import Source

from ... import runtime
from ...document.exchange.lists.applying import apply_plan
from ...document.exchange.lists.connections import apply_cables, unit_names
from ...document.exchange.lists.sources import READER, is_spreadsheet, load_source, name_of
from ..console import call_api, echo_api
from ..file_dialogs import ask_open, ask_save
from ..install_dialog import ensure_solver
from ..jobs import wait_for
from ..messages import Cancelled, announce, busy
from ..picking import selected_objects, show_all
from ..qt import QtWidgets, run_modal
from ..translate import tr
from ..widgets import ask_fields
from .connections import ConnectionsPreview
from .dialog import ImportDialog, P
from .equipment import EquipmentPreview

PATTERNS = "*.csv *.tsv *.txt *.xlsx *.xlsm *.xls *.ods"


def import_list(doc: FreeCAD.Document | None) -> None:
    origin = _choose_origin(doc, tr("Import list"), tr("Equipment lists"))
    preview = _confirmed(tr("Import list"), origin, partial(EquipmentPreview, doc, name_of(origin)))
    doc = doc or FreeCAD.newDocument()
    echo_api("import_list", doc, origin, **preview.api_options())
    with busy():
        objects = apply_plan(doc, preview.plan, name_of(origin))
    if preview.new_count:
        show_all(doc, turn=True)
    announce(
        preview.totals() if preview.is_revision else tr("Components from the list: {count}").format(count=len(objects))
    )


def import_connections(doc: FreeCAD.Document) -> None:
    names, title = unit_names(doc), tr("Import connections")
    origin = _choose_origin(doc, title, tr("Connection lists"))
    preview = _confirmed(title, origin, lambda source, choices, _: ConnectionsPreview(names, source, choices))
    echo_api("import_connections", doc, origin, **preview.api_options())
    with busy():
        apply_cables(doc, preview.cables)
    announce(preview.totals())


def export_table(doc: FreeCAD.Document) -> None:
    kinds = tr("Tables ({patterns})").format(patterns="*.xlsx *.ods *.csv *.tsv")
    if path := ask_save(tr("Export table"), kinds, f"{doc.Label}.xlsx"):
        with busy():
            call_api("export_table", doc, path)
        announce(tr("Wrote {path}").format(path=path))


def _confirmed(
    title: str, origin: Path | FreeCAD.DocumentObject, preview_of: Callable[[Source, Choices, bool | None], P]
) -> P:
    def load(encoding: str | None) -> Source:
        return load_source(origin, encoding, _read_in_child)

    dialog = ImportDialog(f"{title}: {name_of(origin)}", load, preview_of)
    accepted, preview = run_modal(dialog), dialog.preview
    dialog.deleteLater()
    if not accepted:
        raise Cancelled
    return preview


def _choose_origin(doc: FreeCAD.Document | None, title: str, kind: str) -> Path | FreeCAD.DocumentObject:
    """The selected spreadsheet, or else whichever file or spreadsheet the user picks."""
    sheets = list(filter(is_spreadsheet, doc.Objects if doc else ()))
    if selected := [obj for obj in (selected_objects(doc) if sheets else ()) if obj in sheets]:
        return selected[0]
    if sheets:
        choice = QtWidgets.QComboBox(objectName="origin")
        choice.addItems([tr("A file"), *(sheet.Label for sheet in sheets)])
        intro = tr("The list may be a file, or a spreadsheet of this document.")
        index = ask_fields(title, intro, [(tr("Read:"), choice)], choice.currentIndex)
        if index is None:
            raise Cancelled
        if index:
            return sheets[index - 1]
    kinds = tr("{kind} ({patterns});;All files (*)").format(kind=kind, patterns=f"{PATTERNS} {PATTERNS.upper()}")
    if path := ask_open(title, kinds):
        return path
    raise Cancelled


def _read_in_child(arguments: list[str]) -> runtime.Finished:
    if not ensure_solver():
        raise Cancelled
    return wait_for(runtime.start_command(arguments, module=READER), tr("Reading the list…"))
