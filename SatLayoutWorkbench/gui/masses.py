"""Ask for the masses that the document does not know. None is ever guessed."""

from __future__ import annotations

from collections.abc import Sequence

import FreeCAD

from satlayout.model.errors import InputError, concerning, listed

from ..document.storage.transactions import transaction
from . import unit_system
from .console import call_api
from .qt import QtWidgets
from .translate import tr
from .widgets import ask_fields, plain_label, scrolling

MOST_ROWS_SHOWN = 10
Weight = dict[str, float]  # {"mass": kg} or {"density": kg/m³}, as the api takes them


class WeightField(QtWidgets.QWidget):
    """A mass or a density."""

    def __init__(self) -> None:
        super().__init__()
        self._text = QtWidgets.QLineEdit(objectName="weight")
        self._kind = QtWidgets.QComboBox(objectName="weightKind")
        self._kind.addItems([tr("mass in {unit}").format(unit=unit_system.mass_unit().symbol), tr("density in kg/m³")])
        row = QtWidgets.QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(self._text)
        row.addWidget(self._kind)

    def read(self) -> Weight:
        """Empty if nothing was typed."""
        return _weight(self._text.text(), "density" if self._kind.currentIndex() else "mass")


def ask_masses(objects: Sequence[FreeCAD.DocumentObject]) -> bool:
    """Give each object the mass that the user types, in one undo step. False if they cancel."""
    if not objects:
        return True
    fields = [QtWidgets.QLineEdit(objectName="mass", placeholderText=unit_system.mass_unit().symbol) for _ in objects]
    rest = WeightField()

    def read() -> list[Weight]:
        weights = []
        for obj, field in zip(objects, fields, strict=True):
            with concerning(obj.Label):
                weights.append(_weight(field.text(), "mass"))
        weights = [weight or rest.read() for weight in weights]
        if missing := [obj.Label for obj, weight in zip(objects, weights, strict=True) if not weight]:
            raise InputError(tr("Type a mass for {names}, or a value for all the rest.").format(names=listed(missing)))
        return weights

    intro = tr("These components have no mass yet. Type one for each, such as 300 g. A bare number is in {unit}.")
    rows = [("", _mass_list([obj.Label for obj in objects], fields)), (tr("All the rest:"), rest)]
    weights = ask_fields(tr("Masses"), intro.format(unit=unit_system.mass_unit().symbol), rows, read)
    if weights is None:
        return False
    with transaction(objects[0].Document, tr("Set masses")):
        for obj, weight in zip(objects, weights, strict=True):
            call_api("edit_components", [obj], **weight)
    return True


def _mass_list(labels: Sequence[str], fields: Sequence[QtWidgets.QLineEdit]) -> QtWidgets.QWidget:
    content = QtWidgets.QWidget()
    form = QtWidgets.QFormLayout(content)
    form.setContentsMargins(0, 0, 0, 0)
    for label, field in zip(labels, fields, strict=True):
        form.addRow(plain_label(label, wrap=False), field)
    return content if len(fields) <= MOST_ROWS_SHOWN else scrolling(content)


def _weight(text: str, kind: str) -> Weight:
    if not text.strip():
        return {}
    value = unit_system.parse_mass(text) if kind == "mass" else unit_system.parse_density(text)
    if value <= 0:
        raise InputError(tr('"{text}" is not above zero.').format(text=text))
    return {kind: value}
