"""Tries each seat with its part alone among all that stands still, so that the search need not."""

from __future__ import annotations

import math

from ..chance import uniform
from ..compiling import inlined
from ..records import POSITION
from . import boxes, patch
from .contacts import list_contacts
from .records import Work, World
from .totals import count_all

TRIES = 8
SKIN = 0.6  # part sizes
ITERATIONS = 40
FITS = 1e-6  # the square of a depth


@inlined
def survey(world: World, work: Work) -> None:
    """Writes each seat's haven, and whether it is poor. The climate must have a stiffness of 1, and no other price."""
    work.patch[0].alone, work.patch[0].rounding = 1, 1.0
    count_all(world, work)
    for index in world.movable:
        _lift(world, work, index)
    for index in world.movable:
        part, spot = world.parts[index], work.spots[index]
        patch.clear(work)
        patch.enlist(work, index)
        for number in range(part.first_seat, part.first_seat + part.seats):
            seat, least = world.seats[number], math.inf
            layer, spot.layer, spot.seat = world.layers[seat.layer], seat.layer, number
            for _ in range(TRIES):
                spot.x = (
                    layer.low_x
                    + seat.extent_x
                    + uniform(work.random) * (layer.high_x - layer.low_x - 2 * seat.extent_x)
                )
                spot.y = (
                    layer.low_y
                    + seat.extent_y
                    + uniform(work.random) * (layer.high_y - layer.low_y - 2 * seat.extent_y)
                )
                patch.load(world, work)
                work.patch[0].pinned, work.members[0].free = 0, 1.0
                list_contacts(world, work, SKIN)
                strain = patch.relax(world, work, math.inf, FITS / 10, ITERATIONS)
                if strain < least:
                    least, seat.haven_x, seat.haven_y = strain, work.vectors[POSITION, 0], work.vectors[POSITION, 1]
                if least < FITS or world.halt[0]:
                    break
            seat.poor = least >= FITS
        _lift(world, work, index)


@inlined
def _lift(world: World, work: Work, index: int) -> None:
    part = world.parts[index]
    for column in range(part.first_column, part.first_column + part.columns):
        work.boxes[0, column] = boxes.NOWHERE
