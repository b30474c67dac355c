"""The fields of the rules' forms."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from satlayout.model.errors import InputError

from ...document.storage.quantities import read_number
from .. import unit_system
from ..qt import QtWidgets
from ..translate import tr


class NumberField(QtWidgets.QLineEdit):
    """Its caption shows the unit that it reads a bare number in. Lengths and masses follow the user's unit system."""

    def __init__(self, name: str, unit: str, blank: str = "", value: float | None = None) -> None:
        """`unit` is the model's. `blank` says what an empty field means."""
        super().__init__(objectName=name)
        self._unit = unit
        self._shown = {"mm": unit_system.length_unit(), "kg": unit_system.mass_unit()}.get(
            unit, unit_system.Unit(unit, 1)
        )
        self.setPlaceholderText(blank)
        if value is not None:
            self.show_value(value)

    def row(self, title: str) -> tuple[str, QtWidgets.QWidget]:
        return caption(title, self._shown.symbol), self

    def show_value(self, value: float) -> None:
        self.setText(f"{value / self._shown.size:g} {self._shown.symbol}".strip())

    def value(self) -> float | None:
        if not (text := self.text().strip()):
            return None
        parse = {"mm": unit_system.parse_length, "kg": unit_system.parse_mass}.get(self._unit)
        return parse(text) if parse else read_number(text, self._unit)

    def needed(self, what: str) -> float:
        if (value := self.value()) is None:
            raise InputError(tr("Type {what}.").format(what=what))
        return value


def caption(title: str, symbol: str) -> str:
    return f"{title}, {symbol}:" if symbol else f"{title}:"


def choice_field(name: str, choices: Iterable[tuple[str, Any]]) -> QtWidgets.QComboBox:
    field = QtWidgets.QComboBox(objectName=name)
    for text, value in choices:
        field.addItem(text, value)
    return field


def given(**values: Any) -> dict[str, Any]:
    """Without those that are None or False, so that the call in the console is short."""
    return {key: value for key, value in values.items() if value is not None and value is not False}
