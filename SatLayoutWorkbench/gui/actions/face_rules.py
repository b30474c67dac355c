"""The rules that are set on a face of a component."""

from __future__ import annotations

from typing import Any

import FreeCAD

from satlayout.model.errors import InputError, listed

from ...document.rules.faces import SIDES
from ...document.storage.quantities import read_numbers
from ...document.storage.transactions import transaction
from ..console import call_api
from ..messages import announce
from ..picking import picks, selected_components
from ..qt import QtWidgets
from ..translate import tr
from ..widgets import ask_fields
from .rule_fields import NumberField, choice_field, given


class _Faces:
    """The picked faces of the selected components, or a side of each. A click in 3D always picks a face."""

    def __init__(self, doc: FreeCAD.Document, usual_side: str) -> None:
        self._doc, self._components = doc, selected_components(doc)
        self._picked = [
            pick
            for pick in picks(doc)
            if pick.obj in self._components and pick.element.split(".")[-1].startswith("Face")
        ]
        self.all_picked = {pick.obj for pick in self._picked} == set(self._components)
        self.has_several_of_one = len({pick.obj for pick in self._picked}) < len(self._picked)
        meanings = {
            "+z": tr("+z, away from its mounting face"),
            "-z": tr("-z, its mounting face"),
            "+x": tr("+x, along its length"),
            "-x": tr("-x, along its length"),
            "+y": tr("+y, along its width"),
            "-y": tr("-y, along its width"),
        }
        sides = [(text, side) for side, text in meanings.items()]
        self.field = choice_field("face", [(tr("The selected face"), "")] * self.all_picked + sides)
        self.field.setCurrentIndex(self.field.findData("" if self.all_picked else usual_side))
        self.names = listed(obj.Label for obj in self._components)

    def call(self, title: str, function: str, keyword: str = "face", **options: Any) -> None:
        side = self.field.currentData()
        with transaction(self._doc, title):
            for objects, face in [(self._components, side)] if side else self._picked:
                call_api(function, objects, **{keyword: face}, **options)


def point(doc: FreeCAD.Document) -> None:
    faces = _Faces(doc, "+z")
    along = choice_field("along", [(side, side) for side in SIDES])
    along.setEditable(True)
    along.setToolTip(tr("One of the satellite's axes, or any direction as x, y, z"))
    within = NumberField("within", "°", tr("empty: exactly"))
    either_way = QtWidgets.QCheckBox(tr("Or the opposite way"), objectName="either_way")

    def apply() -> None:
        options = given(along=_direction(along.currentText()), within=within.value(), either_way=either_way.isChecked())
        faces.call(tr("Pointing"), "point", "axis", **options)

    rows = [(tr("Its axis:"), faces.field), (tr("Points along:"), along), within.row(tr("Within")), ("", either_way)]
    ask_fields(
        tr("Pointing"), tr("Which way {names} must point in the satellite.").format(names=faces.names), rows, apply
    )


def _direction(text: str) -> str | list[float]:
    side = text.strip().lower().replace("−", "-")
    if named := next((name for name in (side, f"+{side}") if name in SIDES), None):
        return named
    try:
        terms = read_numbers(side.strip("()[]"), "")
    except InputError:
        terms = []
    if len(terms) != 3 or not any(terms):
        raise InputError(tr('"{text}" is not a direction. Write it like -y, or like 1, 0, 1.').format(text=text))
    return terms


def point_along_axes(doc: FreeCAD.Document) -> None:
    x, y, z = (obj.Label for obj in call_api("point_along_axes", selected_components(doc)))
    announce(tr("{x} lies along x, {y} along y, and {z} along z.").format(x=x, y=y, z=z))


def add_view(doc: FreeCAD.Document) -> None:
    faces = _Faces(doc, "+z")
    half_angle = NumberField("half_angle", "°")
    radius = NumberField("radius", "mm", tr("empty: the greatest circle in the face"))
    reach = NumberField("range", "mm", tr("empty: 10 m"))
    through = QtWidgets.QCheckBox(tr("It looks through a window in the structure"), objectName="through_structure")

    def apply() -> None:
        options = given(radius=radius.value(), range=reach.value(), through_structure=through.isChecked())
        faces.call(tr("Field of view"), "add_view", half_angle=half_angle.needed(tr("the half-angle")), **options)

    rows = [(tr("Aperture:"), faces.field), half_angle.row(tr("Half-angle")), radius.row(tr("Its radius"))]
    intro = tr("Nothing may enter this cone in front of {names}.").format(names=faces.names)
    ask_fields(tr("Field of view"), intro, [*rows, reach.row(tr("Range")), ("", through)], apply)


def add_access(doc: FreeCAD.Document) -> None:
    faces, depth = _Faces(doc, "-y"), NumberField("depth", "mm")
    ask_fields(
        tr("Connector room"),
        tr("A box as large as the face stays empty beside {names}, for plugs and tools.").format(names=faces.names),
        [(tr("Connector face:"), faces.field), depth.row(tr("Depth"))],
        lambda: faces.call(tr("Connector room"), "add_access", depth=depth.needed(tr("the depth"))),
    )


def set_connector(doc: FreeCAD.Document) -> None:
    faces = _Faces(doc, "-y")

    def apply() -> None:
        faces.call(tr("Connector face"), "set_connector")

    if faces.has_several_of_one:
        raise InputError(tr("A component has one connector. Select one face of each."))
    if faces.all_picked:
        apply()
    else:
        intro = tr("The cables of {names} end at the middle of this side.").format(names=faces.names)
        ask_fields(tr("Connector face"), intro, [(tr("Side:"), faces.field)], apply)
