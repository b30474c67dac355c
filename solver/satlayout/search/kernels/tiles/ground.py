"""Where a tile fits."""

from __future__ import annotations

import math

from ..compiling import inlined, kernel
from ..records import Record
from .records import TOUCH, Work, World


@inlined
def copy_tile(source: Record, target: Record) -> None:
    target.x, target.y, target.half_x, target.half_y = source.x, source.y, source.half_x, source.half_y
    target.centre_x, target.centre_y, target.centre_z = source.centre_x, source.centre_y, source.centre_z
    target.port_x, target.port_y, target.port_z = source.port_x, source.port_y, source.port_z
    target.layer, target.quarter = source.layer, source.quarter


@kernel
def put(world: World, work: Work, index: int, layer: int, quarter: int, x: float, y: float) -> None:
    tile, seat, on = work.tiles[index], world.seats[index, layer, quarter], world.layers[layer]
    tile.x, tile.y, tile.layer, tile.quarter, tile.half_x, tile.half_y = x, y, layer, quarter, seat.half_x, seat.half_y
    dx, dy, dz = x * on.ux + y * on.vx, x * on.uy + y * on.vy, x * on.uz + y * on.vz
    tile.centre_x, tile.centre_y, tile.centre_z = seat.centre_x + dx, seat.centre_y + dy, seat.centre_z + dz
    tile.port_x, tile.port_y, tile.port_z = seat.port_x + dx, seat.port_y + dy, seat.port_z + dz


@inlined
def gap_between(tile: Record, other: Record) -> float:
    return max(tile.gap, other.gap) if other.spaced else 0.0


@inlined
def on_grid(layer: Record, value: float, side: float) -> float:
    """The nearest insert on that side of the value."""
    if layer.pitch == 0:
        return value
    return side * math.ceil(side * value / layer.pitch - TOUCH) * layer.pitch


@kernel
def fits(world: World, work: Work, index: int) -> bool:
    tile = work.tiles[index]
    layer = world.layers[tile.layer]
    margin = layer.edge * tile.gap - TOUCH
    if abs(tile.x - layer.middle_x) + tile.half_x + margin > layer.half_x:
        return False
    if abs(tile.y) + tile.half_y + margin > layer.half_y:
        return False
    if abs(on_grid(layer, tile.x, 1.0) - tile.x) + abs(on_grid(layer, tile.y, 1.0) - tile.y) > TOUCH:
        return False
    for k in range(len(work.tiles)):
        other = work.tiles[k]
        if other.layer != tile.layer or k == index:
            continue
        dx, dy, gap = abs(other.x - tile.x), abs(other.y - tile.y), gap_between(tile, other) - TOUCH
        if dx < tile.half_x + other.half_x + gap and dy < tile.half_y + other.half_y + gap:
            return False
        if tile.halo > 0 and other.halo > 0 and math.hypot(dx, dy) < tile.halo + other.halo - TOUCH:
            return False
    return True
