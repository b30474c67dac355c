"""Taking layers from the structure model."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass

import FreeCAD
import numpy as np

from satlayout.model.errors import InputError
from satlayout.model.structure import Bus

from ...shapes.matrices import apply
from ...storage import roles
from ..part_reading import Drawn, read_drawn
from ..parts import parts_of
from ..presets import cubesat_like
from ..writing import clear_drawn, edit_bus, limits_of
from . import balance
from .bores import bores_of, is_cubesat, long_axis
from .flats import Flat
from .layers import AXES, add_face, add_stack, flat_of, layers_of
from .likely import likely_flats, likely_up
from .reading import MATCH, into_satellite, plates_match
from .release import SET_ASIDE
from .survey import Survey

MOST_FACES = 200


@dataclass(frozen=True)
class Choice:
    faces: Mapping[Flat, bool]  # whether each is outside the satellite
    stack: bool
    up: int  # an axis of the satellite's


def offer(model: FreeCAD.DocumentObject, survey: Survey) -> Choice:
    """The layers that it has, or else the likely ones."""
    bus, turn = roles.bus_of(model.Document), into_satellite(model, survey)[:3, :3]
    if bus is not None and roles.role_of(model) == "Structure" and layers_of(bus):
        faces = {flat: obj.External for obj in parts_of(bus, "ModelFace") if (flat := flat_of(obj, survey))}
        up = balance.up_axis(bus)
        return Choice(faces, bool(parts_of(bus, "ModelStack")), 2 if up is None else up)
    has_stack = bus is not None and bool(parts_of(bus, "Stack", "ModelStack"))
    flats = [] if has_stack else likely_flats(survey)
    stack = has_stack or is_cubesat(survey)
    up = int(np.abs(turn[:, long_axis(survey)]).argmax()) if stack else likely_up(flats, turn)
    return Choice(dict.fromkeys(flats, False), stack, up)


def drawn_bus_matches(model: FreeCAD.DocumentObject, survey: Survey) -> bool:
    """Whether it was drawn to stand for this model, and so has the layers that the user means."""
    bounds = _drawn_bounds(roles.require_bus(model.Document))
    if bounds is None:
        return False
    corners, margin = apply(into_satellite(model, survey), survey.corners), MATCH * survey.size
    return bool((bounds[0] > corners.min(axis=0) - margin).all() and (bounds[1] < corners.max(axis=0) + margin).all())


def take_layers(model: FreeCAD.DocumentObject, survey: Survey, choice: Choice, keep_plates: bool) -> None:
    """In place of the drawn ones. Plates that are kept are hidden, and count again once they match the model."""
    bus, matrix = roles.require_bus(model.Document), into_satellite(model, survey)
    if len(choice.faces) > MOST_FACES:
        raise InputError(f"{len(choice.faces)} faces are chosen, and at most {MOST_FACES} can be used. Choose fewer.")
    sizes, is_first = np.ptp(apply(matrix, survey.corners), axis=0), not layers_of(bus)
    bounds = _drawn_bounds(bus)
    is_new = not parts_of(bus, *roles.CARRIERS) and balance.up_axis(bus) is None
    if is_new and choice.stack and (cubesat := cubesat_like(np.delete(sizes, choice.up).tolist(), sizes[choice.up])):
        edit_bus(bus, **limits_of(cubesat))
        bounds = _bounds_of(cubesat.shape)
    balance.carry_over(bus, bounds, choice.up, sizes)
    if is_first and keep_plates and parts_of(bus, "Plate") and not plates_match(read_drawn(bus), survey, matrix):
        _set_aside(bus)
    elif is_first:
        clear_drawn(bus)
        edit_bus(bus, outline="Rectangle", length=round(sizes[0], 3), width=round(sizes[1], 3))
    _take_faces(model, survey, choice.faces, matrix[:3, :3])
    _take_stacks(model, survey, int(np.abs(matrix[choice.up, :3]).argmax()) if choice.stack else None)


def direction_of(normal: np.ndarray) -> str:
    """Such as "+Z". Empty for one that is far from any axis."""
    axis = int(np.abs(normal).argmax())
    return f"{'+' if normal[axis] > 0 else '-'}{AXES[axis]}" if abs(normal[axis]) > 0.99 else ""


def _drawn_bounds(bus: FreeCAD.DocumentObject) -> np.ndarray | None:
    with suppress(InputError):
        return _bounds_of(read_drawn(bus))
    return None


def _bounds_of(drawn: Drawn) -> np.ndarray:
    return Bus(mass=0.0, cg=(0, 0, 0), inertia=((0, 0, 0),) * 3, **vars(drawn)).bounds


def _set_aside(bus: FreeCAD.DocumentObject) -> None:
    for obj in parts_of(bus, *SET_ASIDE):
        obj.Visibility = False
    for obj in parts_of(bus, "Panel", "Stack", "Obstacle"):
        bus.Document.removeObject(obj.Name)


def _take_faces(model: FreeCAD.DocumentObject, survey: Survey, faces: Mapping[Flat, bool], turn: np.ndarray) -> None:
    """A face that is a layer already keeps its name and its limits."""
    bus, kept = roles.require_bus(model.Document), {}
    for obj in parts_of(bus, "ModelFace"):
        if (flat := flat_of(obj, survey)) in faces and flat not in kept:
            kept[flat] = obj
        else:
            bus.Document.removeObject(obj.Name)
    for flat in sorted(faces, key=lambda flat: (direction_of(turn @ flat.normal), round(flat.level, 2), flat.number)):
        name = f"Face {direction_of(turn @ flat.normal)}".strip()
        obj = kept.get(flat) or add_face(model, survey, flat, _free_label(bus, name))
        obj.External = faces[flat]


def _take_stacks(model: FreeCAD.DocumentObject, survey: Survey, axis: int | None) -> None:
    bus = roles.require_bus(model.Document)
    for obj in parts_of(bus, "ModelStack"):
        if axis is None or obj.Axis != AXES[axis]:
            bus.Document.removeObject(obj.Name)
    if axis is not None and not parts_of(bus, "ModelStack"):
        for bore in bores_of(survey, axis):
            add_stack(model, bore, _free_label(bus, "Stack"))


def _free_label(bus: FreeCAD.DocumentObject, stem: str) -> str:
    taken = {obj.Label for obj in bus.Group}
    return next(label for k in range(len(taken) + 1) if (label := f"{stem} {k + 1}" if k else stem) not in taken)
