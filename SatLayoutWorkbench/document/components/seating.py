"""From where a part is in space to its place on a layer, and back. The layers do the geometry."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from satlayout.model.component import RIGHT_ANGLES
from satlayout.model.geometry import Prism, distance_to_wall
from satlayout.model.layout import Placement
from satlayout.model.precision import SLACK_MM
from satlayout.model.shapes import Outline, outer_radius
from satlayout.model.structure import Bus, Frame, Hold, Layer, Seating, StackLayer

from ..shapes.matrices import compose, inverse
from ..shapes.nested_shapes import global_matrix
from ..storage.given_values import Given, given_frame
from ..storage.properties import PREFIX, hidden, owns
from . import mobility
from .component_reading import Unit

# A part this near to its place, in mm and as a sine, is left alone.
IN_PLACE = 1e-8
# Kept only for a part that sits on two layers at once, such as the first board of a stack that stands on a plate.
CHOSEN_LAYER = f"{PREFIX}ChosenLayer"


@dataclass(frozen=True)
class Seat:
    at: Placement  # where it sits, or else the nearest place where it would
    fault: str  # why it does not sit there; empty if it does, or is held
    tilt: float = 0.0  # degrees between its mounting face and the layer, whichever way up it is; 0 if it lies flat
    pose: Frame | None = None  # of a part that is held in place. It is on no layer, whatever `at` says
    is_over_layer: bool = True  # its centre is within the layer's edge, and not only in its plane

    @property
    def layer(self) -> str:
        """Empty if it is on none."""
        return "" if self.fault or self.pose else self.at.layer


class _Near(NamedTuple):
    layer: Layer
    seating: Seating
    overhang: float


def seat_of(unit: Unit, bus: Bus, frame: np.ndarray) -> Seat:
    """`frame` leads from the satellite's axes to the document's."""
    pose, given = inverse(frame) @ unit.pose, Given(unit.obj)
    nearest = _nearest(unit, pose, bus)
    layer, seating, overhang = nearest[0] if len(nearest) == 1 else _preferred(unit, nearest)
    angle = given.angle(seating.angle, unit.settings.angles or RIGHT_ANGLES)
    at = Placement(unit.obj.Label, layer.name, given.length(seating.x), given.length(seating.y), angle)
    lean = min(seating.tilt, math.pi - seating.tilt)
    tilt = math.degrees(lean) if _is_visible(unit, lean) else 0.0
    if unit.settings.held:
        face = pose @ compose(np.eye(3), (0, 0, -unit.envelope.height / 2))
        return Seat(at, "", tilt, given_frame(unit.obj, face))
    fault, is_over = _fault(unit, layer, seating), not overhang
    if fault and _beyond(bus.outline, pose[0, 3], pose[1, 3]) and not (layer.external and is_over):
        fault = f"{at.name} is outside the bus, on no layer."
    return Seat(at, fault, tilt, is_over_layer=is_over)


def pose_at(unit: Unit, at: Placement, bus: Bus, frame: np.ndarray) -> np.ndarray:
    layer = bus.layer(at.layer)
    return frame @ compose(layer.rotation(at.angle), layer.centre(at.x, at.y, unit.envelope.height))


def pose_held(unit: Unit, pose: Frame, frame: np.ndarray) -> np.ndarray:
    hold = Hold.at(pose, unit.envelope.footprint)
    return frame @ compose(hold.rotation(0), hold.centre(0, 0, unit.envelope.height))


def note_layer(unit: Unit, at: Placement, bus: Bus) -> None:
    """Where the pose does not tell which layer is meant."""
    is_shared = bool(bus.panels or bus.stacks) and len(_nearest(unit, pose_at(unit, at, bus, np.eye(4)), bus)) > 1
    if is_shared or owns(unit.obj, CHOSEN_LAYER):
        hidden(unit.obj, "App::PropertyString", CHOSEN_LAYER, _lasting_name(bus.layer(at.layer)))


def is_at(unit: Unit, pose: np.ndarray) -> bool:
    """Judged on the object as it is now, which may have moved since the unit was read."""
    return bool(np.abs(global_matrix(unit.obj) @ unit.envelope.frame - pose).max() < IN_PLACE)


def move(unit: Unit, pose: np.ndarray) -> None:
    mobility.displace(unit.obj, pose @ inverse(global_matrix(unit.obj) @ unit.envelope.frame))


def _nearest(unit: Unit, pose: np.ndarray, bus: Bus) -> list[_Near]:
    """The layer that the part would have to move least to sit on, and any that are as near."""
    height, across = unit.envelope.height, 2 * outer_radius(unit.envelope.footprint)
    ranked = []
    for layer in bus.layers:
        seating = layer.seating(pose[:3, 3], pose[:3, :3], height)
        turning = height * (seating.tilt > math.pi / 2) + (across + height) * math.sin(seating.tilt)
        ranked.append((abs(seating.gap) + turning, layer, seating))
    least, found = math.inf, []
    for distance, layer, seating in sorted(ranked, key=lambda entry: entry[0]):
        if distance > least + SLACK_MM:
            break
        near = _Near(layer, seating, _overhang(layer, seating))
        found.append((distance + near.overhang, near))
        least = min(least, found[-1][0])
    return [near for distance, near in found if distance <= least + SLACK_MM]


def _preferred(unit: Unit, nearest: list[_Near]) -> _Near:
    chosen, allowed = getattr(unit.obj, CHOSEN_LAYER, ""), unit.settings.layers or ()

    def claim(layer: Layer) -> tuple[bool, ...]:
        is_named = layer.name in allowed or layer.carrier_name in allowed
        return is_named or not allowed, _lasting_name(layer) == chosen, isinstance(layer, StackLayer)

    return max(nearest, key=lambda entry: claim(entry.layer))


def _lasting_name(layer: Layer) -> str:
    return f"{layer.carrier_name}/{layer.face}"


def _overhang(layer: Layer, seating: Seating) -> float:
    """How far the part's centre is beyond the edge of the layer."""
    if isinstance(layer, StackLayer):
        return max(-seating.x, seating.x - layer.length, 0.0)
    return _beyond(layer.outline, seating.x, seating.y)


def _beyond(outline: Outline, x: float, y: float) -> float:
    return max(-distance_to_wall(Prism(np.array([[x, y]]), 0.0, 0.0, 0.0), outline), 0.0)


def _is_visible(unit: Unit, tilt: float) -> bool:
    return tilt * math.hypot(outer_radius(unit.envelope.footprint), unit.envelope.height / 2) > SLACK_MM


def _fault(unit: Unit, layer: Layer, seating: Seating) -> str:
    name, gap, kind = unit.obj.Label, seating.gap, layer.carrier.KIND if layer.carrier else "layer"
    if _is_visible(unit, seating.tilt):
        if seating.tilt > math.pi / 2 + 1e-9:
            why = f"its mounting face looks away from the {kind}" if layer.sheet else "its z must run up the stack"
            return f"{name} is the wrong way up for {layer.name}: {why}."
        return f"{name} is tilted by {math.degrees(seating.tilt):.3g}°, and must sit flat on {layer.name}."
    if gap > SLACK_MM and isinstance(layer, StackLayer):
        return f"{name} is {gap:.3f} mm off the axis of {layer.name}, the nearest layer."
    if gap > SLACK_MM:
        return f"{name} is {gap:.3f} mm off its {kind}. The nearest layer is {layer.name}."
    if gap < -SLACK_MM:
        return f"{name} is off its {kind}: it lies {-gap:.3f} mm behind the face of {layer.name}, the nearest layer."
    return ""
