"""Turning or mirroring a whole group of layers costs nothing, and often balances the satellite."""

from __future__ import annotations

import math

from ..chance import below
from ..jit import inlined, kernel
from ..moments import copy_moments
from ..records import MOMENTS, Record, X
from .balance import add_part, balance_energy
from .records import SLOPES, SYMMETRIES, TOTAL, TRIAL, Work, World

GROUPS_AT_ONCE = 4  # all 8⁴ combinations take less time than one relaxation


@inlined
def image(x: float, y: float, symmetry: int) -> tuple[float, float]:
    """The symmetries of a square. Number 0 changes nothing."""
    if symmetry & 4:
        x, y = y, x
    return -x if symmetry & 1 else x, -y if symmetry & 2 else y


@inlined
def _transform(world: World, spot: Record, symmetry: int, result: Record) -> None:
    result.x, result.y = image(spot.x, spot.y, symmetry)
    result.layer, result.pose = spot.layer, world.images[spot.pose, symmetry]


@kernel
def orient_groups(world: World, work: Work) -> None:
    """Give a run of groups the combination of symmetries with the least energy."""
    groups, trial = world.bus[0].groups, work.moments[TRIAL]
    first, count = below(work.random, groups), min(groups, GROUPS_AT_ONCE)
    _tabulate_changes(world, work)
    best, least = 0, math.inf
    for combination in range(SYMMETRIES**count):
        copy_moments(work.moments[TOTAL], trial)
        for k in range(count):
            change = work.images[(first + k) % groups, combination // SYMMETRIES**k % SYMMETRIES]
            for moment in range(MOMENTS):
                trial[moment] += change[moment]
        if trial[X] < math.inf:
            total_mass = world.bus[0].total_mass
            energy = balance_energy(
                world.windows, total_mass, work.climate[0], work.shifts, trial, work.moments[SLOPES]
            )
            if energy < least - 1e-9:
                best, least = combination, energy
    for spot in work.spots:
        k = (world.layers[spot.layer].group - first) % groups
        if k < count:
            _transform(world, spot, best // SYMMETRIES**k % SYMMETRIES, spot)


@inlined
def _tabulate_changes(world: World, work: Work) -> None:
    """What each symmetry of each group adds to the moments; infinity where a rule forbids it."""
    for group in range(world.bus[0].groups):
        for symmetry in range(SYMMETRIES):
            for moment in range(MOMENTS):
                work.images[group, symmetry, moment] = 0.0 if world.symmetric[group, symmetry] else math.inf
    for index in range(len(work.spots)):
        spot, part = work.spots[index], world.parts[index]
        group = world.layers[spot.layer].group
        tied = part.locked != 0
        for link in world.links[part.first_link : part.first_link + part.links]:
            tied |= world.layers[work.spots[link.other].layer].group != group
        for symmetry in range(1, SYMMETRIES):
            change = work.images[group, symmetry]
            if tied or world.images[spot.pose, symmetry] < 0:
                change[X] = math.inf
            else:
                _transform(world, spot, symmetry, work.saved[0])
                add_part(world, change, index, spot, -1.0)
                add_part(world, change, index, work.saved[0], 1.0)
