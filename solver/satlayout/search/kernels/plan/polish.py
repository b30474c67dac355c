"""From a soft layout to an exact one, by the method of multipliers."""

from __future__ import annotations

import math

from ..depth import depth_at
from ..jit import entry, inlined
from ..moments import FIRST_ANGLE, excess, spread
from ..records import POSITION, Z
from . import patch
from .balance import sum_moments, worst_excess
from .records import TOTAL, TRIAL, Work, World
from .symmetry import orient_groups

SKIN = 0.3  # part sizes
ROUNDS = 50
ITERATIONS = 600
STIFFENING = 4.0  # when a round does not halve the worst breach
MOST_STIFFENINGS = 11


@entry
def orient(world: World, work: Work) -> tuple[float, float, float]:
    """Balance by symmetries alone. Returns the excess that is left: in plan, in height and in the angles."""
    sum_moments(world, work)
    orient_groups(world, work)
    sum_moments(world, work)
    moments = work.moments[TOTAL]
    return (
        worst_excess(world, moments, 0, Z),
        worst_excess(world, moments, Z, FIRST_ANGLE),
        worst_excess(world, moments, FIRST_ANGLE, len(world.windows)),
    )


@entry
def polish(world: World, work: Work, limit: float) -> tuple[float, float, float]:
    """Returns the objective, the worst breach in plan and the excess in height. Gives up on passing `limit`."""
    climate, bus = work.climate[0], world.bus[0]
    patch.enlist_all(world, work)
    patch.load(world, work, SKIN)
    breach, objective, stiffenings = 1e-2, 0.0, 0
    for _ in range(ROUNDS):
        climate.centre_weight = climate.angle_weight = climate.stiffness
        patch.relax(world, work, math.inf, 1e-4 * climate.stiffness * min(breach, 1e-2) ** 2, ITERATIONS)
        previous, breach = breach, max(_shift_contacts(world, work), _shift_windows(world, work))
        objective = spread(work.moments[TRIAL], bus.total_mass)
        if breach < bus.margin or objective > limit or stiffenings > MOST_STIFFENINGS or world.halt[0]:
            break
        if breach > previous / 2:
            stiffenings += 1
            _stiffen(work)
    patch.store(world, work)
    return objective, breach, worst_excess(world, work.moments[TOTAL], Z, FIRST_ANGLE)


@inlined
def _shift_contacts(world: World, work: Work) -> float:
    position, worst = work.vectors[POSITION], 0.0
    for contact in work.contacts[: work.patch[0].contacts]:
        depth = depth_at(contact, world.poses, position)
        contact.shift, worst = max(contact.shift + depth, 0.0), max(worst, depth)
    return worst


@inlined
def _shift_windows(world: World, work: Work) -> float:
    worst = 0.0
    for index in range(len(world.windows)):
        if world.windows[index].limited and index != Z:
            for side in range(2):
                over = excess(world.windows[index], work.moments[TRIAL], world.bus[0].total_mass, index, side)
                work.shifts[index, side], worst = max(work.shifts[index, side] + over, 0.0), max(worst, over)
    return worst


@inlined
def _stiffen(work: Work) -> None:
    """Raise the stiffness, keeping each multiplier's force."""
    work.climate[0].stiffness *= STIFFENING
    for contact in work.contacts[: work.patch[0].contacts]:
        contact.shift /= STIFFENING
    for index in range(len(work.shifts)):
        for side in range(2):
            work.shifts[index, side] /= STIFFENING
