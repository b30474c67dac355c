"""From a soft layout to an exact one, by the method of multipliers."""

from __future__ import annotations

import math

from ..compiling import inlined
from ..moments import excess
from ..records import MOMENTS, Z
from . import patch
from .anneal import enlist_all
from .contacts import list_contacts
from .pushes import depth_of
from .records import TRIAL, Work, World

SKIN = 0.3  # part sizes
ROUNDING = 0.004  # part sizes, of the corners in a tie's length
PASSES = 4  # each with fresh planes between the solids
ROUNDS = 30
ITERATIONS = 400
STIFFENING = 4.0  # when a round does not halve the worst breach
MOST_STIFFENINGS = 9
SETTLED = 1e-3  # pressures


@inlined
def polish(world: World, work: Work, limit: float) -> tuple[float, float]:
    """Returns the objective and the worst breach. Gives up on passing `limit`."""
    climate, bus, state = work.climate[0], world.bus[0], work.patch[0]
    state.exact, state.rounding, stiffness = 1, ROUNDING, climate.stiffness
    objective = breach = before = least_breach = math.inf
    for number in range(PASSES + 1):
        enlist_all(world, work)
        list_contacts(world, work, SKIN)
        climate.centre_weight = climate.angle_weight = 0.0
        patch.energy(world, work)
        objective, breach = state.trial_level, _shift(world, work, 0.0)
        settled = before - objective < SETTLED * bus.pressure and breach < bus.tolerance
        stuck = breach > max(least_breach / 2, bus.tolerance) and number > 1
        if number == PASSES or world.halt[0] or (number and (settled or stuck or objective > limit)):
            break
        before, least_breach = objective if number else math.inf, breach
        climate.stiffness, breach, stiffenings = stiffness, 1e-2, 0
        for _ in range(ROUNDS):
            climate.centre_weight = climate.angle_weight = climate.stiffness
            patch.relax(world, work, math.inf, 1e-4 * climate.stiffness * min(breach, 1e-2) ** 2, ITERATIONS)
            previous, breach = breach, _shift(world, work, 1.0)
            if breach < bus.margin or stiffenings > MOST_STIFFENINGS or world.halt[0]:
                break
            if breach > previous / 2:
                stiffenings += 1
                climate.stiffness *= STIFFENING
                _scale_shifts(work, 1 / STIFFENING)
        patch.store(world, work)
        _scale_shifts(work, 0.0)
    return objective, breach


@inlined
def _shift(world: World, work: Work, step: float) -> float:
    """Move the multipliers on. Returns the worst breach."""
    worst = 0.0
    for contact in work.contacts[: work.patch[0].contacts]:
        depth = max(depth_of(world, work, contact), -contact.shift)
        if not contact.rigid or depth > world.bus[0].tolerance:
            contact.shift, worst = contact.shift + step * depth, max(worst, depth)
    for number in range(len(world.windows)):
        for side in range(2):
            over = window_excess(world, work, number, side)
            work.shifts[number, side], worst = max(work.shifts[number, side] + step * over, 0.0), max(worst, over)
    return worst


@inlined
def window_excess(world: World, work: Work, number: int, side: int) -> float:
    window, bus = world.windows[number], world.bus[0]
    moments, total_mass = (
        work.totals[TRIAL, window.state * MOMENTS :],
        bus.lean_mass if window.state else bus.total_mass,
    )
    return excess(window, moments, total_mass, window.quantity, side)


@inlined
def imbalance(world: World, work: Work) -> tuple[float, float]:
    """The worst excess of the centre of gravity, and of the products."""
    centre = angle = 0.0
    for number in range(2 * len(world.windows)):
        over = window_excess(world, work, number // 2, number & 1)
        if world.windows[number // 2].quantity <= Z:
            centre = max(centre, over)
        else:
            angle = max(angle, over)
    return centre, angle


@inlined
def _scale_shifts(work: Work, factor: float) -> None:
    for contact in work.contacts[: work.patch[0].contacts]:
        contact.shift *= factor
    for number in range(len(work.shifts)):
        for side in range(2):
            work.shifts[number, side] *= factor
