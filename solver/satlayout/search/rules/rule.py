from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ...model.component import Component
from ...model.problem import Problem
from ...model.structure import Deck
from ..demands import Demands


@dataclass(frozen=True)
class Rule:
    """A rule as the search sees it. What it leaves out asks for nothing, and keeps every symmetry."""

    encode: Callable[[Problem, Demands], None] | None = None
    # Which of these attitudes the part may take. Each is a matrix from its own axes to the satellite's.
    allows: Callable[[Component, np.ndarray], np.ndarray] | None = None
    # Whether the rule still holds once all on a deck is mirrored or turned by this matrix.
    keeps: Callable[[Problem, Deck, np.ndarray], bool] | None = None
