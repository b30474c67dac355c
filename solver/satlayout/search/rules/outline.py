"""Parts stay inside their layer's outline, and inside the bus's unless they are external."""

from __future__ import annotations

import numpy as np

from ...model.precision import SLACK_MM
from ...model.problem import Problem
from ...model.structure import Deck, Frame
from ..demands import Demands, Fence, Role
from .rule import Rule

PLAN = Frame((0, 0, 0), (0, 0, 1), (1, 0, 0))


def _encode(problem: Problem, demands: Demands) -> None:
    for layer in problem.bus.layers:
        demands.fences.append(Fence(layer.name, layer.outline, layer.frame, Role.BODY, layer.sheet is not None))
        if not layer.external:
            roles = Role.ROOM if isinstance(layer, Deck) else Role.ROOM | Role.BODY
            demands.fences.append(Fence(layer.name, problem.bus.outline, PLAN, roles, False))


def _keeps(problem: Problem, _deck: Deck, symmetry: np.ndarray) -> bool:
    corners = problem.bus.outline.corners
    return bool(np.abs((corners @ symmetry.T)[:, None] - corners).sum(axis=2).min(axis=1).max() < SLACK_MM)


RULE = Rule(_encode, keeps=_keeps)
