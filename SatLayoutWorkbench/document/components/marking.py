"""Marking the user's objects, and making solids for components that have none."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import FreeCAD

from satlayout.model.component import Component
from satlayout.model.errors import InputError, concerning, listed
from satlayout.model.shapes import Footprint

from ..rules.catalogue import forget_component
from ..storage import roles
from ..storage.appearance import colour_if_plain, dress, undress
from ..storage.given_values import remember, remember_frame, sizes
from ..storage.objects import add_prism, folder
from ..storage.properties import add_fields
from ..structure.model.release import stop_following
from . import selection
from .settings import FIELDS, settings_of, write_settings

Objects = Iterable[FreeCAD.DocumentObject]
FOLDER = "SatLayoutComponents"


def parts_for(role: str, objects: Objects) -> list[FreeCAD.DocumentObject]:
    """The parts in a selection that have this role or may take it."""
    objects = list(objects)
    parts = [obj for obj in selection.parts_among(objects) if roles.role_of(obj) in (None, role)]
    if not parts:
        raise InputError(
            f"There is no free solid in {listed(obj.Label for obj in objects) or 'the selection'}. "
            "Select solids, Bodies, Parts, links or meshes that SatLayout does not use for something else."
        )
    return parts


def mark_component(obj: FreeCAD.DocumentObject) -> None:
    if roles.role_of(obj) is None:
        colour_if_plain(obj)
    _give_role(obj)


def _give_role(obj: FreeCAD.DocumentObject) -> None:
    roles.set_role(obj, "Component")
    add_fields(obj, FIELDS)


def unmark(objects: Objects) -> None:
    for obj in selection.parts_among(objects):
        if roles.role_of(obj) == "Structure" and (bus := roles.bus_of(obj.Document)) and bus.MassFrom == "Model":
            bus.MassFrom = "Geometry"
        if roles.role_of(obj) == "Structure":
            stop_following(obj.Document)
        forget_component(obj)
        undress(obj)
        roles.clear_role(obj)


def edit(objects: Objects, **changes: Any) -> None:
    for obj in objects:
        roles.require_component(obj)
        with concerning(f'Component "{obj.Label}"'):
            write_settings(obj, **changes)


def create_primitive(doc: FreeCAD.Document, name: str, footprint: Footprint, height: float) -> FreeCAD.DocumentObject:
    """A component with no mass yet."""
    obj = _add_primitive(doc, name, footprint, height)
    file_away(obj)
    return obj


def _add_primitive(doc: FreeCAD.Document, name: str, footprint: Footprint, height: float) -> FreeCAD.DocumentObject:
    # With a Name that is taken, FreeCAD would search all the others for a free one.
    obj = add_prism(doc, f"Component{len(doc.Objects)}", name, footprint, height)
    _give_role(obj)
    remember(obj, 0.0, height, *sizes(footprint))
    dress(obj)
    return obj


def file_away(*objects: FreeCAD.DocumentObject) -> None:
    if objects:
        folder(objects[0].Document, FOLDER, "Components").addObjects(objects)


def take_out_of_folder(obj: FreeCAD.DocumentObject) -> None:
    if (found := obj.Document.getObject(FOLDER)) is not None and obj in found.Group:
        found.removeObject(obj)


def create_solid(doc: FreeCAD.Document, part: Component) -> FreeCAD.DocumentObject:
    """With all its settings, and in no folder yet. A fixed or held one still has to be put in its place."""
    obj = _add_primitive(doc, part.name, part.footprint, part.height)
    write_settings(
        obj,
        mass=part.mass,
        cg_offset=part.cg_offset if any(part.cg_offset) else None,
        inertia=part.inertia,
        locked=part.fixed is not None,
        held=part.pose is not None,
        **settings_of(part),
    )
    if part.fixed:
        remember(obj, part.fixed.angle, part.fixed.x, part.fixed.y, part.height, *sizes(part.footprint))
    if part.pose:
        remember_frame(obj, part.pose)
    return obj
