"""The sum of count × length over the cables: an estimate for comparing layouts, not a route."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING

from ..rules.cables import cable_lengths
from .term import Term

if TYPE_CHECKING:
    from ..placed import Placed
    from ..problem import Problem

M_PER_MM = 1e-3


def harness_length(problem: Problem, placed: Sequence[Placed]) -> float:
    return math.fsum(cable.count * length for cable, length in cable_lengths(problem, placed)) * M_PER_MM


def _objection(problem: Problem) -> str:
    return "" if problem.cables else "there are no cables. Connect some components, or remove that weight."


TERM = Term("harness", "harness_length", "Harness length", "m", harness_length, _objection)
