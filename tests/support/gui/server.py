"""The end of `FreeCADProcess` that runs inside FreeCAD."""

import faulthandler
import os
import traceback
from multiprocessing.connection import Connection

from SatLayoutWorkbench.gui.qt import QtCore
from tests.support.gui.driver import Driver

POLL_MS = 20


def start(descriptor):
    faulthandler.enable(2)
    os.set_inheritable(descriptor, False)
    connection = Connection(descriptor)
    names = {}

    def poll():
        if connection.poll():
            try:
                source = connection.recv()
            except EOFError:
                os._exit(0)
            connection.send(_run(source, names))
        QtCore.QTimer.singleShot(POLL_MS, poll)

    QtCore.QTimer.singleShot(POLL_MS, poll)


def _run(source, names):
    try:
        if "gui" not in names:
            names["gui"] = Driver.shared()
        exec(source, names)
    except Exception:
        return traceback.format_exc(), None
    return None, names.pop("result", None)
