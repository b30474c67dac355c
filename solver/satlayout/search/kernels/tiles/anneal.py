from __future__ import annotations

import math

import numpy as np

from ..chance import uniform
from ..compiling import kernel
from ..jit import entry
from ..records import Records
from .ground import copy_tile
from .moves import any_free, insert, jump, mirror, slide, swap, turn
from .records import TOUCH, Work, World
from .totals import breach, copy_totals, count_all, log_score, undo

KINDS = 6


@kernel
def _try(world: World, work: Work, kind: int) -> bool:
    a, b = any_free(world, work), any_free(world, work)
    if kind == 0:
        return a != b and swap(world, work, a, b)
    if kind == 1:
        return insert(world, work, a, b)
    if kind == 2:
        return slide(world, work, a, b)
    if kind == 3:
        return mirror(world, work, a, b)
    return jump(world, work, a) if kind == 4 else turn(world, work, a)


@entry
def anneal(world: World, work: Work, climate: Records, shares: np.ndarray, gains: np.ndarray, moves: int) -> None:
    """`shares` are the rising odds of each kind of move. `gains` gets each kind's tries, and its useful successes."""
    outcome, temperature, price = work.outcome[0], climate[0].temperature, climate[0].price
    count_all(world, work)
    outcome.score, outcome.breach = log_score(world, work), breach(world, work)
    outcome.change, outcome.tried = 0.0, 0
    for _ in range(moves):
        if outcome.breach <= TOUCH and outcome.score < outcome.best:
            outcome.best = outcome.score
            for index in world.free:
                copy_tile(work.tiles[index], work.best[index])
        draw, kind = uniform(work.random), 0
        while kind < KINDS - 1 and draw > shares[kind]:
            kind += 1
        gains[0, kind] += 1
        outcome.changed = 0
        copy_totals(work.totals, work.earlier_totals)
        if _try(world, work, kind):
            score, broken = log_score(world, work), breach(world, work)
            rise = score - outcome.score + price * (broken - outcome.breach)
            if abs(score - outcome.score) > TOUCH:
                outcome.change += abs(score - outcome.score)
                outcome.tried += 1
            if rise <= 0 or (rise < 20 * temperature and uniform(work.random) < math.exp(-rise / temperature)):
                outcome.score, outcome.breach = score, broken
                gains[1, kind] += abs(rise) > TOUCH
                continue
        undo(work)
