"""Each column of the table: what it shows, how it sorts, and which setting it edits."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from satlayout import InputError
from satlayout.model.shapes import Circle

from .. import unit_system
from ..translate import tr
from .entries import Entry
from .wording import angles_text, size_text


@dataclass(frozen=True)
class Column:
    title: str
    tooltip: str
    text: Callable[[Entry], str]
    number: Callable[[Entry], float | None] | None = None  # what it sorts by, if not by its text
    setting: str = ""  # of `api.edit_components`
    parse: Callable[[str], Any] | None = None  # a setting with none is a tick

    @property
    def is_tick(self) -> bool:
        return bool(self.setting) and self.parse is None

    def value(self, entry: Entry) -> Any:
        return getattr(entry.settings, self.setting, None)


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
            lambda text: unit_system.parse_mass(text) if text else None,
        ),
        Column(tr("Source"), tr("Of its mass"), lambda entry: sources.get(getattr(entry.unit, "mass_source", ""), "")),
        Column(tr("Layer"), tr("Where it sits now"), lambda entry: entry.layer or "–"),
        _tick(tr("Locked"), tr("It stays where it is"), "locked"),
        _tick(tr("Hot"), tr("It counts towards the bus's limit of hot components on a layer"), "hot"),
        Column(
            tr("Only on"),
            tr("The allowed layers, such as L1, L3. Empty: any"),
            lambda entry: ", ".join(getattr(entry.settings, "layers", None) or ()),
            setting="layers",
            parse=_parse_layers,
        ),
        Column(
            tr("Angles"),
            tr("The allowed angles, such as 0; 45. Empty: 0, 90, 180 and 270"),
            lambda entry: angles_text(getattr(entry.settings, "angles", None)),
            setting="angles",
            parse=_parse_angles,
        ),
        _length(tr("Clearance"), tr("Free space around it"), "clearance"),
        _length(tr("Thermal"), tr("Its thermal radius. Such circles on one layer may not overlap"), "thermal_radius"),
        Column(tr("Problems"), tr("What must be mended"), lambda entry: " ".join(entry.problems)),
    ]


def _tick(title: str, tooltip: str, setting: str) -> Column:
    return Column(title, tooltip, lambda _: "", lambda entry: getattr(entry.settings, setting, None), setting)


def _length(title: str, tooltip: str, setting: str) -> Column:
    def value(entry: Entry) -> float:
        return getattr(entry.settings, setting, 0.0)

    def text(entry: Entry) -> str:
        return unit_system.length(value(entry)) if value(entry) else ""

    return Column(title, tooltip, text, value, setting, lambda typed: unit_system.parse_length(typed) if typed else 0.0)


def _shape(entry: Entry) -> str:
    if entry.unit is None:
        return ""
    return tr("Cylinder") if isinstance(entry.unit.envelope.footprint, Circle) else tr("Cuboid")


def _size(entry: Entry) -> str:
    return size_text(entry.unit.envelope.footprint, entry.unit.envelope.height) if entry.unit else ""


def _volume(entry: Entry) -> float | None:
    return entry.unit.envelope.footprint.area * entry.unit.envelope.height if entry.unit else None


def _parse_layers(text: str) -> list[str] | None:
    matches = [re.fullmatch(r"L?(\d{1,3})", word) for word in re.findall(r"[^,;\s]+", text.upper())]
    if not all(matches):
        raise InputError(tr('"{text}" is not a list of layers. Write it like L1, L3.').format(text=text))
    return list(dict.fromkeys(f"L{int(match[1])}" for match in matches if match)) or None


def _parse_angles(text: str) -> list[float] | None:
    words = re.findall(r"[^,;\s°]+", text)
    # "22,5" may be one angle or two.
    if re.search(r"\d,\d(?!\d)", text) or not all(re.fullmatch(r"-?\d{1,3}(\.\d+)?", word) for word in words):
        raise InputError(tr('"{text}" is not a list of angles. Write it like 0; 22.5; 90.').format(text=text))
    return [float(word) for word in words] or None
