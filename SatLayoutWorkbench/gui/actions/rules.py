from __future__ import annotations

import FreeCAD

from satlayout.model.errors import InputError

from .. import unit_system
from ..console import call_api
from ..picking import selected_components, selected_objects
from ..qt import QtWidgets
from ..translate import tr
from ..widgets import ask_fields


def lock(doc: FreeCAD.Document, locked: bool) -> None:
    call_api("lock", selected_components(doc), locked=locked)


def add_keep_outs(doc: FreeCAD.Document) -> None:
    call_api("add_keep_outs", selected_objects(doc))


def add_distance(doc: FreeCAD.Document) -> None:
    first, second = selected_components(doc)
    symbol = unit_system.length_unit().symbol
    fields = {bound: QtWidgets.QLineEdit(objectName=bound, placeholderText=symbol) for bound in ("min", "max")}

    def add() -> None:
        bounds = {
            bound: unit_system.parse_length(field.text()) for bound, field in fields.items() if field.text().strip()
        }
        if not bounds:
            raise InputError(tr("Type a least distance, a greatest distance, or both."))
        call_api("add_distance", first, second, **bounds)

    intro = tr("The distance between the centres of {first} and {second}. Leave a field empty for no limit.")
    rows = [(tr("At least:"), fields["min"]), (tr("At most:"), fields["max"])]
    ask_fields(tr("Distance"), intro.format(first=first.Label, second=second.Label), rows, add)
