"""A plate, panel or stack that is moved takes its components along."""

from __future__ import annotations

import json
from contextlib import suppress
from dataclasses import replace

import FreeCAD
import numpy as np

from satlayout import InputError, Problem
from satlayout.files.problem_json import problem_from_dict, problem_to_dict
from satlayout.model.structure import Bus, Layer

from ..components import mobility
from ..components.component_reading import read_unit
from ..components.seating import IN_PLACE, is_at, move, seat_of
from ..shapes.matrices import IDENTITY, compose, inverse
from ..storage import roles, tree
from ..storage.objects import identity_of
from ..storage.properties import PREFIX, hidden, owns
from ..structure.parts import parts_of
from ..structure.reading import read_frame, satellite_frame

EARLIER_SHAPE = f"{PREFIX}EarlierShape"


def carry_components(bus: FreeCAD.DocumentObject) -> None:
    """Those that sat on a face when the bus was last drawn. Held ones, and those that cannot be moved, stay."""
    now, parts = read_frame(bus), {obj.Label: obj for obj in parts_of(bus, *roles.CARRIERS)}
    keys = {label: identity_of(obj) for label, obj in parts.items()}
    record = json.dumps({"keys": keys, "problem": problem_to_dict(Problem("", replace(now, obstacles=()), ()))})
    if record == (stored := getattr(bus, EARLIER_SHAPE, "")):
        return
    hidden(bus, "App::PropertyString", EARLIER_SHAPE, record)
    if not stored:
        return
    earlier = json.loads(stored)
    before = problem_from_dict(earlier["problem"]).bus
    faces = {(keys.get(layer.carrier_name), layer.face): layer for layer in now.layers}
    motions = {}
    for old in before.layers:
        if (key := earlier["keys"].get(old.carrier_name)) and (new := faces.get((key, old.face))):
            motion = _motion(old, new, roles.role_of(parts[new.carrier_name]))
            if np.abs(motion - IDENTITY).max() > IN_PLACE:
                motions[old.name] = motion
    if motions:
        _move_along(bus.Document, before, motions)


def note_shape(bus: FreeCAD.DocumentObject) -> None:
    """For a document of an earlier release, before it is edited."""
    if not owns(bus, EARLIER_SHAPE):
        with suppress(InputError):
            carry_components(bus)


def _motion(old: Layer, new: Layer, role: str | None) -> np.ndarray:
    motion = compose(new.frame.axes, new.frame.origin) @ inverse(compose(old.frame.axes, old.frame.origin))
    # The middle of a face that has grown at one end shifts, though the face has not.
    if role == "Wall":
        motion[2, 3] = 0
    elif role == "ModelFace" and abs(old.outline.area / new.outline.area - 1) > 1e-6:
        motion = compose(np.eye(3), new.normal * (new.normal @ np.subtract(new.frame.origin, old.frame.origin)))
    return motion


def _move_along(doc: FreeCAD.Document, before: Bus, motions: dict[str, np.ndarray]) -> None:
    frame, targets = satellite_frame(doc), []
    for obj in roles.components(doc):
        with suppress(InputError):
            unit = read_unit(obj)
            seat = seat_of(unit, before, frame)
            if seat.layer in motions and seat.is_over_layer and not mobility.hindrance(obj):
                targets.append((unit, frame @ motions[seat.layer] @ inverse(frame) @ unit.pose))
    # A link may follow the object that it shows, so that one goes first.
    for unit, pose in sorted(targets, key=lambda target: tree.link_depth(target[0].obj)):
        if not is_at(unit, pose):
            move(unit, pose)
