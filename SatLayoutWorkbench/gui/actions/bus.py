from __future__ import annotations

import FreeCAD

from satlayout.model.errors import InputError, concerning

from ...document.storage import roles
from ...document.storage.quantities import read_number
from .. import unit_system
from ..console import call_api
from ..messages import announce, confirm
from ..picking import select, show_all
from ..qt import QtWidgets
from ..translate import tr
from ..widgets import ask_fields


def create_bus(doc: FreeCAD.Document | None, preset: str) -> None:
    doc = doc or FreeCAD.newDocument()
    question = tr("This document already has a bus. Replace its outline, plates, panels and stacks?")
    if roles.bus_of(doc) is None or confirm(question, tr("Replace")):
        select([call_api("create_bus", doc, preset)])
        show_all(doc, turn=True)


def switch_walls(doc: FreeCAD.Document) -> None:
    bus = roles.require_bus(doc)
    call_api("edit_bus", doc, walls=not getattr(bus, "Walls", False))
    if bus.Walls:
        announce(tr("Each wall's Use says whether components go inside it, outside, both or neither."))


def add_part(doc: FreeCAD.Document, function: str) -> None:
    select([call_api(function, doc)])


def add_bracket(doc: FreeCAD.Document) -> None:
    tilt, towards = QtWidgets.QLineEdit("35 °", objectName="tilt"), QtWidgets.QLineEdit("0 °", objectName="towards")
    size = QtWidgets.QLineEdit(objectName="size", placeholderText=unit_system.length_unit().symbol)

    def add() -> None:
        side = {"size": unit_system.parse_length(size.text())} if size.text().strip() else {}
        angles = (read_number(field.text(), "°") for field in (tilt, towards))
        select([call_api("add_bracket", doc, *angles, **side)])

    ask_fields(
        tr("Add canted bracket"),
        tr("A small panel on the lowest floor. Move it with Transform, and name it in a component's Layers."),
        [(tr("Tilt from +z:"), tilt), (tr("Towards, from +x:"), towards), (tr("Side (optional):"), size)],
        add,
    )


def add_mass(doc: FreeCAD.Document) -> None:
    name = QtWidgets.QLineEdit(objectName="name", placeholderText=tr("Harness"))
    mass = QtWidgets.QLineEdit(objectName="mass", placeholderText=unit_system.mass_unit().symbol)
    symbol = unit_system.length_unit().symbol
    place = {axis: QtWidgets.QLineEdit(objectName=axis, placeholderText=symbol) for axis in "xyz"}

    def add() -> None:
        given = [field.text().strip() for field in place.values()]
        if any(given) and not all(given):
            raise InputError(tr("Type all of x, y and z, or none of them."))
        with concerning(tr("Mass")):
            weight = unit_system.parse_mass(mass.text())
        at = {"at": [unit_system.parse_length(text) for text in given]} if any(given) else {}
        select([call_api("add_mass", doc, name.text().strip() or name.placeholderText(), weight, **at)])

    ask_fields(
        tr("Add mass"),
        tr("A mass that is not laid out. With no x, y and z it is spread like the structure."),
        [(tr("Name:"), name), (tr("Mass:"), mass), *((f"{axis}:", field) for axis, field in place.items())],
        add,
    )
