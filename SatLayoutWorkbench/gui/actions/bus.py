from __future__ import annotations

import FreeCAD

from ...document.storage import roles
from ..console import call_api
from ..messages import confirm
from ..picking import select, show_all
from ..translate import tr


def create_bus(doc: FreeCAD.Document | None, preset: str) -> None:
    doc = doc or FreeCAD.newDocument()
    question = tr("This document already has a bus. Replace its outline and plates?")
    if roles.bus_of(doc) is None or confirm(question, tr("Replace")):
        select([call_api("create_bus", doc, preset)])
        show_all(doc, turn=True)


def add_plate(doc: FreeCAD.Document) -> None:
    select([call_api("add_plate", doc)])
