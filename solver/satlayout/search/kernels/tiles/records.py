"""Lengths are in the units of `Scaling`."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..jit import source_digest
from ..records import MOMENTS, Records, record

QUARTERS = 4  # the right angles that a tile may be turned to
TOUCH = 1e-9  # an overlap this small is rounding

# Totals: the moments in each state of mass, the ties' weighted length, by how much they break their limits, the sums.
LENGTH, STRAIN, FIRST_SUM = 2 * MOMENTS, 2 * MOMENTS + 1, 2 * MOMENTS + 2

# A part on a layer at one angle. The points are where they would be with the part at the layer's origin.
SEAT = record(
    "half_x half_y cg_x cg_y cg_z centre_x centre_y centre_z port_x port_y port_z xx yy zz xy xz yz", "allowed"
)
# A part, or after the parts, a block that never moves. A block that is not `spaced` may be touched.
TILE = record("x y half_x half_y gap halo centre_x centre_y centre_z port_x port_y port_z", "layer quarter spaced")
PART = record("mass lean_mass", indices="first_tie ties")
# `edge` is the share of a part's gap that it keeps from the outline. x runs along u, and y along v.
LAYER = record("half_x half_y middle_x edge pitch ux uy uz vx vy vz", "is_row")
TIE = record("weight least most", "ports limited", "other")
WINDOW = record("low high scale", "index")
GOAL = record(
    f"inertia_share length_share constant mass lean_mass digest_{source_digest(__file__)}", "states needs_moments"
)
CLIMATE = record("temperature price")
OUTCOME = record("score breach best change", "changed tried")


class World(NamedTuple):
    goal: Records
    parts: Records
    free: np.ndarray  # the parts that move
    seats: Records  # by part, layer and quarter
    layers: Records
    ties: Records
    windows: Records
    sum_amounts: np.ndarray  # by sum and part
    sum_layers: np.ndarray
    sum_limits: np.ndarray
    still: np.ndarray  # the totals of all that does not move


class Work(NamedTuple):
    tiles: Records
    best: Records
    earlier: Records  # the tiles that a move has changed, as they were
    moved: np.ndarray  # which those are
    totals: np.ndarray
    earlier_totals: np.ndarray
    outcome: Records
    random: np.ndarray
