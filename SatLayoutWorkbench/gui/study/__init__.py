"""The Study command: a panel that runs `satlayout study` in the background and shows what it found."""

from __future__ import annotations

import FreeCAD

from ..docks import close_dock, find_dock, show_dock
from ..translate import tr
from ..widgets import scrolling
from .panel import StudyPanel


def open_study(doc: FreeCAD.Document) -> None:
    """Each document has a panel of its own, so that opening one never ends another's study."""
    name = f"Study_{doc.Name}"
    if dock := find_dock(name):
        dock.raise_()
        return
    panel = StudyPanel(doc)
    panel.watch.closed.connect(lambda: close_dock(name))
    show_dock(name, tr("Studies of {document}").format(document=doc.Label), scrolling(panel))
