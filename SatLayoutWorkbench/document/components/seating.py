"""From where a part is in space to its place on a layer, and back."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from satlayout.model.component import RIGHT_ANGLES
from satlayout.model.geometry import Prism, distance_to_wall
from satlayout.model.layout import Placement
from satlayout.model.precision import SLACK_MM
from satlayout.model.shapes import outer_radius
from satlayout.model.structure import Bus, Layer

from ..shapes.matrices import compose, inverse
from ..shapes.nested_shapes import global_matrix
from ..storage.given_values import Given
from .component_reading import Unit
from .mobility import displace

# A part this near to its place, in mm and as a sine, is left alone.
IN_PLACE = 1e-8


@dataclass(frozen=True)
class Seat:
    at: Placement  # where it sits, or else the nearest place where it would
    fault: str  # why it does not sit there; empty if it does
    tilt: float = 0.0  # degrees between its mounting face and the layer, whichever way up it is; 0 if it lies flat


def seat_of(unit: Unit, bus: Bus, frame: np.ndarray) -> Seat:
    """`frame` leads from the satellite's axes to the document's."""
    pose = inverse(frame) @ unit.pose
    height, (x, y, z) = unit.envelope.height, pose[:3, 3]

    def distance(layer: Layer) -> float:
        turned_over = height if pose[2, 2] * layer.up < 0 else 0.0
        return abs(z - layer.centre(x, y, height)[2]) + turned_over

    layer, given = min(bus.layers, key=distance), Given(unit.obj)
    angle = given.angle(math.degrees(math.atan2(pose[1, 0], pose[0, 0])), unit.settings.angles or RIGHT_ANGLES)
    at = Placement(unit.obj.Label, layer.name, given.length(x), given.length(y), angle)
    fault = _fault(unit, pose, layer)
    if fault and distance_to_wall(Prism(pose[None, :2, 3], 0.0, z, z), bus.outline) < 0:
        fault = f"{at.name} is outside the bus, on no layer."
    tilt = math.atan2(math.hypot(pose[0, 2], pose[1, 2]), abs(pose[2, 2]))
    return Seat(
        at,
        fault,
        math.degrees(tilt) if tilt * math.hypot(outer_radius(unit.envelope.footprint), height / 2) > SLACK_MM else 0.0,
    )


def _fault(unit: Unit, pose: np.ndarray, layer: Layer) -> str:
    name, height = unit.obj.Label, unit.envelope.height
    tilt = math.atan2(math.hypot(pose[0, 2], pose[1, 2]), pose[2, 2] * layer.up)
    if tilt * math.hypot(outer_radius(unit.envelope.footprint), height / 2) > SLACK_MM:
        if tilt > math.pi / 2:
            return f"{name} is the wrong way up for {layer.name}: its mounting face looks away from the plate."
        return f"{name} is tilted by {math.degrees(tilt):.3g}°, and must sit flat on {layer.name}."
    gap = (pose[2, 3] - layer.centre(0, 0, height)[2]) * layer.up
    if gap > SLACK_MM:
        return f"{name} is {gap:.3f} mm off its plate. The nearest layer is {layer.name}."
    if gap < -SLACK_MM:
        return f"{name} is off its plate: it lies {-gap:.3f} mm behind the face of {layer.name}, the nearest layer."
    return ""


def pose_at(unit: Unit, at: Placement, bus: Bus, frame: np.ndarray) -> np.ndarray:
    layer = bus.layer(at.layer)
    return frame @ compose(layer.rotation(at.angle), layer.centre(at.x, at.y, unit.envelope.height))


def is_at(unit: Unit, pose: np.ndarray) -> bool:
    """Judged on the object as it is now, which may have moved since the unit was read."""
    return bool(np.abs(global_matrix(unit.obj) @ unit.envelope.frame - pose).max() < IN_PLACE)


def move(unit: Unit, pose: np.ndarray) -> None:
    displace(unit.obj, pose @ inverse(global_matrix(unit.obj) @ unit.envelope.frame))
