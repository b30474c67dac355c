from __future__ import annotations

import FreeCAD

from ...document.exchange.reporting import start_report
from ..console import echo_api
from ..file_dialogs import ask_save
from ..install_dialog import ensure_solver
from ..jobs import wait_for
from ..messages import confirm
from ..qt import QtCore, QtGui
from ..study.chosen import report_folders
from ..translate import tr


def save_report(doc: FreeCAD.Document, compare: str | None = None) -> None:
    if not ensure_solver() or not (path := ask_save(tr("Report"), "HTML (*.html)", f"{doc.Label}.html")):
        return
    studies = report_folders(doc)
    options = {"studies": studies, "compare": compare}
    echo_api("save_report", doc, path, **{name: value for name, value in options.items() if value})
    wait_for(start_report(doc, path, studies, compare), tr("Writing the report"))
    if confirm(tr("The report is in {path}.").format(path=path), tr("Open in browser"), tr("Close")):
        QtGui.QDesktopServices.openUrl(QtCore.QUrl.fromLocalFile(str(path)))
