"""What the solver is asked to do with a document: what it may move, and where it starts."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass, replace

import FreeCAD

from satlayout import InputError, Layout, Problem
from satlayout.model.layout import Placement
from satlayout.model.placed import placements_of
from satlayout.model.rules import Fixed

from ..components.mobility import refuse
from ..exchange.problem_reading import Reading
from ..storage import roles


@dataclass(frozen=True)
class Assignment:
    reading: Reading
    problem: Problem  # the document's, with more components fixed if only some are to move
    start: Layout | None

    def for_document(self, found: Layout) -> Layout:
        """A bound that was proved with some components held says nothing of the document's own problem."""
        if self.problem is self.reading.problem:
            return found
        return replace(found, lower_bound=None, alternatives=tuple(map(self.for_document, found.alternatives)))


def assign(
    reading: Reading, from_here: bool = False, only: Collection[FreeCAD.DocumentObject] | None = None
) -> Assignment:
    """A component that is on no layer is left out of the start, and the solver finds it a place."""
    problem, seated = reading.problem, {at.name: at for at in placements_of(reading.placed)}
    if from_here and reading.start is None and all(problem.component(name).fixed for name in seated):
        fault = next(seat.fault for seat in reading.seats if seat.fault)
        raise InputError(f"There is no layout to carry on from. {fault} Use Optimize layout.")
    if only is not None:
        problem = _holding_the_rest(reading, only, seated)
    return Assignment(reading, problem, Layout(tuple(seated.values())) if from_here else None)


def _holding_the_rest(
    reading: Reading, only: Collection[FreeCAD.DocumentObject], seated: dict[str, Placement]
) -> Problem:
    for obj in only:
        roles.require_component(obj)
    free = {unit.obj.Label for unit in reading.units if unit.obj in only}
    if all(part.fixed or part.pose for part in reading.problem.components if part.name in free):
        raise InputError("None of the chosen components may move. Choose some that are not locked or held in place.")
    pairs = zip(reading.units, reading.seats, strict=True)
    faults = [seat.fault for unit, seat in pairs if seat.fault and unit.obj.Label not in free]
    refuse("The other components stay where they are, so each must sit on a layer. Choose these too.", faults)
    locks = {name: Fixed(at.layer, at.x, at.y, at.angle) for name, at in seated.items() if name not in free}
    parts = (replace(part, fixed=locks.get(part.name, part.fixed)) for part in reading.problem.components)
    return replace(reading.problem, components=tuple(parts))
