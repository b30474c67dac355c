"""Components that stay at any pose, and those that pass through the structure."""

from __future__ import annotations

import FreeCAD

from satlayout.model.errors import InputError, listed

from ...document.components.pinning import structure_crossed
from ...document.storage import roles
from ...document.storage.transactions import transaction
from ...document.structure.layer_references import PIERCES
from ...document.structure.parts import parts_of
from ...document.structure.reading import read_frame
from ..console import call_api
from ..messages import confirm
from ..picking import selected_components, selected_objects
from ..qt import Qt, QtWidgets
from ..translate import tr
from ..widgets import ask_fields


def hold(doc: FreeCAD.Document) -> None:
    """A held component is not tested against the structure, so one that runs into it is offered its holes."""
    objects = selected_components(doc)
    with transaction(doc, tr("Hold in place")):
        call_api("hold", objects)
        for obj in objects:
            allowed = PIERCES.read(obj) or ()
            crossed = [name for name in structure_crossed(obj) if name not in allowed]
            question = tr("{name} passes through {parts}. Cut a hole for it?")
            if crossed and confirm(question.format(name=obj.Label, parts=listed(crossed)), tr("Cut"), tr("Leave")):
                call_api("edit_components", [obj], pierces=[*allowed, *crossed])


def pierce(doc: FreeCAD.Document) -> None:
    objects, bus = selected_components(doc), read_frame(roles.require_bus(doc))
    drawn = {obj.Label for obj in parts_of(roles.require_bus(doc), *roles.BUS_PARTS)}
    names = [solid.name for solid in bus.solids if solid.name in drawn]
    names += [obj.Label for obj in parts_of(roles.require_bus(doc), "ModelStack")]  # for its rods and rails
    if not names:
        raise InputError(tr("The bus has no plate, panel or obstacle to pass through."))
    ticked = {obj.Label for obj in selected_objects(doc) if roles.role_of(obj) in roles.IN_BUS}
    for obj in objects:
        ticked.update(PIERCES.read(obj) or structure_crossed(obj))
    choices = QtWidgets.QListWidget(objectName="parts")
    items = [QtWidgets.QListWidgetItem(name, choices) for name in names]
    for item in items:
        item.setCheckState(Qt.CheckState.Checked if item.text() in ticked else Qt.CheckState.Unchecked)

    def apply() -> None:
        chosen = [item.text() for item in items if item.checkState() == Qt.CheckState.Checked]
        call_api("edit_components", objects, pierces=chosen or None)

    intro = tr("Tick what {names} may pass through. The hole is drawn wherever the component ends up.")
    ask_fields(tr("Pass through"), intro.format(names=listed(obj.Label for obj in objects)), [("", choices)], apply)
