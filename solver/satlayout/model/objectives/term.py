from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ..layout import Layout
    from ..placed import Placed
    from ..problem import Problem


@dataclass(frozen=True)
class Term:
    name: str  # as a weight names it
    figure: str  # the field of a layout that holds it
    title: str
    unit: str
    measure: Callable[[Problem, Sequence[Placed]], float]
    objection: Callable[[Problem], str] = lambda _: ""  # why it can have no weight in this problem, and the fix

    def of(self, layout: Layout) -> float | None:
        return getattr(layout, self.figure)
