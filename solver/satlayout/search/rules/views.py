"""Nothing enters a field of view."""

from __future__ import annotations

import numpy as np

from ...model.geometry import Cone, unit_vector
from ...model.problem import Problem
from ..demands import Demands, Reserve, Role
from .rule import Rule


def _encode(problem: Problem, demands: Demands) -> None:
    for number, part in enumerate(problem.components):
        for view in part.views:
            cone = Cone(np.array(view.apex), unit_vector(view.direction), view.half_angle, view.radius, view.range)
            avoids = Role.BODY | Role.ZONE | (Role(0) if view.through_structure else Role.STRUCTURE)
            demands.reserves.append(Reserve(number, cone, Role.SIGHT, avoids))
            demands.needs_space = True


RULE = Rule(_encode)
