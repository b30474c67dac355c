"""The Python behind the parametric objects. Saved documents name this module and its classes: never move them."""

from __future__ import annotations

from contextlib import suppress
from pathlib import Path
from typing import Any

import FreeCAD

from satlayout import InputError

from .components.settings import FIELDS
from .layouts.carrying import carry_components, note_shape
from .rules.distance_lines import draw_line
from .storage import roles
from .storage.appearance import dress_if_bare
from .storage.migration import migrate
from .storage.properties import add_fields
from .storage.unit_completion import complete_units_as_typed
from .structure import drawing, walls
from .structure.layer_references import follow_structure
from .structure.openings import follow_hole_makers

ICONS = Path(__file__).resolve().parents[2] / "resources" / "icons"


class _Stateless:
    """Everything is in the object's properties, so nothing is lost when a file is saved without the addon."""

    def dumps(self) -> None:
        return None

    def loads(self, state: Any) -> None:
        return None

    __getstate__, __setstate__ = dumps, loads


class BusFeature(_Stateless):
    def execute(self, bus: FreeCAD.DocumentObject) -> None:
        follow_structure(bus.Document)
        try:
            carry_components(bus)
            drawing.draw(bus)
        except InputError as error:
            # Half-way through an edit a bus may well make no sense. Reading it is what refuses.
            bus.MassInUse = str(error)
            FreeCAD.Console.PrintWarning(f"{error}\n")

    def onChanged(self, bus: FreeCAD.DocumentObject, name: str) -> None:
        if "Restore" in bus.State:
            return
        if name in ("Outline", "MassFrom"):
            drawing.show_what_applies(bus)
        if name in ("Walls", "Outline", "Points") and hasattr(bus, "Walls") and not bus.Document.Transacting:
            with suppress(InputError):  # reading the bus says what is wrong with its outline
                walls.match_outline(bus)

    def onDocumentRestored(self, bus: FreeCAD.DocumentObject) -> None:
        untouched = [obj for obj in bus.Document.Objects if "Touched" not in obj.State]
        _bring_into_use(bus)
        for obj in roles.components(bus.Document):
            add_fields(obj, FIELDS)
        for obj in untouched:
            obj.purgeTouched()  # it means what it meant, so there is nothing to recompute


class CableFeature(_Stateless):
    pass


class DistanceFeature(_Stateless):
    def execute(self, rule: FreeCAD.DocumentObject) -> None:
        draw_line(rule)


class BusView(_Stateless):
    def getIcon(self) -> str:
        return str(ICONS / "BusRound.svg")


class DistanceView(_Stateless):
    def getIcon(self) -> str:
        return str(ICONS / "Distance.svg")


class CableView(_Stateless):
    def getIcon(self) -> str:
        return str(ICONS / "Connect.svg")


_FEATURES = {"Bus": BusFeature, "Distance": DistanceFeature, "Cable": CableFeature}
_VIEWS: dict[type, type] = {BusFeature: BusView, DistanceFeature: DistanceView, CableFeature: CableView}


def attach(obj: FreeCAD.DocumentObject, feature: type) -> None:
    if not isinstance(obj.Proxy, feature):
        obj.Proxy = feature()
        obj.touch()
    if obj.ViewObject is not None and not isinstance(obj.ViewObject.Proxy, _VIEWS[feature]):
        obj.ViewObject.Proxy = _VIEWS[feature]()


def revive(doc: FreeCAD.Document) -> None:
    """Make the objects parametric again in a file that was saved without the addon, or without the GUI."""
    complete_units_as_typed()
    for obj in doc.Objects:
        if roles.role_of(obj) == "Bus" and obj.ViewObject is not None and not isinstance(obj.ViewObject.Proxy, BusView):
            dress_if_bare(doc)
        if feature := _FEATURES.get(roles.role_of(obj) or ""):
            attach(obj, feature)
    for bus in roles.buses(doc):
        _bring_into_use(bus)


def _bring_into_use(bus: FreeCAD.DocumentObject) -> None:
    complete_units_as_typed()
    follow_hole_makers()
    migrate(bus)
    drawing.add_missing_fields(bus)
    note_shape(bus)
    follow_structure(bus.Document)
