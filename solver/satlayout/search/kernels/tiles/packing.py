"""A first arrangement: each tile in turn takes the lowest corner that it fits."""

from __future__ import annotations

import math

import numpy as np

from ..chance import below
from ..compiling import kernel
from ..jit import entry
from .ground import fits, gap_between, on_grid, put
from .records import QUARTERS, TOUCH, Work, World


@entry
def pack(world: World, work: Work, order: np.ndarray) -> int:
    """How many of the parts found room, up to the first that did not."""
    for index in order:
        work.tiles[index].layer = -1
    for count in range(len(order)):
        first, found = below(work.random, len(world.layers)), False
        for step in range(len(world.layers)):
            found = found or _settle(world, work, order[count], (first + step) % len(world.layers))
        if not found:
            return count
    return len(order)


@entry
def lay(world: World, work: Work, parts: np.ndarray, layer: int, quarters: np.ndarray, centres: np.ndarray) -> None:
    for k in range(len(parts)):
        put(world, work, parts[k], layer, quarters[k], centres[k, 0], centres[k, 1])


@kernel
def _settle(world: World, work: Work, index: int, layer: int) -> bool:
    on, tile, first = world.layers[layer], work.tiles[index], below(work.random, QUARTERS)
    best_x, best_y, best_quarter, lowest, leftmost = 0.0, 0.0, 0, math.inf, math.inf
    for step in range(QUARTERS):
        quarter = (first + step) % QUARTERS
        seat = world.seats[index, layer, quarter]
        left, low = on.middle_x - on.half_x + on.edge * tile.gap, on.edge * tile.gap - on.half_y
        for k in range(len(work.tiles) if seat.allowed else 0):
            other, gap = work.tiles[k], gap_between(tile, work.tiles[k])
            for corner in range(1 if k == index else 4 if other.layer == layer else 0):
                if k == index:
                    x, y = left, low
                elif corner < 2:
                    x, y = other.x + other.half_x + gap, max(other.y - other.half_y, low) if corner else low
                else:
                    x, y = max(other.x - other.half_x, left) if corner == 2 else left, other.y + other.half_y + gap
                if y < lowest - TOUCH or (y < lowest + TOUCH and x < leftmost - TOUCH):
                    at_x, at_y = on_grid(on, x + seat.half_x, 1.0), on_grid(on, y + seat.half_y, 1.0)
                    put(world, work, index, layer, quarter, at_x, at_y)
                    if fits(world, work, index):
                        best_x, best_y, best_quarter, lowest, leftmost = at_x, at_y, quarter, y, x
    put(world, work, index, layer, best_quarter, best_x, best_y)
    if lowest == math.inf:
        tile.layer = -1
    return lowest < math.inf
