from __future__ import annotations

import FreeCAD

from ...document.storage import roles
from ..console import call_api
from ..masses import WeightField
from ..picking import selected_objects
from ..translate import tr
from ..widgets import ask_fields


def use_structure(doc: FreeCAD.Document) -> None:
    model, *_ = selected_objects(doc) or roles.with_role(doc, "Structure")
    weight = WeightField()
    intro = tr("The bus will take its mass properties from {name}. Leave the field empty to use the model's material.")
    ask_fields(
        tr("Use as structure"),
        intro.format(name=model.Label),
        [(tr("The structure's"), weight)],
        lambda: call_api("use_structure", model, **weight.read()),
    )
