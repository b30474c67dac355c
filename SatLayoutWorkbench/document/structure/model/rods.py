"""Boards that are notched round a chassis's rails, or threaded on its rods.

A board whose `Pierces` names a stack of the model may overlap the slender obstacles along that stack. Whether its
notches and holes really clear them is left to the check against the real solids.
"""

from __future__ import annotations

from dataclasses import replace

import FreeCAD
import numpy as np

from satlayout.model.component import Component
from satlayout.model.errors import listed
from satlayout.model.problem import Problem
from satlayout.model.shapes import Rectangle
from satlayout.model.structure import Bus, Stack

from ..parts import parts_of

THICKEST_MM = 15.0
LEAST_SLENDERNESS = 2.0


def threaded(part: Component, bus: Bus, bus_object: FreeCAD.DocumentObject) -> Component:
    """With the rods and rails of each stack that it pierces in place of that stack."""
    stacks = [stack for stack in _stacks(bus, bus_object) if stack.name in part.pierces] if part.pierces else []
    if not stacks:
        return part
    others = [name for name in part.pierces if name not in {stack.name for stack in stacks}]
    rods = (name for stack in stacks for name in _rods(bus, stack))
    return replace(part, pierces=tuple(dict.fromkeys([*others, *rods])))


def barred_boards(problem: Problem, bus_object: FreeCAD.DocumentObject) -> list[str]:
    """What to tell a user whose run found nothing."""
    barred: dict[str, list[str]] = {}
    for part in problem.components:
        if stack := _barred_stack(part, problem.bus, bus_object):
            barred.setdefault(stack, []).append(part.name)
    return [
        f'Rods or rails along "{stack}" are in the way of {listed(names)}. '
        f'For a board whose solid has holes or notches for them, use Pass through and tick "{stack}".'
        for stack, names in barred.items()
    ]


def _barred_stack(part: Component, bus: Bus, bus_object: FreeCAD.DocumentObject) -> str:
    """The name of a stack that is wide enough for this board, but whose rods or rails its envelope meets."""
    if not isinstance(part.footprint, Rectangle) or part.pierces:
        return ""
    half = np.array([part.footprint.length, part.footprint.width]) / 2
    for stack in _stacks(bus, bus_object):
        room, rods = np.abs(stack.outline.corners).max(axis=0), _rods(bus, stack).values()
        ways = [way for way in (half, half[::-1]) if (way <= room).all()]
        if ways and all(any((low < way).all() and (high > -way).all() for low, high in rods) for way in ways):
            return stack.name
    return ""


def _stacks(bus: Bus, bus_object: FreeCAD.DocumentObject) -> list[Stack]:
    labels = {obj.Label for obj in parts_of(bus_object, "ModelStack")}
    return [stack for stack in bus.stacks if stack.name in labels]


def _rods(bus: Bus, stack: Stack) -> dict[str, tuple[np.ndarray, np.ndarray]]:
    """By name, the corners of each one's box across the stack."""
    axes = np.column_stack([stack.x_axis, np.cross(stack.normal, stack.x_axis), stack.normal])
    room, found = np.abs(stack.outline.corners).max(axis=0), {}
    for obstacle in bus.obstacles:
        points = (np.array(obstacle.points) - stack.origin) @ axes
        low, high, sizes = points.min(axis=0)[:2], points.max(axis=0)[:2], np.ptp(points, axis=0)
        is_slender = sizes[:2].max() <= min(THICKEST_MM, sizes[2] / LEAST_SLENDERNESS)
        if is_slender and (low < room).all() and (high > -room).all():
            found[obstacle.name] = low, high
    return found
