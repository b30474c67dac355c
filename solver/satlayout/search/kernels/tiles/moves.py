"""Moves that can succeed where there is no free ground. Each says whether all its tiles still fit."""

from __future__ import annotations

import math

from ..chance import around, below, uniform
from ..compiling import inlined, kernel
from ..records import Record
from .ground import fits, gap_between, on_grid
from .records import QUARTERS, TOUCH, Work, World
from .totals import move

MOST_GROWTH = 4  # how often two patches may grow to take in the tiles that they cut


@inlined
def any_free(world: World, work: Work) -> int:
    return world.free[below(work.random, len(world.free))]


@inlined
def _sign(work: Work) -> float:
    return 1.0 if uniform(work.random) < 0.5 else -1.0


@kernel
def _all_fit(world: World, work: Work) -> bool:
    for k in range(work.outcome[0].changed):  # noqa: SIM110  (kernels have no generators)
        if not fits(world, work, work.moved[k]):
            return False
    return True


@kernel
def _quarter_on(world: World, index: int, layer: int, wanted: int) -> int:
    """The wanted quarter or its opposite if the part may take one there, or else any. -1 if there is none."""
    for step in (0, 2, 1, 3):
        if world.seats[index, layer, (wanted + step) % QUARTERS].allowed:
            return (wanted + step) % QUARTERS
    return -1


@kernel
def _carry(world: World, work: Work, index: int, layer: int, x: float, y: float) -> bool:
    quarter = _quarter_on(world, index, layer, work.tiles[index].quarter)
    if quarter >= 0:
        move(world, work, index, layer, quarter, x, y)
    return quarter >= 0


@kernel
def swap(world: World, work: Work, a: int, b: int) -> bool:
    """Two tiles change places. If their sizes differ, so do two equal patches of tiles about them."""
    first, second = work.tiles[a], work.tiles[b]
    layer_a, layer_b = first.layer, second.layer
    xa, ya, xb, yb, half_x, half_y = first.x, first.y, second.x, second.y, first.half_x, first.half_y
    if half_x == second.half_x and half_y == second.half_y and first.gap == second.gap and first.halo == second.halo:
        if not (_carry(world, work, a, layer_b, xb, yb) and _carry(world, work, b, layer_a, xa, ya)):
            return False
        return (first.half_x == second.half_x == half_x and first.half_y == second.half_y) or _all_fit(world, work)
    side_x, side_y = _sign(work), _sign(work)
    dx = xb - xa + side_x * (second.half_x - half_x) * (world.layers[layer_a].pitch == 0 or uniform(work.random) < 0.5)
    dy = yb - ya + side_y * (second.half_y - half_y) * (world.layers[layer_a].pitch == 0 or uniform(work.random) < 0.5)
    left, right, low, high = xa - half_x, xa + half_x, ya - half_y, ya + half_y
    for _ in range(MOST_GROWTH):
        area = (right - left) * (high - low)
        for index in world.free:
            tile = work.tiles[index]
            for x, y, layer in ((tile.x, tile.y, layer_a), (tile.x - dx, tile.y - dy, layer_b)):
                if tile.layer == layer and _enters(tile, x, y, left, right, low, high):
                    left, right = min(left, x - tile.half_x), max(right, x + tile.half_x)
                    low, high = min(low, y - tile.half_y), max(high, y + tile.half_y)
        if layer_a == layer_b and abs(dx) < right - left - TOUCH and abs(dy) < high - low - TOUCH:
            return False
        if (right - left) * (high - low) <= area + TOUCH:
            break
    for index in world.free:
        tile = work.tiles[index]
        if tile.layer == layer_a and _enters(tile, tile.x, tile.y, left, right, low, high):
            if not _carry(world, work, index, layer_b, tile.x + dx, tile.y + dy):
                return False
        elif tile.layer == layer_b and _enters(tile, tile.x - dx, tile.y - dy, left, right, low, high):  # noqa: SIM102
            if not _carry(world, work, index, layer_a, tile.x - dx, tile.y - dy):
                return False
    return _all_fit(world, work)


@inlined
def _enters(tile: Record, x: float, y: float, left: float, right: float, low: float, high: float) -> bool:
    across = left + TOUCH < x + tile.half_x and x - tile.half_x < right - TOUCH
    return across and low + TOUCH < y + tile.half_y and y - tile.half_y < high - TOUCH


@inlined
def _along(tile: Record, by_x: bool) -> tuple[float, float]:
    return (tile.x, tile.half_x) if by_x else (tile.y, tile.half_y)


@kernel
def _shift_row(world: World, work: Work, a: int, by_x: bool, start: float, end: float, step: float) -> None:
    """The other tiles in line with `a` whose centres lie between `start` and `end`."""
    middle, half = _along(work.tiles[a], not by_x)
    for index in world.free:
        tile = work.tiles[index]
        across, reach = _along(tile, not by_x)
        in_line = index != a and tile.layer == work.tiles[a].layer and abs(across - middle) < half + reach - TOUCH
        if in_line and min(start, end) <= _along(tile, by_x)[0] <= max(start, end):
            _shift(world, work, index, by_x, step)


@kernel
def _shift(world: World, work: Work, index: int, by_x: bool, step: float) -> None:
    tile = work.tiles[index]
    x, y = (tile.x + step, tile.y) if by_x else (tile.x, tile.y + step)
    move(world, work, index, tile.layer, tile.quarter, x, y)


@kernel
def insert(world: World, work: Work, a: int, b: int) -> bool:
    """`a` goes past `b` along its row or column, and those between close up behind it."""
    tile, other = work.tiles[a], work.tiles[b]
    by_x = world.layers[tile.layer].is_row > 0 or uniform(work.random) < 0.5
    (start, half), (end, reach) = _along(tile, by_x), _along(other, by_x)
    if tile.layer != other.layer or abs(end - start) < half + reach - TOUCH:
        return False
    side = math.copysign(1.0, end - start)
    _shift_row(world, work, a, by_x, start, end, -side * (2 * half + gap_between(tile, other)))
    _shift(world, work, a, by_x, end - start + side * (reach - half))
    return _all_fit(world, work)


@kernel
def slide(world: World, work: Work, a: int, b: int) -> bool:
    """`a` slides with the tiles in line with it as far as `b`: a little, or until it meets the one behind it."""
    tile, layer = work.tiles[a], world.layers[work.tiles[a].layer]
    by_x = layer.is_row > 0 or uniform(work.random) < 0.5
    (start, half), (middle, breadth), end = _along(tile, by_x), _along(tile, not by_x), _along(work.tiles[b], by_x)[0]
    side = _sign(work) if end == start else math.copysign(1.0, start - end)
    centre, reach = (layer.middle_x, layer.half_x) if by_x else (0.0, layer.half_y)
    room = reach - side * (start - centre) - half - layer.edge * tile.gap
    for other in work.tiles:
        (at, size), (across, width) = _along(other, by_x), _along(other, not by_x)
        gap = gap_between(tile, other)
        if (
            other.layer == tile.layer
            and side * (at - start) > 0
            and abs(across - middle) < breadth + width + gap - TOUCH
        ):
            room = min(room, side * (at - start) - half - size - gap)
    step = on_grid(layer, room if uniform(work.random) < 0.5 else room * uniform(work.random) ** 3, -1.0)
    if step <= TOUCH:
        return False
    _shift_row(world, work, a, by_x, start, end, side * step)
    _shift(world, work, a, by_x, side * step)
    return _all_fit(world, work)


@kernel
def jump(world: World, work: Work, a: int) -> bool:
    """To free ground on any layer: beside another tile, or anywhere."""
    tile, other = work.tiles[a], work.tiles[below(work.random, len(work.tiles))]
    beside = other.layer >= 0 and uniform(work.random) < 0.7
    layer = other.layer if beside else below(work.random, len(world.layers))
    quarter, on = _quarter_on(world, a, layer, below(work.random, QUARTERS)), world.layers[layer]
    if quarter < 0:
        return False
    seat, side_x, side_y = world.seats[a, layer, quarter], _sign(work), _sign(work)
    x, y = on.middle_x + around(work.random, on.half_x - seat.half_x), around(work.random, on.half_y - seat.half_y)
    if beside and (on.is_row or uniform(work.random) < 0.5):
        x = other.x + side_x * (other.half_x + seat.half_x + gap_between(tile, other))
        y = other.y + side_y * (other.half_y - seat.half_y)
    elif beside:
        x = other.x + side_x * (other.half_x - seat.half_x)
        y = other.y + side_y * (other.half_y + seat.half_y + gap_between(tile, other))
    move(world, work, a, layer, quarter, on_grid(on, x, side_x), 0.0 if on.is_row else on_grid(on, y, side_y))
    return fits(world, work, a)


@kernel
def turn(world: World, work: Work, a: int) -> bool:
    """About its centre, or together with all else in a square on its longer side."""
    tile, layer = work.tiles[a], work.tiles[a].layer
    quarter = (tile.quarter + 1 + below(work.random, QUARTERS - 1)) % QUARTERS
    if not world.seats[a, layer, quarter].allowed:
        return False
    if world.seats[a, layer, quarter].half_x == tile.half_x or uniform(work.random) < 0.5:
        move(world, work, a, layer, quarter, tile.x, tile.y)
        return fits(world, work, a)
    half, spare, side = max(tile.half_x, tile.half_y), abs(tile.half_x - tile.half_y), _sign(work)
    x, y = (tile.x, tile.y + side * spare) if tile.half_x > tile.half_y else (tile.x + side * spare, tile.y)
    for index in world.free:
        other = work.tiles[index]
        if other.layer == layer and _enters(other, other.x, other.y, x - half, x + half, y - half, y + half):
            turned = _quarter_on(world, index, layer, (other.quarter + 1) % QUARTERS)
            move(world, work, index, layer, turned, x - (other.y - y), y + (other.x - x))
    return _all_fit(world, work)


@kernel
def mirror(world: World, work: Work, a: int, b: int) -> bool:
    """All the tiles in the least patch that holds two of them, and cuts none, change sides."""
    tile, other = work.tiles[a], work.tiles[b]
    if tile.layer != other.layer or a == b:
        return False
    left, right = min(tile.x - tile.half_x, other.x - other.half_x), max(tile.x + tile.half_x, other.x + other.half_x)
    low, high = min(tile.y - tile.half_y, other.y - other.half_y), max(tile.y + tile.half_y, other.y + other.half_y)
    area = 0.0
    while (right - left) * (high - low) > area + TOUCH:
        area = (right - left) * (high - low)
        for index in world.free:
            near = work.tiles[index]
            if near.layer == tile.layer and _enters(near, near.x, near.y, left, right, low, high):
                left, right = min(left, near.x - near.half_x), max(right, near.x + near.half_x)
                low, high = min(low, near.y - near.half_y), max(high, near.y + near.half_y)
    by_x = world.layers[tile.layer].is_row > 0 or uniform(work.random) < 0.5
    for index in world.free:
        near = work.tiles[index]
        if near.layer == tile.layer and _enters(near, near.x, near.y, left, right, low, high):
            _shift(world, work, index, by_x, left + right - 2 * near.x if by_x else low + high - 2 * near.y)
    return _all_fit(world, work)
