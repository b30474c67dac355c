"""Finding neighbours: a table of every solid's bounds, of which one query tests sixteen columns at once."""

from __future__ import annotations

from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

from ..compiling import inlined, kernel
from .records import Work, World
from .vectors import slide

ROWS = 6  # the least x, y and z, then the greatest
LANES = 16
NOWHERE = 1e30
ROUNDING = 1e-4  # part sizes, for single precision

_intrinsic: Any = intrinsic  # its own types know no use as a plain decorator


def new_table(world: World) -> np.ndarray:
    """With the solids that stand still, which follow those of the parts."""
    first, count = int(world.bus["part_columns"][0]), len(world.owners)
    table = np.full((ROWS, count + LANES), NOWHERE, np.float32)
    still = world.solids[: count - first]
    for row, axis in enumerate("xyz"):
        table[row, first:count] = still[f"low_{axis}"] - ROUNDING
        table[row + 3, first:count] = still[f"high_{axis}"] + ROUNDING
    return table


@kernel
def write(world: World, work: Work, index: int) -> None:
    part, spot, table = world.parts[index], work.spots[index], work.boxes
    x, y, z = slide(world.layers[spot.layer], spot.x, spot.y)
    for number in range(part.columns):
        solid, column = world.solids[world.seats[spot.seat].first_solid + number], np.uint32(part.first_column + number)
        table[0, column], table[1, column], table[2, column] = solid.low_x + x, solid.low_y + y, solid.low_z + z
        table[3, column], table[4, column], table[5, column] = solid.high_x + x, solid.high_y + y, solid.high_z + z


@inlined
def grown(table: np.ndarray, column: int, skin: float) -> Any:
    more = np.float32(skin + ROUNDING)
    low = table[0, column] - more, table[1, column] - more, table[2, column] - more
    return low[0], low[1], low[2], table[3, column] + more, table[4, column] + more, table[5, column] + more


@_intrinsic
def meeting(_context: Any, table: Any, first: Any, box: Any) -> Any:
    """A bit for each of the LANES columns from `first` that meets the box."""

    def generate(context: Any, builder: Any, _signature: Any, args: Any) -> Any:
        lanes = ir.VectorType(ir.FloatType(), LANES)
        array, zero = context.make_array(table)(context, builder, args[0]), ir.Constant(lanes, None)
        found = ir.Constant(ir.VectorType(ir.IntType(1), LANES), [1] * LANES)
        for row in range(ROWS):
            at = [context.get_constant(types.intp, row), context.cast(builder, args[1], first, types.intp)]
            pointer = cgutils.get_item_pointer(context, builder, table, array, at)
            theirs = builder.load(builder.bitcast(pointer, lanes.as_pointer()), align=4)
            one = builder.insert_element(zero, builder.extract_value(args[2], (row + 3) % ROWS), ir.IntType(32)(0))
            own = builder.shuffle_vector(one, zero, ir.Constant(ir.VectorType(ir.IntType(32), LANES), None))
            found = builder.and_(found, builder.fcmp_ordered("<=" if row < 3 else ">=", theirs, own))
        return builder.zext(builder.bitcast(found, ir.IntType(LANES)), ir.IntType(64))

    return types.int64(table, first, box), generate


@_intrinsic
def lowest_bit(_context: Any, bits: Any) -> Any:
    return bits(bits), lambda _, builder, __, args: builder.cttz(args[0], cgutils.true_bit)
