"""The command Components table."""

from __future__ import annotations

import FreeCAD

from ..docks import show_dock
from ..translate import tr


def show_components_table(doc: FreeCAD.Document) -> None:
    from .panel import DOCK, ComponentsPanel

    show_dock(DOCK, tr("Components of {name}").format(name=doc.Label), ComponentsPanel(doc), "bottom")
