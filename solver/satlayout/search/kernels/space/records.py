"""The arrays that the space kernels work on.

A part slides along two directions u and v of its layer, and x and y are its centre's coordinates along them. Each place
in a record is where it would be with both at 0. Parallel layers share a `frame`, that is, the same u and v.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..jit import source_digest
from ..records import MOMENTS, Records, record

# Shapes. A round solid is the hull of two discs on its w axis: a cylinder or a cone.
BOX, ROUND, HULL = range(3)

# `kind` is shared by parts that are interchangeable. Its seats of good repute are listed in World.menu.
PART = record(
    "mass lean_mass area reach power",
    "locked kind area_rank first_seat seats first_choice choices first_column columns first_tie ties",
)
# A layer and an angle: where the centre, the connector and the centre of gravity are, and the own second moments.
# The part fits at its `haven` when it is alone. A `poor` seat has none that could be found.
SEAT = record(
    "x y z port_x port_y port_z cg_x cg_y cg_z xx yy zz xy xz yz extent_x extent_y haven_x haven_y",
    "layer first_solid poor",
)
# v is 0 in a stack. A layer that is `backing` has a face with normal n, and `up` is 1 if that is the frame's normal.
LAYER = record(
    "ux uy uz vx vy vz nx ny nz low_x high_x low_y high_y pitch grid_x grid_y",
    "backing up sheet first_fence fences",
)
# A convex solid about x, y, z, within a box of axes u, v, w. `role` is one bit, and the next three are sets of roles:
# those that it must not touch, those that its clearance is due to, and those excused if they are behind its face.
# A `local` solid meets only those on its layer. One that is upright in a frame has a pose there, and two heights.
SOLID = record(
    "x y z ux uy uz vx vy vz wx wy wz half_x half_y half_z near far radius clearance "
    "low_x low_y low_z high_x high_y high_z plan_x plan_y bottom top",
    "shape role avoids spaced backed local layer frame aligned passes first_point points",
)
# Solids of some roles stay behind a plane of normal n, or else within `radius` of a line through x, y, z along n.
FENCE = record("nx ny nz offset radius x y z plan_x plan_y", "roles spaced frame")
# Between two centres, a straight distance. Between two `ports`, one along the axes, which `weight` adds to the length.
TIE = record("least most weight", "other ports")
# A limit on one `quantity` (see moments.py) of the satellite when full (state 0) or lean (1).
WINDOW = record("low high scale", "quantity state")
# A conducting sheet. Its tables are over distances in steps of 1 / `per_step`, and over a grid of cells.
SHEET = record("per_step low_x low_y per_cell_x per_cell_y", "cells_x cells_y")
# The weights are those of the terms' logarithms. `inset` draws in all that stands still.
BUS = record(
    "total_mass lean_mass fixed_inertia inertia_weight length_weight rise_weight margin tolerance pressure inset",
    f"states part_columns source_{source_digest(__file__)}",
)
SPOT = record("x y", "layer seat")
# A part that is being relaxed: its shift p and the force f on it, in space. It is not `free` while pinned to a grid.
MEMBER = record("mass lean_mass x y z ux uy uz vx vy vz px py pz fx fy fz listed_x listed_y free pitch", "part")
# As the shared CONTACT, with more kinds: see pushes.py. A `rigid` one has nothing that could slide to mend it.
CONTACT = record("x y z half_x half_y reach shift ax ay bx by weight", "kind rigid", indices="a b pose_a pose_b")
SPAN = record("x y z weight", indices="a b")  # a weighted tie, from a member to another or to the origin
# A powered part on a sheet. `base` is the rise that no member changes, and `share` the soft maximum's slope by it.
SOURCE = record("x y power form base rise share", "slot")
RUN = record("", "sheet first moving end")  # one sheet's sources, members first
# While `hopeful`, the sheets that a move touches count as cold, which gives a cheap floor for the energy.
# `give` weighs contacts with parts that could move but are no members. `level` is the energy without the contacts.
PATCH = record("skin give level trial_level rounding", "members contacts spans runs changes exact pinned alone hopeful")


class World(NamedTuple):
    """The problem. Never written to once it has been surveyed, but for `halt`."""

    bus: Records  # one BUS
    parts: Records
    seats: Records
    seat_ranges: np.ndarray  # [part, layer]: its first seat there. The next layer's is the end
    menu: np.ndarray
    layers: Records  # the last is for all that is on none
    solids: Records  # those that stand still come first
    poses: Records  # one for each solid
    points: np.ndarray  # of the hulls, from their centres
    passes: np.ndarray  # [solid.passes, still solid]: whether it may go through
    owners: np.ndarray  # the part of each of the table's columns, or -1
    fences: Records
    ties: Records
    sum_amounts: np.ndarray  # [sum, part]
    sum_layers: np.ndarray  # [sum, layer]: 1 where a part counts
    sum_limits: np.ndarray
    windows: Records
    structure: np.ndarray  # the moments of the empty bus
    sheets: Records
    spreading: np.ndarray  # [sheet, step]: the rise from one watt at a distance, on an endless sheet
    echoes: np.ndarray  # [sheet, cell, cell, ECHOES]: the product of two places' rows is what the edges add
    footings: np.ndarray  # [sheet, part]: its rise from its own watt on an endless sheet, and its form factor
    movable: np.ndarray  # the parts that are not locked, by rising area
    halt: np.ndarray  # set from outside to end every kernel early


class Work(NamedTuple):
    """One chain's state and scratch space. The patch is the set of parts that is being relaxed."""

    spots: Records
    random: np.ndarray
    climate: Records  # one CLIMATE
    patch: Records  # one PATCH
    members: Records  # and one more, for the origin
    slots: np.ndarray  # each part's index in `members`, or -1
    contacts: Records
    spans: Records
    sources: Records
    runs: Records
    echoes: np.ndarray  # [source, ECHOES], and two rows of sums
    changes: Records  # the spots that a move proposes
    changed: np.ndarray  # and the parts that would take them
    boxes: np.ndarray  # a table of every solid's bounds
    strains: np.ndarray  # the price of each part's broken contacts
    saved: Records  # each member's spot before a move, by part
    totals: np.ndarray  # rows and columns: see below
    slopes: np.ndarray  # of the energy, by each moment
    shifts: np.ndarray  # [window, side]: the multipliers of the balance limits
    vectors: np.ndarray
    history: np.ndarray  # L-BFGS's scalars


# Rows of Work.totals: the whole satellite; all but the members; a trial; the whole before a move.
NOW, REST, TRIAL, SAVED = range(4)
TOTAL_ROWS = 4
# Its columns: the moments in each state, the length of the ties, the sums' excess, each sum, and each sheet's rise.
LENGTH, EXCESS, FIRST_SUM = range(2 * MOMENTS, 2 * MOMENTS + 3)
STALE = -1.0  # a sheet's rise that must be worked out again
ECHOES = 24
