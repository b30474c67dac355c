"""The Layouts command: a panel that keeps layouts by name, switches between them and compares two."""

from __future__ import annotations

import FreeCAD

from ..docks import close_dock, show_dock
from ..translate import tr
from ..widgets import scrolling
from .panel import LayoutsPanel

DOCK = "Layouts"


def open_layouts(doc: FreeCAD.Document) -> None:
    panel = LayoutsPanel(doc)
    panel.watch.closed.connect(lambda: close_dock(DOCK))
    show_dock(DOCK, tr("Named layouts of {document}").format(document=doc.Label), scrolling(panel))
