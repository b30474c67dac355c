"""The one way in. Each entry would compile all the kernels beneath it again."""

from __future__ import annotations

from ..jit import entry
from .anneal import anneal
from .polish import imbalance, polish
from .records import Work, World
from .reference import by_reference
from .survey import survey

SURVEY, ANNEAL, POLISH = range(3)


@entry
def perform(whole_world: World, whole_work: Work, task: int, moves: int, limit: float) -> tuple[float, float, float]:
    """ANNEAL returns the energy and the two imbalances, and POLISH the objective and the worst breach."""
    world, work = by_reference(whole_world), by_reference(whole_work)
    if task == ANNEAL:
        energy = anneal(world, work, moves)
        centre, angle = imbalance(world, work)
        return energy, centre, angle
    if task == POLISH:
        objective, breach = polish(world, work, limit)
        return objective, breach, 0.0
    survey(world, work)
    return 0.0, 0.0, 0.0
