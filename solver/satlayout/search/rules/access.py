"""Boxes beside a part stay free for connectors and tools."""

from __future__ import annotations

from ...model.geometry import Prism
from ...model.problem import Problem
from ...model.shapes import Rectangle
from ..demands import Demands, Reserve, Role
from .rule import Rule


def _encode(problem: Problem, demands: Demands) -> None:
    for number, part in enumerate(problem.components):
        for box in part.access:
            x, y, z = box.centre
            body = Prism.of(Rectangle(box.length, box.width), x, y, 0, (z - box.height / 2, z + box.height / 2))
            demands.reserves.append(Reserve(number, body, Role.ROOM, Role.BODY | Role.STRUCTURE | Role.ZONE))
            demands.needs_space = True


RULE = Rule(_encode)
