"""What locking or holding a component where it is would come to."""

from __future__ import annotations

from collections.abc import Iterable

import FreeCAD

from satlayout.model.structure import Frame

from ..shapes.matrices import inverse
from ..storage import roles
from ..structure.cautions import drawn_across
from ..structure.reading import read_frame, satellite_frame
from . import mobility
from .component_reading import read_unit
from .seating import move, pose_at, seat_of


def put_on_nearest_layer(obj: FreeCAD.DocumentObject) -> None:
    """Nobody drags a part exactly onto a plate. It keeps its x, y and angle."""
    bus, frame = read_frame(roles.require_bus(obj.Document)), satellite_frame(obj.Document)
    unit = read_unit(obj)
    seat = seat_of(unit, bus, frame)
    if seat.fault:
        mobility.require_movable([obj])
        move(unit, pose_at(unit, seat.at, bus, frame))


def tilted_among(objects: Iterable[FreeCAD.DocumentObject]) -> dict[FreeCAD.DocumentObject, float]:
    """Those that `put_on_nearest_layer` would lay flat, and by how many degrees."""
    tilts = {}
    for obj in objects:
        bus, frame = read_frame(roles.require_bus(obj.Document)), satellite_frame(obj.Document)
        tilts[obj] = seat_of(read_unit(obj), bus, frame).tilt
    return {obj: tilt for obj, tilt in tilts.items() if tilt}


def structure_crossed(obj: FreeCAD.DocumentObject) -> list[str]:
    """The drawn plates, panels and obstacles that its envelope passes through, where it is now."""
    bus, unit = read_frame(roles.require_bus(obj.Document)), read_unit(obj)
    pose, half = inverse(satellite_frame(obj.Document)) @ unit.pose, unit.envelope.height / 2
    body = Frame.of(pose[:3, 3], pose[:3, :3]).prism(unit.envelope.footprint, (-half, half))
    return drawn_across(obj.Document, bus, body)
