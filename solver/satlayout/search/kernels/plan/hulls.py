"""Finding neighbours. A hull is a box with rounded corners around a part and all that it keeps clear.

A table has a row for each field and a column for each hull, in single precision. One query tests sixteen columns with
a few vector instructions, which up to the largest problem is quicker than a grid of cells, and needs no upkeep.
"""

from __future__ import annotations

from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

from ..jit import inlined
from .records import World

CENTRE_X, CENTRE_Y, HALF_X, HALF_Y, ROUNDING, GROUP, LAYER, MASS = range(8)
ROWS = 8
LANES = 16
EVERYWHERE = 1e18  # a reach whose square single precision still holds

_intrinsic: Any = intrinsic  # its own types know no use as a plain decorator

Hull = tuple[Any, Any, Any, Any, Any, Any]  # the rows up to GROUP


def new_table(count: int) -> np.ndarray:
    """With spare columns, so that a query may begin at any hull."""
    return np.zeros((ROWS, count + LANES), np.float32)


@inlined
def write(world: World, table: np.ndarray, column: int, index: int, spot: Any) -> None:
    part, pose = world.parts[index], world.poses[spot.pose]
    haloed = part.halo > 0
    table[CENTRE_X, column], table[CENTRE_Y, column] = spot.x, spot.y
    table[HALF_X, column] = 0.0 if haloed else pose.extent_x - pose.rounding
    table[HALF_Y, column] = 0.0 if haloed else pose.extent_y - pose.rounding
    table[ROUNDING, column] = part.reach if haloed else pose.rounding + part.clearance + world.bus[0].margin
    table[GROUP, column], table[LAYER, column] = world.layers[spot.layer].group, spot.layer
    table[MASS, column] = part.mass


@inlined
def grown(table: np.ndarray, column: int, skin: float) -> Hull:
    x, y, half_x, half_y = (
        table[CENTRE_X, column],
        table[CENTRE_Y, column],
        table[HALF_X, column],
        table[HALF_Y, column],
    )
    return x, y, half_x, half_y, table[ROUNDING, column] + np.float32(skin), table[GROUP, column]


@inlined
def touching(table: np.ndarray, first: int, end: int, hull: Hull) -> int:
    """A bit for each of the LANES columns from `first`, short of `end`, that is in the hull's group and meets it."""
    return _touching(table, first, hull) & ((1 << min(end - first, LANES)) - 1)


@_intrinsic
def lowest_bit(_context: Any, bits: Any) -> Any:
    return bits(bits), lambda _, builder, __, args: builder.cttz(args[0], cgutils.true_bit)


@_intrinsic
def _touching(_context: Any, table: Any, first: Any, hull: Any) -> Any:
    def generate(context: Any, builder: Any, _signature: Any, args: Any) -> Any:
        lanes = ir.VectorType(ir.FloatType(), LANES)
        array, zero = context.make_array(table)(context, builder, args[0]), ir.Constant(lanes, None)

        def row(number: int) -> Any:
            at = [context.get_constant(types.intp, number), context.cast(builder, args[1], first, types.intp)]
            pointer = cgutils.get_item_pointer(context, builder, table, array, at)
            return builder.load(builder.bitcast(pointer, lanes.as_pointer()), align=4)

        def own(number: int) -> Any:
            value = context.cast(builder, builder.extract_value(args[2], number), hull[number], types.float32)
            one = builder.insert_element(zero, value, ir.IntType(32)(0))
            return builder.shuffle_vector(one, zero, ir.Constant(ir.VectorType(ir.IntType(32), LANES), None))

        def larger(a: Any, b: Any) -> Any:
            return builder.select(builder.fcmp_ordered(">", a, b), a, b)

        def gap_squared(centre: int, half: int) -> Any:
            apart = larger(builder.fsub(row(centre), own(centre)), builder.fsub(own(centre), row(centre)))
            gap = larger(builder.fsub(apart, builder.fadd(row(half), own(half))), zero)
            return builder.fmul(gap, gap)

        reach = builder.fadd(row(ROUNDING), own(ROUNDING))
        squared = builder.fadd(gap_squared(CENTRE_X, HALF_X), gap_squared(CENTRE_Y, HALF_Y))
        near = builder.fcmp_ordered("<=", squared, builder.fmul(reach, reach))
        found = builder.and_(near, builder.fcmp_ordered("==", row(GROUP), own(GROUP)))
        return builder.zext(builder.bitcast(found, ir.IntType(LANES)), ir.IntType(64))

    return types.int64(table, first, hull), generate
