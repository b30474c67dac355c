"""The run settings, as a dialog and as a page of FreeCAD's preferences."""

from __future__ import annotations

from typing import Any

import FreeCAD

from ..preferences import RunSettings, load_settings, save_settings
from ..qt import QtWidgets
from ..translate import tr
from ..widgets import ask_fields, button, plain_label

LONGEST_SECONDS = 86_400
# Offered for the confidence, in percent.
CONFIDENCES = (90, 95, 99, 99.9)
RESERVES = (0, 10, 25, 50, 75, 90)


class SettingsForm(QtWidgets.QWidget):
    def __init__(self) -> None:
        super().__init__()
        form = QtWidgets.QFormLayout(self)
        form.setContentsMargins(0, 0, 0, 0)
        self._fields: dict[str, QtWidgets.QWidget] = {}
        for name, caption, field, tooltip in _rows():
            field.setObjectName(name)
            field.setToolTip(tooltip)
            form.addRow(caption, field)
            self._fields[name] = field
        form.addRow("", button(tr("Restore defaults"), lambda: self.fill(RunSettings())))
        self.fill(load_settings())

    def fill(self, settings: RunSettings) -> None:
        for name, field in self._fields.items():
            if isinstance(field, QtWidgets.QComboBox):
                field.setCurrentIndex(max(field.findData(getattr(settings, name)), 0))
            else:
                field.setValue(getattr(settings, name))

    def save(self) -> None:
        save_settings(RunSettings(**{name: _value(field) for name, field in self._fields.items()}))


class PreferencesPage:
    """FreeCAD looks for `form` and the two methods by name."""

    def __init__(self, parent: QtWidgets.QWidget | None = None) -> None:
        self._settings = SettingsForm()
        self.form = QtWidgets.QWidget(windowTitle=tr("Optimization"))
        column = QtWidgets.QVBoxLayout(self.form)
        column.addWidget(plain_label(_intro()))
        column.addWidget(self._settings)
        column.addStretch()

    def loadSettings(self) -> None:
        self._settings.fill(load_settings())

    def saveSettings(self) -> None:
        self._settings.save()


def edit_settings(_: FreeCAD.Document | None = None) -> None:
    form = SettingsForm()
    ask_fields(tr("Run settings"), _intro(), [("", form)], form.save)


def _intro() -> str:
    return tr("These apply from the next run on, in every document.")


def _rows() -> list[tuple[str, str, QtWidgets.QWidget, str]]:
    methods = _choice({tr("Best: search and RFPM together"): "best", tr("RFPM, as in the paper"): "rfpm"})
    confidences = _choice({tr("Nominal masses only"): 0.0, **{f"{share:g} %": share / 100 for share in CONFIDENCES}})
    threads = QtWidgets.QSpinBox(maximum=256, specialValueText=tr("One for each core"))
    gamma = QtWidgets.QDoubleSpinBox(decimals=3, maximum=1000, singleStep=0.05)
    return [
        ("method", tr("Method:"), methods, tr("The search carries on across layers from the paper's result")),
        ("seconds", tr("Effort:"), _seconds(), tr("How long Optimize layout runs. Longer finds better layouts")),
        ("seed", tr("Seed:"), QtWidgets.QSpinBox(maximum=2**31 - 1), tr("Another seed gives another layout")),
        ("gamma", tr("RFPM penalty γ:"), gamma, tr("What RFPM pays for letting the circles round cuboids overlap")),
        (
            "confidence",
            tr("Robust at:"),
            confidences,
            tr("Hold the balance limits with this chance under the mass and position tolerances"),
        ),
        (
            "balance_reserve",
            tr("Balance in reserve:"),
            _choice({f"{share} %": share / 100 for share in RESERVES}),
            tr("Leave this share of each balance tolerance unused, where the search can"),
        ),
        (
            "alternatives",
            tr("Layouts to offer:"),
            QtWidgets.QSpinBox(minimum=1, maximum=12),
            tr("The best layout, and the next best that really differ"),
        ),
        ("threads", tr("Threads:"), threads, tr("Fewer leaves more of the computer free")),
        ("shrink_seconds", tr("Effort for Smallest bus:"), _seconds(), tr("How long Smallest bus runs")),
    ]


def _choice(options: dict[str, Any]) -> QtWidgets.QComboBox:
    combo = QtWidgets.QComboBox()
    for text, value in options.items():
        combo.addItem(text, value)
    return combo


def _seconds() -> QtWidgets.QDoubleSpinBox:
    return QtWidgets.QDoubleSpinBox(decimals=0, minimum=1, maximum=LONGEST_SECONDS, suffix=" s")


def _value(field: QtWidgets.QWidget) -> Any:
    if isinstance(field, QtWidgets.QComboBox):
        return field.currentData()
    field.interpretText()
    return field.value()
