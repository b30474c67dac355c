"""Shrinking where the walls move with the outline: each size is a problem of its own, begun from the last layout."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from ..budget import Budget
from ..model.layout import Layout, Placement
from ..model.problem import Problem
from ..model.structure import Deck
from .repair import find_valid

FIRST_STEP, LONGEST_STEP, LAST_STEP = 0.04, 0.15, 2e-4  # relative changes of the outline
FIRST_MOVES_PER_PART = 15
MORE_MOVES = 3  # times as many, each time that the steps have run out
TRIAL_SHARE = 0.25  # of the effort that is left, at most
IDLE_DESCENTS = 3


def step_down(
    problem: Problem,
    fit: tuple[float, Layout],
    least: float,
    budget: Budget,
    seed: int,
    threads: int,
    on_fit: Callable[[float, Layout], None],
) -> tuple[float, Layout]:
    """From a factor of the outline and a valid layout there, to the least factor that could be made valid."""
    (factor, layout), step, idle = fit, FIRST_STEP, 0
    moves, before = FIRST_MOVES_PER_PART * len(problem.components), factor
    while not budget.is_used_up and idle < IDLE_DESCENTS and factor > least:
        trial, seed = max(factor * (1 - step), least), seed + 1
        given = [_drawn_in(problem, at, trial / factor) for at in layout.placements]
        share = budget.part(TRIAL_SHARE, moves)
        found = find_valid(problem.with_outline(trial), given, share, seed=seed, threads=threads)
        budget.spend(1)  # so that a count of iterations ends, even if no trial needs a move
        if found.valid:
            factor, layout, step = trial, found, min(step * 1.3, LONGEST_STEP)
            on_fit(factor, layout)
        else:
            step /= 3
        if step < LAST_STEP:
            idle = 0 if factor < before * (1 - 5 * LAST_STEP) else idle + 1
            step, moves, before = FIRST_STEP / 2, moves * MORE_MOVES, factor
    return factor, layout


def _drawn_in(problem: Problem, at: Placement, ratio: float) -> Placement:
    return replace(at, x=at.x * ratio, y=at.y * ratio) if isinstance(problem.bus.layer(at.layer), Deck) else at
