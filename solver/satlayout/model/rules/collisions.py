"""Components keep the larger of their clearances from each other, except through a plate or panel."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from .gaps import Bodies, Gap, Survey, gap_rule
from .leeway import Dial
from .rule import MORE_ROOM, Column

if TYPE_CHECKING:
    from ..component import Component
    from ..placed import Placed
    from ..problem import Problem


def _gaps(problem: Problem, placed: Sequence[Placed], survey: Survey) -> Iterator[Gap]:
    bodies = Bodies([item.body for item in placed])
    clearances = np.array([problem.clearance(item.part) for item in placed])
    for index, a in enumerate(placed):
        needs = np.maximum(clearances, clearances[index])
        for k, size in survey.near(a.body, bodies, needs, partial(_are_parted, a, placed), first=index + 1):
            yield Gap((a.name, placed[k].name), placed[k].name, size, float(needs[k]))


def _are_parted(a: Placed, placed: Sequence[Placed], k: int) -> bool:
    return a.layer.has_behind(placed[k].body) or placed[k].layer.has_behind(a.body)


def _dials(problem: Problem) -> Iterator[Dial]:
    yield Dial("the least clearance", ("limits", "clearance"), problem.limits.clearance, 0.0, "mm")
    for part in problem.components:
        path = ("components", part.name, "clearance")
        yield Dial(f"the clearance of {part.name}", path, part.clearance, 0.0, "mm", (part.name,))


def _wording(part: Component) -> Iterator[str]:
    if part.clearance:
        yield f"clearance {part.clearance:g}"


_COLUMN = Column(
    "clearance", "Clearance", "length", "gap, spacing, Abstand, Mindestabstand, Freiraum, dégagement, jeu, espacement"
)
RULES = (
    gap_rule(
        "collision",
        "Gap between components",
        _gaps,
        remedy=MORE_ROOM,
        wording=_wording,
        columns=(_COLUMN,),
        leeway=_dials,
    ),
)
