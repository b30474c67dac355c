"""An axis of the part lies along a direction of the satellite."""

from __future__ import annotations

import math

import numpy as np

from ...model.component import Component
from ...model.geometry import unit_vector
from ...model.precision import SLACK_RAD
from ...model.problem import Problem
from ..demands import Demands
from .rule import Rule


def _encode(problem: Problem, demands: Demands) -> None:
    # In plan, a part has the same angles on every deck.
    demands.needs_space |= any(part.pointing for part in problem.components)


def _allows(part: Component, attitudes: np.ndarray) -> np.ndarray:
    allowed = np.ones(len(attitudes), bool)
    for rule in part.pointing:
        own, wanted = attitudes @ unit_vector(rule.axis), unit_vector(rule.along)
        along = np.abs(own @ wanted) if rule.either_way else own @ wanted
        allowed &= (
            np.arctan2(np.linalg.norm(np.cross(own, wanted), axis=1), along) <= math.radians(rule.within) + SLACK_RAD
        )
    return allowed


RULE = Rule(_encode, allows=_allows)
