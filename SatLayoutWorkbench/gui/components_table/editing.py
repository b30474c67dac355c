"""Changes to one or many components at once."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import FreeCAD

from satlayout.model.errors import concerning

from ...document.storage.transactions import transaction
from ...document.structure.layer_references import LAYERS, PIERCES, require_known
from .. import unit_system
from ..actions.components import set_locked
from ..actions.rule_fields import caption
from ..console import call_api
from ..picking import bring_forward
from ..qt import Qt, QtWidgets
from ..translate import tr
from ..widgets import ask_fields
from .columns import Column
from .entries import Entry


def apply_changes(doc: FreeCAD.Document, entries: Sequence[Entry], changes: dict[str, Any]) -> None:
    """In one undo step."""
    objects = [doc.getObject(entry.key) for entry in entries]
    for key, references in (("layers", LAYERS), ("pierces", PIERCES)):
        require_known(doc, changes.get(key) or (), references)
    bring_forward(doc)
    with transaction(doc, tr("Edit components")):
        if others := {key: value for key, value in changes.items() if key not in ("locked", "held")}:
            call_api("edit_components", objects, **others)
        if "locked" in changes:
            set_locked(objects, changes["locked"])
        if "held" in changes:
            call_api("hold", objects, changes["held"])


def edit_in_form(doc: FreeCAD.Document, entries: Sequence[Entry], columns: Sequence[Column]) -> None:
    """Only what the user changes in the form is written."""
    density = Column(
        tr("Density"),
        tr("Such as 2700 kg/m^3. It takes the place of a typed mass"),
        lambda entry: f"{value:g} kg/m^3" if (value := getattr(entry.settings, "density", None)) else "",
        setting="density",
        parse=lambda text: unit_system.parse_density(text) if text else None,
        unit=lambda: "kg/m³",
    )
    editable = [column for column in columns if column.setting and (not column.is_summary or column.is_needed(entries))]
    editable.insert(1, density)
    fields = [(column, _tick(column, entries) if column.is_tick else _line(column, entries)) for column in editable]
    before = [_state(field) for _, field in fields]

    def apply() -> None:
        changes: dict[str, Any] = {}
        for (column, field), was in zip(fields, before, strict=True):
            if column.parse and (_state(field) != was or (field.isModified() and not was)):
                with concerning(column.title):
                    changes[column.setting] = column.parse(field.text().strip())
            elif column.is_tick and _state(field) not in (was, Qt.CheckState.PartiallyChecked):
                changes[column.setting] = field.isChecked()
        apply_changes(doc, entries, changes)

    intro = tr("What you change here goes to all the selected components ({count}).").format(count=len(entries))
    ask_fields(
        tr("Edit components"), intro, [(caption(column.title, column.unit()), field) for column, field in fields], apply
    )


def _state(field: QtWidgets.QWidget) -> Any:
    return field.checkState() if isinstance(field, QtWidgets.QCheckBox) else field.text()


def _line(column: Column, entries: Sequence[Entry]) -> QtWidgets.QLineEdit:
    texts = {column.text(entry) for entry in entries}
    field = QtWidgets.QLineEdit(objectName=column.setting, toolTip=column.tooltip)
    if len(texts) == 1:
        field.setText(texts.pop())
    else:
        field.setPlaceholderText(tr("They differ"))
    return field


def _tick(column: Column, entries: Sequence[Entry]) -> QtWidgets.QCheckBox:
    values = {bool(column.value(entry)) for entry in entries}
    field = QtWidgets.QCheckBox(objectName=column.setting, toolTip=column.tooltip)
    if len(values) == 1:
        field.setChecked(values.pop())
    else:
        field.setCheckState(Qt.CheckState.PartiallyChecked)
    return field
