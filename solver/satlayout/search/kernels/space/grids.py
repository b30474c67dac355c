"""Parts on a grid relax freely for a while, and are then put back on it."""

from __future__ import annotations

import math

from ..chance import uniform
from ..compiling import inlined
from ..records import GRADIENT, POSITION
from .contacts import list_contacts
from .patch import energy, list_is_stale
from .records import Work, World

LOOSENED = 0.5  # the share of moves that let the neighbours off the grid too
SWEEPS = 2


@inlined
def loosen(work: Work) -> bool:
    """Whether any member is on a grid."""
    patch, found = work.patch[0], False
    for slot in range(patch.members):
        found |= work.members[slot].pitch > 0
    if found:
        patch.pinned = 0
        for member in work.members[: patch.members if uniform(work.random) < LOOSENED else patch.changes]:
            member.free = 1.0
    return found


@inlined
def snap(world: World, work: Work) -> None:
    """To the nearest nodes, and on by single steps while that lowers the energy."""
    patch, position = work.patch[0], work.vectors[POSITION]
    for slot in range(patch.members):
        member = work.members[slot]
        if member.pitch > 0:
            layer, member.free = world.layers[work.spots[member.part].layer], 1.0
            for k, origin in ((2 * slot, layer.grid_x), (2 * slot + 1, layer.grid_y)):
                position[k] = origin + math.floor((position[k] - origin) / member.pitch + 0.5) * member.pitch
    patch.pinned, least, size = 1, math.inf, 2 * patch.members
    slopes, last, step = work.vectors[GRADIENT + 1], 0, 0.0
    for turn in range(-1, SWEEPS * size):
        if turn >= 0:
            last = turn % size
            step = -math.copysign(work.members[last // 2].pitch, slopes[last])
            # Only a broken contact, or a steep slope, makes a step worth trying.
            if abs(step * slopes[last]) <= work.climate[0].temperature:
                continue
            position[last] += step
        if list_is_stale(work):
            list_contacts(world, work, patch.skin)
        trial = energy(world, work)
        if trial < least:
            least = trial
            for k in range(size):
                slopes[k] = work.vectors[GRADIENT, k]
        else:
            position[last] -= step
    for member in work.members[: patch.members]:
        member.free = member.pitch == 0
