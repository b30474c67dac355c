"""Components wait in rows beside the satellite until they are laid out."""

from __future__ import annotations

import math
from collections.abc import Sequence
from contextlib import suppress

import FreeCAD
import numpy as np

from satlayout import InputError
from satlayout.model.shapes import outer_radius

from ..shapes.matrices import apply, compose, inverse
from ..storage import roles
from ..storage.transactions import bring_up_to_date
from ..structure.reading import read_frame, satellite_frame
from .component_reading import Unit, read_unit
from .seating import move

GAP_SHARE = 0.25  # of a middling component's size


def park(doc: FreeCAD.Document, objects: Sequence[FreeCAD.DocumentObject]) -> None:
    """Upright, level with the base, and beyond the bus and every other component."""
    if not objects:
        return
    bring_up_to_date(doc)
    frame, units = satellite_frame(doc), [read_unit(obj) for obj in objects]
    spans = np.array([_plan_size(unit) for unit in units])
    gap = float(np.median(spans)) * GAP_SHARE
    row_length = max(math.sqrt((spans + gap).prod(axis=1).sum()), spans[:, 1].max())
    edge, ground = _free_ground(doc, set(objects), frame)
    x, y, depth = edge + 2 * gap, 0.0, 0.0
    for unit, (length, width) in zip(units, spans, strict=True):
        if y and y + width > row_length:
            x, y, depth = x + depth + gap, 0.0, 0.0
        centre = (x + length / 2, y + (width - row_length) / 2, ground + unit.envelope.height / 2)
        move(unit, frame @ compose(np.eye(3), centre))
        y, depth = y + width + gap, max(depth, length)


def _plan_size(unit: Unit) -> np.ndarray:
    footprint = unit.envelope.footprint
    return np.ptp(footprint.corners, axis=0) + 2 * footprint.rounding


def _free_ground(doc: FreeCAD.Document, parked: set[FreeCAD.DocumentObject], frame: np.ndarray) -> tuple[float, float]:
    """The x beyond which nothing stands, and the z of the base. What cannot be read is not in the way."""
    edge = ground = 0.0
    with suppress(InputError):
        bus = read_frame(roles.require_bus(doc))
        edge, ground = 1.1 * max(outer_radius(bus.outline), bus.bounds[1, 0]), bus.bounds[0, 2]
    for obj in set(roles.components(doc)) - parked:
        with suppress(InputError):
            unit = read_unit(obj)
            edge = max(edge, apply(inverse(frame), unit.pose[:3, 3])[0] + outer_radius(unit.envelope.footprint))
    return edge, ground
