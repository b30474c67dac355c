"""Each column of the table: what it shows, how it sorts, and which setting it edits."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from satlayout.model.shapes import Circle

from ...document.rules import declaration
from ...document.rules.catalogue import RULES
from .. import unit_system
from ..translate import tr
from ..translate import tr as translated
from .cells import CELLS
from .entries import Entry
from .wording import size_text


@dataclass(frozen=True)
class Column:
    title: str
    tooltip: str
    text: Callable[[Entry], str]
    number: Callable[[Entry], float | None] | None = None  # what it sorts by, if not by its text
    setting: str = ""  # of `api.edit_components`
    parse: Callable[[str], Any] | None = None  # a setting with none is a tick
    unit: Callable[[], str] = str  # of a bare number
    is_summary: bool = False
    on_demand: bool = False

    @property
    def is_tick(self) -> bool:
        return bool(self.setting) and self.parse is None

    def value(self, entry: Entry) -> Any:
        return getattr(entry.settings, self.setting, None)

    def is_needed(self, entries: Sequence[Entry]) -> bool:
        """A column on demand shows once a component has that setting."""
        return not self.on_demand or any(self.value(entry) or self.text(entry) for entry in entries)


def columns() -> list[Column]:
    sources = {"typed": tr("Typed"), "density": tr("Density"), "material": tr("Material")}
    return [
        Column(tr("Name"), tr("Its label in the tree"), lambda entry: entry.label),
        Column(tr("Shape"), tr("Of the envelope around it"), _shape),
        Column(tr("Size"), tr("Length × width × height, or diameter × height"), _size, _volume),
        Column(
            tr("Mass"),
            tr("Such as 1.5 kg or 300 g. Empty: from its density or material"),
            lambda entry: unit_system.mass(entry.mass) if entry.mass else "",
            lambda entry: entry.mass,
            "mass",
            CELLS["mass"].parse,
            CELLS["mass"].unit,
        ),
        Column(tr("Source"), tr("Of its mass"), lambda entry: sources.get(getattr(entry.unit, "mass_source", ""), "")),
        Column(tr("Layer"), tr("Where it sits now"), _layer),
        *(_of_rule(column) for rule in RULES for column in rule.columns),
        Column(
            tr("Problems"),
            tr("What must be mended, and what is assumed or looks absurd"),
            lambda entry: " ".join(entry.remarks),
        ),
    ]


def _of_rule(declared: declaration.Column) -> Column:
    cell = CELLS[declared.kind]

    def value(entry: Entry) -> Any:
        return getattr(entry.settings, declared.setting, None)

    def text(entry: Entry) -> str:
        is_blank = value(entry) is None or (declared.kind == "length" and not value(entry))
        return "" if is_blank else (declared.summary or cell.text)(value(entry))

    title, tooltip = translated(declared.title), translated(declared.tooltip)
    return Column(
        title,
        tooltip,
        text,
        value if cell.is_number else None,
        declared.setting,
        cell.parse,
        cell.unit,
        bool(declared.summary),
        not declared.always,
    )


def _layer(entry: Entry) -> str:
    return entry.layer or (tr("Held") if entry.settings and entry.settings.held else "–")


def _shape(entry: Entry) -> str:
    if entry.unit is None:
        return ""
    return tr("Cylinder") if isinstance(entry.unit.envelope.footprint, Circle) else tr("Cuboid")


def _size(entry: Entry) -> str:
    return size_text(entry.unit.envelope.footprint, entry.unit.envelope.height) if entry.unit else ""


def _volume(entry: Entry) -> float | None:
    return entry.unit.envelope.footprint.area * entry.unit.envelope.height if entry.unit else None
