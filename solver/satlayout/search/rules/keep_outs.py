"""Nothing enters a keep-out."""

from __future__ import annotations

import numpy as np

from ...model.problem import Problem
from ...model.rules import KeepOut
from ...model.structure import Deck
from ..demands import Demands, Fixture, Post, Role
from .rule import Rule


def _encode(problem: Problem, demands: Demands) -> None:
    for zone in problem.keep_outs:
        if isinstance(zone, KeepOut):
            demands.posts.append(Post(zone.footprint, zone.x, zone.y, zone.angle, zone.z, Role.ZONE))
        else:
            demands.fixtures.append(Fixture(zone.body, Role.ZONE))
            demands.needs_space = True


def _keeps(problem: Problem, deck: Deck, _symmetry: np.ndarray) -> bool:
    bottom, top = deck.span(deck.headroom)
    return not any(zone.body.bounds[0, 2] < top and zone.body.bounds[1, 2] > bottom for zone in problem.keep_outs)


RULE = Rule(_encode, keeps=_keeps)
