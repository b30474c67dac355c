"""What a mark may need to know about the whole satellite. The document is read only if a mark asks."""

from __future__ import annotations

from collections.abc import Collection
from functools import cached_property
from typing import NamedTuple

import FreeCAD
import numpy as np

from satlayout import InputError, Problem
from satlayout.model.geometry import Body
from satlayout.model.placed import Placed
from satlayout.model.rules.free_space import Surroundings
from satlayout.model.rules.gaps import Survey

from ..components.component_reading import Unit
from ..exchange.problem_reading import read_as_it_stands


class _Whole(NamedTuple):
    problem: Problem
    placed: dict[str, Placed]
    around: Surroundings


class Standing:
    def __init__(self, doc: FreeCAD.Document, frame: np.ndarray, mounted: Collection[str]) -> None:
        """`frame` leads from the satellite's axes to the document's. `mounted` are on a layer, or held."""
        self.doc, self.frame, self._mounted = doc, frame, mounted

    def judges(self, *names: str) -> bool:
        """A component that is not laid out yet breaks no rule."""
        return all(name in self._mounted for name in names)

    def placed(self, unit: Unit) -> Placed | None:
        return self._whole.placed.get(unit.obj.Label) if self.judges(unit.obj.Label) and self._whole else None

    @property
    def problem(self) -> Problem:
        """Once `placed` has found a component."""
        assert self._whole
        return self._whole.problem

    def is_entered(self, owner: Placed, space: Body, by_structure: bool = True) -> bool:
        assert self._whole
        gaps = self._whole.around.gaps(owner, space, "", Survey(for_margin=False), structure=by_structure)
        return any(not gap.holds for gap in gaps)

    @cached_property
    def _whole(self) -> _Whole | None:
        try:
            reading = read_as_it_stands(self.doc)
        except InputError:
            return None  # it is named before a run
        placed = reading.placed
        return _Whole(reading.problem, {item.name: item for item in placed}, Surroundings(reading.problem, placed))
