"""What is summed over the tiles, kept up to date as they move, and what it costs."""

from __future__ import annotations

import math

import numpy as np

from ..compiling import inlined, kernel
from ..moments import excess, spread
from ..records import MOMENTS, XX, XY, XZ, YY, YZ, ZZ, Record, X, Y, Z
from .ground import copy_tile, put
from .records import FIRST_SUM, LENGTH, STRAIN, TOUCH, Work, World


@kernel
def copy_totals(source: np.ndarray, target: np.ndarray) -> None:
    for k in range(len(source)):
        target[k] = source[k]


@kernel
def _count_mass(world: World, work: Work, index: int, sign: float) -> None:
    tile, part = work.tiles[index], world.parts[index]
    seat, totals = world.seats[index, tile.layer, tile.quarter], work.totals
    x = tile.centre_x + seat.cg_x - seat.centre_x
    y = tile.centre_y + seat.cg_y - seat.centre_y
    z = tile.centre_z + seat.cg_z - seat.centre_z
    for state in range(world.goal[0].states):
        mass, first = sign * (part.lean_mass if state else part.mass), state * MOMENTS
        share = mass / part.mass
        totals[first + X] += mass * x
        totals[first + Y] += mass * y
        totals[first + Z] += mass * z
        totals[first + XX] += mass * x * x + share * seat.xx
        totals[first + YY] += mass * y * y + share * seat.yy
        totals[first + ZZ] += mass * z * z + share * seat.zz
        totals[first + XY] += mass * x * y + share * seat.xy
        totals[first + XZ] += mass * x * z + share * seat.xz
        totals[first + YZ] += mass * y * z + share * seat.yz
    for row in range(len(world.sum_limits)):
        totals[FIRST_SUM + row] += sign * world.sum_amounts[row, index] * world.sum_layers[row, tile.layer]


@inlined
def _along_axes(a: Record, b: Record) -> float:
    return abs(a.port_x - b.port_x) + abs(a.port_y - b.port_y) + abs(a.port_z - b.port_z)


@kernel
def _strain(tie: Record, a: Record, b: Record) -> float:
    straight = math.sqrt(
        (a.centre_x - b.centre_x) ** 2 + (a.centre_y - b.centre_y) ** 2 + (a.centre_z - b.centre_z) ** 2
    )
    apart = _along_axes(a, b) if tie.ports else straight
    return max(tie.least - apart, apart - tie.most, 0.0)


@kernel
def move(world: World, work: Work, index: int, layer: int, quarter: int, x: float, y: float) -> None:
    """One step of a move, which `undo` can take back. No tile takes two steps in one move."""
    outcome, tile, part = work.outcome[0], work.tiles[index], world.parts[index]
    earlier = work.earlier[outcome.changed]
    work.moved[outcome.changed] = index
    outcome.changed += 1
    copy_tile(tile, earlier)
    if world.goal[0].needs_moments:
        _count_mass(world, work, index, -1.0)
    put(world, work, index, layer, quarter, x, y)
    if world.goal[0].needs_moments:
        _count_mass(world, work, index, 1.0)
    longer = 0.0
    for k in range(part.first_tie, part.first_tie + part.ties):
        tie = world.ties[k]
        other = work.tiles[tie.other]
        longer += tie.weight * (_along_axes(tile, other) - _along_axes(earlier, other))
        if tie.limited:
            work.totals[STRAIN] += _strain(tie, tile, other) - _strain(tie, earlier, other)
    work.totals[LENGTH] += longer


@kernel
def undo(work: Work) -> None:
    for k in range(work.outcome[0].changed):
        copy_tile(work.earlier[k], work.tiles[work.moved[k]])
    copy_totals(work.earlier_totals, work.totals)


@kernel
def count_all(world: World, work: Work) -> None:
    copy_totals(world.still, work.totals)
    for index in world.free:
        _count_mass(world, work, index, 1.0)
    for index in range(len(world.parts)):
        part, tile = world.parts[index], work.tiles[index]
        for tie in world.ties[part.first_tie : part.first_tie + part.ties]:
            work.totals[LENGTH] += tie.weight * _along_axes(tile, work.tiles[tie.other]) / 2
            work.totals[STRAIN] += _strain(tie, tile, work.tiles[tie.other]) / 2


@kernel
def log_score(world: World, work: Work) -> float:
    goal, score = world.goal[0], 0.0
    if goal.inertia_share:
        score += goal.inertia_share * math.log(goal.constant + 2 * spread(work.totals, goal.mass))
    if goal.length_share:
        score += goal.length_share * math.log(max(work.totals[LENGTH], TOUCH))
    return score


@kernel
def breach(world: World, work: Work) -> float:
    """By how much all the limits together are broken, in part sizes or typical amounts."""
    goal, total = world.goal[0], work.totals[STRAIN]
    for state in range(goal.states):
        moments, mass = work.totals[state * MOMENTS :], goal.lean_mass if state else goal.mass
        for window in world.windows:
            low, high = excess(window, moments, mass, window.index, 0), excess(window, moments, mass, window.index, 1)
            total += max(low, high, 0.0)
    for row in range(len(world.sum_limits)):
        total += max(work.totals[FIRST_SUM + row] - world.sum_limits[row], 0.0)
    return total
