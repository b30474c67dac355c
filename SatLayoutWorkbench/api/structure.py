"""The bus and its parts."""

from __future__ import annotations

from typing import Any

from FreeCAD import Document, DocumentObject

from satlayout.model.fields import Vector

from ..document.components.component_reading import read_unit
from ..document.storage import roles
from ..document.structure import additions, part_writing, presets, writing
from ..document.structure.model.source import followed_model
from ..document.structure.reading import read_bus, read_frame
from .editing import Objects, editing, editing_objects

__all__ = ["add_bracket", "add_mass", "add_panel", "add_plate", "add_stack", "create_bus", "edit_bus", "edit_structure"]


def create_bus(doc: Document, preset: str = "paper", *, fit: bool = False) -> DocumentObject:
    """A bus to edit. With `fit`, it is sized to hold the document's components.

    Of solid metal: "paper", "box" and "hexagon". Of sandwich panels: "sandwich_round", "sandwich_box",
    "sandwich_hexagon" and "microsat". CubeSats: "1U", "1.5U", "2U", "3U", "6U" and "12U".
    """
    chosen = presets.preset_named(preset)
    with editing(doc, "Create bus"):
        if fit and (units := [read_unit(obj) for obj in roles.components(doc)]):
            chosen = presets.fitted(chosen, units)
        return writing.create_bus(doc, chosen)


def edit_bus(doc: Document, **changes: Any) -> None:
    """Set properties of the bus, such as `radius=400`, `walls=True` or `cg_tolerance_z=5`. None empties one."""
    with editing(doc, "Edit bus"):
        bus = roles.require_bus(doc)
        is_worked_out = bus.MassFrom == "Geometry" or (bus.MassFrom == "Model" and followed_model(doc) is not None)
        if changes.get("mass") is not None and is_worked_out:
            # Or the mass would be ignored. A cg and inertia left over from earlier were another structure's.
            changes = {"mass_from": "Typed", "cg": None, "inertia": None} | changes
        writing.edit_bus(bus, **changes)
        read_bus(bus)


def edit_structure(parts: Objects, **changes: Any) -> None:
    """Set properties of plates, walls, panels, stacks or extra masses, such as `use="Both"` or `thickness=10`.

    `name` renames one. `origin`, `normal` and `x_axis` place a panel or a stack.
    """
    with editing_objects(parts, "Edit structure") as given:
        for obj in given:
            part_writing.edit_part(obj, **changes)
        read_bus(roles.require_bus(given[0].Document))


def add_plate(doc: Document, **properties: Any) -> DocumentObject:
    """Another plate, half-way up the tallest bay. The properties are those of `edit_structure`."""
    with editing(doc, "Add plate"):
        return _edited(additions.add_plate(roles.require_bus(doc)), properties)


def add_panel(doc: Document, **properties: Any) -> DocumentObject:
    """A panel at any angle. Unless the properties say otherwise, it stands upright across the tallest bay."""
    with editing(doc, "Add panel"):
        return _edited(additions.add_panel(roles.require_bus(doc)), properties)


def add_bracket(
    doc: Document, tilt: float = 35, towards: float = 0, size: float | None = None, **properties: Any
) -> DocumentObject:
    """A small panel on the lowest floor. It leans `tilt` degrees from +z, `towards` so many degrees from +x."""
    with editing(doc, "Add bracket"):
        return _edited(additions.add_bracket(roles.require_bus(doc), tilt, towards, size), properties)


def add_stack(doc: Document, **properties: Any) -> DocumentObject:
    """Room for PC/104 boards, up the tallest bay."""
    with editing(doc, "Add stack"):
        return _edited(additions.add_stack(roles.require_bus(doc)), properties)


def add_mass(doc: Document, name: str, mass: float, at: Vector | None = None) -> DocumentObject:
    """A mass that is not laid out, such as the harness: at a point, or else spread like the structure."""
    with editing(doc, "Add mass"):
        return additions.add_mass(roles.require_bus(doc), name, mass, at)


def _edited(part: DocumentObject, properties: dict[str, Any]) -> DocumentObject:
    part_writing.edit_part(part, **properties)
    read_frame(roles.require_bus(part.Document))
    return part
