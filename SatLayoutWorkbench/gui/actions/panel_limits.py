"""The form for the rules of plates, panels and stacks."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import suppress

import FreeCAD

from satlayout.model.errors import InputError, concerning, listed
from satlayout.model.rules.loads import loads

from ...document.exchange.problem_reading import read_as_it_stands
from ...document.rules.carriers import fields_of
from ...document.rules.heat import SURFACES
from ...document.storage import roles
from ...document.storage.properties import Field, read_fields
from .. import unit_system
from ..console import call_api
from ..picking import selected_objects
from ..qt import QtWidgets
from ..translate import tr
from ..widgets import ask_fields
from .rule_fields import NumberField, choice_field

MOST_LOADS_SHOWN = 8


def edit_limits(doc: FreeCAD.Document) -> None:
    """Only what the user changes in the form is written."""
    carriers = [obj for obj in selected_objects(doc) if roles.role_of(obj) in roles.CARRIERS]
    table = min(map(fields_of, carriers), key=len)
    fields = {key: _field(key, field, carriers) for key, field in table.items()}
    before = {key: field.text() for key, field in fields.items()}
    rows = [field.row(table[key].title) for key, field in fields.items()]
    if "cooling" in fields:
        rows.insert(list(fields).index("cooling"), (tr("Outer surface:"), _surfaces(fields["cooling"])))

    def apply() -> None:
        changes = {}
        for key, field in fields.items():
            if field.text() != before[key] or (field.isModified() and not before[key]):
                with concerning(table[key].title):
                    changes[key] = field.value()
        if changes:
            call_api("edit_panels", carriers, **changes)

    intro = "\n".join(_loads(doc, carriers)) or listed(obj.Label for obj in carriers)
    ask_fields(tr("Panel limits"), intro, rows, apply)


def _field(key: str, field: Field, carriers: Sequence[FreeCAD.DocumentObject]) -> NumberField:
    values = set()
    for obj in carriers:
        with suppress(InputError):  # the form is where a bad value is mended
            values.add(read_fields(obj, {key: field})[key])
    blank = tr("they differ") if len(values) > 1 else field.tip.rpartition(". ")[2].lower()
    made = NumberField(key, field.unit, blank, values.pop() if len(values) == 1 else None)
    made.setToolTip(field.tip)
    return made


def _surfaces(cooling: NumberField) -> QtWidgets.QComboBox:
    names: Mapping[str, str] = {"radiator": tr("Radiator"), "blanket": tr("Blanketed wall")}
    field = choice_field("surface", [(tr("As typed below"), None), *((names[key], SURFACES[key]) for key in SURFACES)])
    field.setCurrentIndex(max(field.findData(cooling.value()), 0))
    field.activated.connect(lambda index: cooling.show_value(field.itemData(index)) if index else None)
    cooling.textEdited.connect(lambda _: field.setCurrentIndex(0))
    return field


def _loads(doc: FreeCAD.Document, carriers: Sequence[FreeCAD.DocumentObject]) -> list[str]:
    try:
        reading = read_as_it_stands(doc)
    except InputError:
        return []
    shown = {obj.Label for obj in carriers[:MOST_LOADS_SHOWN]}
    masses, powers = (loads(reading.problem, reading.placed, quantity) for quantity in ("mass", "power"))
    text = tr("{name} now carries {mass} and {power:g} W.")
    return [
        text.format(name=mass.carrier.name, mass=unit_system.mass(mass.total), power=power.total)
        for mass, power in zip(masses, powers, strict=True)
        if mass.carrier.name in shown
    ]
