"""Every layer and angle that a component may take."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from ..model.component import Component
from ..model.problem import Problem
from ..model.shapes import Circle, Footprint
from ..model.structure import Hold, Layer
from .rules import RULES


class Seat(NamedTuple):
    layer: Layer
    angle: float
    attitude: np.ndarray  # from the part's own axes to the satellite's


def seats_of(problem: Problem, part: Component, repeat: float) -> list[Seat]:
    """In the order of the layers, and one for all the angles that differ by `repeat`.

    A part that the rules allow nowhere gets seats that break them, so that there is a nearest miss to show.
    """
    if part.pose:
        return [Seat(Hold.at(part.pose, part.footprint), 0.0, part.pose.axes)]
    layers = [problem.bus.layer(part.fixed.layer)] if part.fixed else problem.usable_layers(part) or problem.bus.layers
    seats = [Seat(layer, angle, layer.rotation(angle)) for layer in layers for angle in allowed_angles(part)]
    attitudes = np.array([seat.attitude for seat in seats])
    allowed = np.all([rule.allows(part, attitudes) for rule in RULES if rule.allows], axis=0)
    distinct: dict[tuple[str, float], Seat] = {}
    for number in np.flatnonzero(allowed) if allowed.any() else range(len(seats)):
        seat = seats[number]
        distinct.setdefault((seat.layer.name, angle_class(seat.angle, repeat)), seat)
    return list(distinct.values())


def allowed_angles(part: Component) -> Iterable[float]:
    return [part.fixed.angle] if part.fixed else part.angles


def distinct_angles(part: Component) -> list[float]:
    """One allowed angle for each way of lying that differs in shape or in mass."""
    repeat, first = period(part), dict[float, float]()
    for angle in allowed_angles(part):
        first.setdefault(angle_class(angle, repeat), angle)
    return list(first.values())


def period(part: Component) -> float:
    """The least turn that leaves the part's body and mass as they were; 0 if any does."""
    if part.cg_offset[0] or part.cg_offset[1]:
        return 360
    tensor = part.own_inertia
    if tensor[0, 2] or tensor[1, 2]:
        return 360
    if tensor[0, 1] or tensor[0, 0] != tensor[1, 1]:
        return 180
    return shape_period(part.footprint)


def shape_period(footprint: Footprint) -> float:
    return 0 if isinstance(footprint, Circle) else 90 if footprint.length == footprint.width else 180


def angle_class(angle: float, repeat: float) -> float:
    return round(angle % repeat, 6) % repeat if repeat else 0.0
