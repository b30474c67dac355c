"""The bus."""

from __future__ import annotations

from typing import Any

from FreeCAD import Document, DocumentObject

from ..document.components.component_reading import read_unit
from ..document.storage import roles
from ..document.structure import presets
from ..document.structure import writing as bus_writing
from ..document.structure.reading import read_bus
from .editing import editing

__all__ = ["add_plate", "create_bus", "edit_bus"]


def create_bus(doc: Document, preset: str = "paper", *, fit: bool = False) -> DocumentObject:
    """A bus to edit: "paper", "box" or "hexagon". With `fit`, it is sized to hold the document's components."""
    chosen = presets.preset_named(preset)
    with editing(doc, "Create bus"):
        if fit and (units := [read_unit(obj) for obj in roles.components(doc)]):
            chosen = presets.fitted(chosen, units)
        return bus_writing.create_bus(doc, chosen)


def edit_bus(doc: Document, **changes: Any) -> None:
    """Set properties of the bus, such as `radius=400` or `cg_tolerance_z=5`. None empties one."""
    with editing(doc, "Edit bus"):
        bus = roles.require_bus(doc)
        bus_writing.edit_bus(bus, **changes)
        read_bus(bus)


def add_plate(doc: Document) -> DocumentObject:
    """Another plate, half-way up the tallest bay."""
    with editing(doc, "Add plate"):
        return bus_writing.add_plate(roles.require_bus(doc))
