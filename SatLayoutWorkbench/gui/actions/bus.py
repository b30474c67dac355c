from __future__ import annotations

import FreeCAD

from ...document.storage import roles
from ..console import call_api
from ..masses import WeightField
from ..messages import confirm
from ..picking import select, selected_objects, show_all
from ..translate import tr
from ..widgets import ask_fields


def create_bus(doc: FreeCAD.Document | None, preset: str) -> None:
    doc = doc or FreeCAD.newDocument()
    question = tr("This document already has a bus. Replace its outline and plates?")
    if roles.bus_of(doc) is None or confirm(question, tr("Replace")):
        select([call_api("create_bus", doc, preset)])
        show_all(doc, turn=True)


def add_plate(doc: FreeCAD.Document) -> None:
    select([call_api("add_plate", doc)])


def use_structure(doc: FreeCAD.Document) -> None:
    (model,) = selected_objects(doc)
    weight = WeightField()
    intro = tr("The bus will take its mass properties from {name}. Leave the field empty to use the model's material.")
    ask_fields(
        tr("Use as structure"),
        intro.format(name=model.Label),
        [(tr("The structure's"), weight)],
        lambda: call_api("use_structure", model, **weight.read()),
    )
